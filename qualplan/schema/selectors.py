"""Attributes, and the two ways of using them: `applies_to` selects products, a grouping compares them."""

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

    @model_validator(mode="before")
    @classmethod
    def _gather_attributes(cls, written: Any) -> Any:
        if not isinstance(written, dict):
            return written
        attributes = {key: value for key, value in written.items() if key != "any_of"}
        return {"attributes": attributes, "any_of": written.get("any_of", ())}


class Tolerance(Frozen):
    """How far the product may be above and below the vehicle: a percentage, a quantity or `any`."""

    above: Text
    below: Text


def _both_ways(written: object) -> object:
    return {"above": written, "below": written} if isinstance(written, str) else written


ClauseKind = Literal["same", "at_least", "at_most", "includes", "within"]


class Grouping(Definition):
    title: Text | None = None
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

    @model_validator(mode="after")
    def _has_a_clause(self) -> Self:
        if not (self.same or self.at_least or self.at_most or self.includes or self.within or self.self_only):
            raise BadValue(
                "a grouping with no clause would let any product stand for any other",
                "add same, at_least, at_most, includes or within, or self_only: true",
            )
        return self
