"""Attributes, and the two ways of using them: `applies_to` selects products, a grouping compares them."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from qualplan.diagnostics import BadValue, suggest
from qualplan.schema.fields import Definition, Flag, Frozen, Many, Text, shorthand
from qualplan.units import DIMENSIONS

ATTRIBUTE_TYPES = ("text", "flag", "set", *DIMENSIONS)


class AttributeDefinition(Definition):
    type: Text
    values: Many[Text] = ()
    """The only values allowed."""
    label: Text | None = None
    """Its printed name."""
    confidential: Flag = False
    """A customer's copy gives neutral labels for its text, and does not give its numbers."""
    withheld: Flag = False
    """Set in a customer's copy, where the values are unprinted stand-ins that compare as the real ones do."""
    magnitude: Flag = False
    """Its sign is dropped, so that -20 V and ±20 V are both above 8 V."""
    yields: Flag = False
    """In a built-in pack: a project that declares this name with another type keeps it for itself."""
    defaults_to: Text | None = None
    """Another attribute, whose value a part takes where it gives none. The documents say so."""

    @property
    def unit(self) -> str:
        return DIMENSIONS[self.type].unit if self.type in DIMENSIONS else ""

    @model_validator(mode="after")
    def _known_type(self) -> Self:
        if self.type not in ATTRIBUTE_TYPES:
            raise BadValue(f"'{self.type}' is not a type of attribute", suggest(self.type, ATTRIBUTE_TYPES))
        return self


Attribute = Annotated[AttributeDefinition, shorthand("type")]


class Comparison(Frozen):
    """What one attribute must satisfy. Every key that is given must hold."""

    one_of: Many[Text] | None = None
    none_of: Many[Text] | None = Field(None, alias="not")
    includes: Many[Text] | None = None
    at_least: Text | None = None
    at_most: Text | None = None
    above: Text | None = None
    below: Text | None = None

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if all(value is None for _, value in self) or self.one_of == ():
            raise BadValue("this selects nothing", "list values, or compare, as in {at_least: 1 W}")
        return self


class Selector(Frozen):
    """Attribute names as keys, all of which must hold, and optionally `any_of`, a list of alternatives."""

    model_config = ConfigDict(json_schema_extra={"additionalProperties": True})

    attributes: dict[str, Annotated[Comparison, shorthand("one_of")]] = {}
    any_of: tuple["Selector", ...] = ()
    unless: "Selector | None" = None
    """Leaves out the parts that are known to match, and no others."""

    @model_validator(mode="before")
    @classmethod
    def _gather_attributes(cls, written: Any) -> Any:
        if not isinstance(written, dict):
            return written
        attributes = {key: value for key, value in written.items() if key not in ("any_of", "unless")}
        return {"attributes": attributes, "any_of": written.get("any_of", ()), "unless": written.get("unless")}


class Tolerance(Frozen):
    """How far the product may be above and below the vehicle: a percentage, a quantity or `any`."""

    above: Text
    below: Text


def _both_ways(written: object) -> object:
    return {"above": written, "below": written} if isinstance(written, str) else written


ClauseKind = Literal["same", "at_least", "at_most", "includes", "within"]


class NearFamily(Definition):
    """Parts outside the family whose lots earn the part credit of a sample's `mixes`."""

    may_differ: tuple[Many[Text], ...] = Field(min_length=1)
    """Sets of the grouping's `same` attributes. A part may differ within one set."""
    same: Many[Text] = ()
    """What it must share beside the rest of the grouping."""


class Grouping(Definition):
    title: Text | None = None
    extends: Text | None = None
    """Another grouping, whose clauses hold too. Whatever names that one covers this one."""
    near: NearFamily | None = None
    same: Many[Text] = ()
    at_least: Many[Text] = ()
    """The vehicle's value is at least the product's."""
    at_most: Many[Text] = ()
    includes: Many[Text] = ()
    """The vehicle's set contains the product's."""
    within: dict[str, Annotated[Tolerance, BeforeValidator(_both_ways, json_schema_input_type=Any)]] = {}
    self_only: Flag = False
    """No similarity at all: each product is tested itself."""

    @property
    def attributes(self) -> set[str]:
        return {*self.same, *self.at_least, *self.at_most, *self.includes, *self.within}

    def with_clauses_of(self, base: "Grouping") -> Self:
        lists = ("same", "at_least", "at_most", "includes")
        clauses: dict[str, Any] = {key: tuple(dict.fromkeys(getattr(base, key) + getattr(self, key))) for key in lists}
        clauses |= {"within": base.within | self.within, "self_only": base.self_only or self.self_only}
        return self.model_copy(update=clauses | {"near": self.near or base.near})

    @model_validator(mode="after")
    def _has_a_clause(self) -> Self:
        if not (self.attributes or self.self_only or self.extends):
            raise BadValue(
                "a grouping with no clause would let any product stand for any other",
                "add same, at_least, at_most, includes or within, or self_only: true",
            )
        return self


def lineage(name: str, groupings: Mapping[str, Grouping]) -> list[str]:
    """A grouping, and those that it extends in turn. A circle ends where it closes."""
    names = [name]
    while (base := groupings[names[-1]].extends) in groupings and base and base not in names:
        names.append(base)
    return names


def with_extensions(names: Iterable[str], groupings: Mapping[str, Grouping]) -> tuple[str, ...]:
    named = tuple(names)
    return tuple(dict.fromkeys([*named, *(name for name in groupings if set(named) & set(lineage(name, groupings)))]))


def completed(groupings: Mapping[str, Grouping]) -> dict[str, Grouping]:
    """Each with the clauses that it inherits."""
    whole = {}
    for name, grouping in groupings.items():
        whole[name] = grouping
        for base in lineage(name, groupings)[1:]:
            whole[name] = whole[name].with_clauses_of(groupings[base])
    return whole
