"""The conditions of a test, as listed and as run."""

from collections.abc import Hashable
from typing import Any, Literal, Self

from pydantic import GetJsonSchemaHandler, model_validator
from pydantic.json_schema import SkipJsonSchema

from qualplan.diagnostics import BadValue
from qualplan.schema.fields import (
    Definition,
    Flag,
    Length,
    Many,
    Power,
    Share,
    Text,
)
from qualplan.schema.parts import Part
from qualplan.schema.selectors import Selector
from qualplan.schema.stresses import Climate, Cycling, DerivedTemperature
from qualplan.schema.values import Justification

Settings = tuple[Hashable, ...]


class Limits(Definition):
    """Set on a test, and on a condition where that needs its own."""

    method: Text | None = None
    readouts: Many[Length] | None = None
    min_duration: Length | None = None
    max_duration: Length | None = None

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.min_duration and self.max_duration and self.min_duration.value > self.max_duration.value:
            raise BadValue(
                f"min_duration ({self.min_duration}) is above max_duration ({self.max_duration})", "swap them"
            )
        return self


_TEMPERATURES = ("temperature", "junction_temperature", "low", "high")


class Condition(Climate, Cycling, Limits):
    name: Text
    aliases: Many[Text] = ()
    description: Text | None = None
    """Whatever the lab must know that is not a stress."""
    standard: Length | None = None
    power: Power | None = None
    """What the part dissipates in this test, if not its own power."""
    duty: Share = 1.0
    """The share of the time that the bias is on."""
    applies_to: Selector | None = None
    """The products that this condition is severe enough for."""
    harsher: Literal["hotter", "colder", "neither"] | None = None
    """Which temperatures a result may have instead. Default: colder in the cold, neither for storage in a room."""
    above_rating: Justification | None = None
    """Why the standard allows it hotter than the part's rating."""
    level: Text | None = None
    """The level of its test that a pass at this condition reaches."""
    modelled: Flag = True
    """If false, no mechanism holds here: its length is neither converted nor set by a mission."""
    results_only: Flag = False
    """No run is planned at it. A result that names it is credited with a reservation."""
    derived: SkipJsonSchema[dict[str, DerivedTemperature]] = {}

    @model_validator(mode="before")
    @classmethod
    def _gather_derived(cls, written: Any) -> Any:
        if not isinstance(written, dict):
            return written
        derived = {key: written[key] for key in _TEMPERATURES if isinstance(written.get(key), dict)}
        return {key: value for key, value in written.items() if key not in derived} | {"derived": derived}

    @classmethod
    def __get_pydantic_json_schema__(cls, core: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        schema = handler.resolve_ref_schema(handler(core))
        for key in _TEMPERATURES:
            schema["properties"][key]["anyOf"].append({"type": "object"})
        return schema

    @property
    def has_derived_end(self) -> bool:
        return "low" in self.derived or "high" in self.derived

    @property
    def attributes(self) -> list[str]:
        """Those of a part that its stresses are worked out from."""
        return [*self.temperature_attributes, *(name for level in self.stresses.values() for name in level.attributes)]

    @property
    def temperature_attributes(self) -> list[str]:
        return [rule.attribute for rule in self.derived.values()]

    @property
    def states_a_stress(self) -> bool:
        levels = (self.temperature, self.junction_temperature, self.humidity, self.span)
        return bool(self.stresses or self.derived) or any(level is not None for level in levels)

    def on(self, part: Part) -> Self:
        """With the temperatures that it takes from the part. One whose value is unknown is left out."""
        if not self.derived:
            return self
        values = {key: part.number(rule.attribute) for key, rule in self.derived.items()}
        known = {key: self.derived[key].of(value) for key, value in values.items() if value is not None}
        return self.model_copy(update={**known, "derived": {}})

    @property
    def settings(self) -> Settings:
        """Equal for conditions that stress a part alike, whatever their names and lengths."""
        climate = (self.temperature, self.junction_temperature, self.humidity)
        cycling = (self.span, self.extremes, self.frequency, self.dwell)
        stresses = frozenset([*self.stresses.items(), *self.derived.items()])
        return (*climate, *cycling, self.powered, self.power, self.duty, stresses)

    @model_validator(mode="after")
    def _stresses_something(self) -> Self:
        if self.duty == 0 or self.span == 0:
            raise BadValue("a duty or swing of zero applies no stress", "give a value above zero")
        if not self.powered and (self.power or self.duty != 1):
            raise BadValue("power and duty need a powered condition", "add powered: true")
        ends = sum(key in self.derived or getattr(self, key) is not None for key in ("low", "high", "swing"))
        if self.has_derived_end and ends != 2:
            raise BadValue("low and high go together", "give both, or one of them and swing")
        return self


class ActualCondition(Condition):
    """A name alone refers to one of the test's conditions."""

    name: Text = "as recorded"

    @model_validator(mode="after")
    def _states_no_rule(self) -> Self:
        if keys := sorted(self.model_fields_set & {"aliases", "above_rating", "modelled", "results_only"}):
            raise BadValue(f"{keys[0]} is not for the condition of a result", "above_rating goes on the result itself")
        return self
