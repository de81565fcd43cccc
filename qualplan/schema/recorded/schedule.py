"""When the runs start and finish, and in which chamber."""

from typing import Literal

from qualplan.schema.records import Record


class ChamberLoad(Record):
    chamber: str
    start_hour: float
    hours: float
    units: int


class ScheduledRun(Record):
    id: str
    start: str
    finish: str
    start_hour: float
    finish_hour: float
    after: list[str]
    loads: list[ChamberLoad]


class ScheduleUsed(Record):
    status: Literal["optimal", "feasible"]  # optimal: as short as its longest chain of prerequisites
    start: str
    finish: str
    hours: float
    hours_lower_bound: float
    readout_time: float
    critical_path: list[str]
    untimed: list[str]  # tests whose time is unknown, and is left out
    runs: list[ScheduledRun]
