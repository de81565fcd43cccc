"""Applications: what a product lives through."""

import math
from functools import cached_property
from typing import Annotated, Any, NamedTuple, Self

from pydantic import (
    AfterValidator,
    Field,
    ModelWrapValidatorHandler,
    PlainValidator,
    PrivateAttr,
    model_validator,
)

from qualplan.diagnostics import BadValue
from qualplan.schema.fields import (
    Definition,
    Hours,
    Humidity,
    Many,
    Share,
    Text,
    positive,
    scalar,
)
from qualplan.schema.settings import TableFile
from qualplan.schema.stresses import Climate, Cycling
from qualplan.units import parse
from qualplan.units.clock import share_of_time


def _cycle_count(value: object) -> float:
    return parse(scalar(value), "cycles", unit="cycles")


class Phase(Climate):
    name: Text | None = None
    duration: Hours = 0.0
    """In all, or like 500 h/year of the application's life."""
    share: Share | None = None
    """Of the application's life, instead of a duration."""
    humidity_at_die: Humidity | None = None
    """With junction_temperature, where a source gives the climate at the die and no ambient."""
    _rate: float | None = PrivateAttr(None)

    @model_validator(mode="wrap")
    @classmethod
    def _note_rate(cls, written: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        duration = written.get("duration") if isinstance(written, dict) else None
        rate = share_of_time(duration) if isinstance(duration, str) else None
        if rate is None:
            return handler(written)
        phase = handler(written | {"duration": "0 h"})
        phase._rate = rate
        return phase

    @property
    def rate(self) -> float | None:
        """The share of the life that a duration per day or year comes to."""
        return self._rate

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        if ("duration" in self.model_fields_set) == (self.share is not None):
            raise BadValue("a phase needs a duration or a share", "give one of the two")
        if self.humidity_at_die is not None and (self.junction_temperature is None or self.humidity is not None):
            raise BadValue("humidity_at_die goes with junction_temperature, in place of humidity", "give those two")
        return self


class Cycle(Cycling):
    name: Text | None = None
    count: Annotated[float, PlainValidator(_cycle_count, json_schema_input_type=str | float)] = 0.0
    """Without it, the frequency times the application's life."""
    only_for: Text | None = None
    """A mechanism with another `kind_of_cycles` leaves these out."""

    @model_validator(mode="after")
    def _has_swing(self) -> Self:
        if self.span is None:
            raise BadValue("these cycles have no swing", "give low and high, or swing")
        return self


class Histogram(Climate):
    """Phases that differ in one stress."""

    name: Text | None = None
    of: Text
    """The stress that the bins are levels of."""
    bins: dict[str, Text] = Field(min_length=1)
    """Level: hours, or percent of the total."""
    total: Hours | None = None


class MissionTable(TableFile):
    """Each row is a phase or, without a duration or share, a kind of cycle."""

    total: Hours | None = None


class Log(TableFile):
    """A time series, with a `time` column and a column for each stress."""

    name: Text = "logged"
    represents: Annotated[Hours, AfterValidator(positive)]
    """The time in use that the log stands for."""


class AmbientLog(NamedTuple):
    """A logged ambient, kept because the cycles that a die sees depend on its own heat."""

    name: str
    temperatures: tuple[float, ...]
    powered: tuple[bool, ...]
    repeats: float
    cycles: range = range(0)  # where the ambient's own cycles stand in the application


class Application(Definition):
    title: Text | None = None
    life: Hours | None = None
    phases: tuple[Phase, ...] = ()
    cycles: tuple[Cycle, ...] = ()
    histograms: tuple[Histogram, ...] = ()
    tables: tuple[MissionTable, ...] = ()
    logs: tuple[Log, ...] = ()
    published: dict[str, Text] = {}
    """The source's own figures, printed beside the mission."""
    assumptions: Many[Text] = ()
    """What was assumed to turn those figures into a mission."""
    _ambient_logs: tuple[AmbientLog, ...] = PrivateAttr(())

    @property
    def ambient_logs(self) -> tuple[AmbientLog, ...]:
        return self._ambient_logs

    def with_ambient_logs(self, logs: tuple[AmbientLog, ...]) -> Self:
        copy = self.model_copy()
        copy._ambient_logs = logs
        return copy

    @cached_property
    def hours(self) -> float:
        return math.fsum(phase.duration for phase in self.phases)

    @cached_property
    def cycle_count(self) -> float:
        return math.fsum(cycle.count for cycle in self.cycles)
