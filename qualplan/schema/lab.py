"""Money and time in the lab."""

from typing import Annotated

from pydantic import AfterValidator

from qualplan.diagnostics import BadValue
from qualplan.schema.fields import CycleRate, Date, Definition, Hours, Number, PositiveCount


def _not_negative(value: float) -> float:
    if not 0 <= value <= 1e12:
        raise BadValue(f"{value:g} is not a cost", "give 0 to 1e12, in the policy's currency")
    return value


Money = Annotated[Number, AfterValidator(_not_negative)]


class Cost(Definition):
    setup: Money = 0.0
    """For each run."""
    per_hour: Money = 0.0
    """Of a run in the chamber."""
    board: Money = 0.0
    """For each vehicle of the test, however many conditions it is run at."""


class Chamber(Definition):
    count: PositiveCount = 1
    capacity: PositiveCount | None = None
    """Units in one chamber. Without it, a chamber holds one run of any size."""


class Schedule(Definition):
    start: Date | None = None
    """Default: the document's."""
    readout_time: Hours = 0.0
    cycle_rate: CycleRate | None = None
    takes: Hours | None = None
    """For a test that has no length and does not say what it takes."""
    chambers: dict[str, Chamber] = {}
