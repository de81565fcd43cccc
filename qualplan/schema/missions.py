"""Applications: what a product lives through."""

from typing import Annotated, Any, Self

from pydantic import ConfigDict, Field, PlainValidator, ValidationInfo, model_validator

from qualplan.diagnostics import BadValue
from qualplan.schema.fields import (
    AnyQuantity,
    CycleRate,
    Definition,
    Flag,
    Frozen,
    Hours,
    Humidity,
    Many,
    Number,
    Swing,
    Temperature,
    Text,
    scalar,
    shorthand,
)
from qualplan.units import parse

# Always accepted as keys of a phase or condition; any other stress must be named by a mechanism.
COMMON_STRESSES = frozenset({"voltage", "field", "current", "current_density"})


class StressLevel(Frozen):
    """A fixed level, or one worked out from the product's attributes."""

    value: AnyQuantity | None = None
    attribute: Text | None = Field(None, alias="from")
    times: Number = 1.0
    per: Text | None = None
    """A length attribute to divide a voltage by, which gives a field."""

    @property
    def attributes(self) -> tuple[str, ...]:
        return tuple(name for name in (self.attribute, self.per) if name)

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if (self.value is None) == (self.attribute is None):
            raise BadValue("a stress is either a value or taken from an attribute", "write 3.3 V or {from: supply.max}")
        return self


Stress = Annotated[StressLevel, shorthand("value")]


class Stressed(Definition):
    """Anything that stresses can be written on, each under its own name."""

    model_config = ConfigDict(json_schema_extra={"additionalProperties": {"type": ["string", "number", "object"]}})

    stresses: dict[str, Stress] = {}

    @model_validator(mode="before")
    @classmethod
    def _gather_stresses(cls, written: Any, info: ValidationInfo) -> Any:
        if not isinstance(written, dict) or not isinstance(written.get("stresses", {}), dict):
            return written
        names = (COMMON_STRESSES | (info.context or {}).get("stresses", set())) - set(cls.model_fields)
        gathered = written.get("stresses", {}) | {key: value for key, value in written.items() if key in names}
        return {key: value for key, value in written.items() if key not in names} | {"stresses": gathered}


class Climate(Stressed):
    temperature: Temperature | None = None
    """The ambient."""
    junction_temperature: Temperature | None = None
    humidity: Humidity | None = None
    """Relative to the ambient."""
    powered: Flag = False


class Cycling(Stressed):
    low: Temperature | None = None
    high: Temperature | None = None
    swing: Swing | None = None
    frequency: CycleRate | None = None
    dwell: Hours | None = None

    @property
    def span(self) -> float | None:
        return self.swing if self.low is None or self.high is None else self.high - self.low

    @property
    def extremes(self) -> tuple[float | None, float | None]:
        """Low and high; one end and the swing give the other."""
        if self.swing is None or (self.low is None) == (self.high is None):
            return self.low, self.high
        if self.low is not None:
            return self.low, self.low + self.swing
        assert self.high is not None
        return self.high - self.swing, self.high

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.low is not None and self.high is not None:
            if self.low > self.high:
                raise BadValue(f"low ({self.low:g} °C) is above high ({self.high:g} °C)", "swap them")
            if self.swing is not None and abs(self.high - self.low - self.swing) > 1e-6:
                raise BadValue("swing is not high minus low", "give low and high, or swing")
        elif self.swing is None and (self.low is not None or self.high is not None):
            raise BadValue("low and high go together", "give both, or swing")
        return self


def _cycle_count(value: object) -> float:
    return parse(scalar(value), "cycles", unit="cycles")


class Phase(Climate):
    name: Text | None = None
    duration: Hours


class Cycle(Cycling):
    name: Text | None = None
    count: Annotated[float, PlainValidator(_cycle_count, json_schema_input_type=str | float)]

    @model_validator(mode="after")
    def _has_swing(self) -> Self:
        if self.span is None:
            raise BadValue("these cycles have no swing", "give low and high, or swing")
        return self


class Application(Definition):
    title: Text | None = None
    phases: tuple[Phase, ...] = ()
    cycles: tuple[Cycle, ...] = ()
    published: dict[str, Text] = {}
    """The source's own figures, printed beside the mission."""
    assumptions: Many[Text] = ()
    """What was assumed to turn those figures into a mission."""
