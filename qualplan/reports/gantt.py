"""The schedule as bars, in percent of its whole length."""

from dataclasses import dataclass

from qualplan.schema.plan import Plan
from qualplan.schema.recorded.schedule import ScheduledRun

_THINNEST = 0.4


@dataclass(frozen=True)
class Bar:
    name: str
    chambers: list[str]
    start: str
    finish: str
    left: float
    width: float
    critical: bool


def gantt(plan: Plan, most_bars: int) -> list[Bar]:
    """With too many runs, a bar for each test."""
    if not plan.schedule:
        return []
    schedule, test_of = plan.schedule, {run.id: run.test for run in plan.runs}
    lines: dict[str, list[ScheduledRun]] = {}
    for run in sorted(schedule.runs, key=lambda one: (one.start_hour, -one.finish_hour)):
        lines.setdefault(run.id if len(schedule.runs) <= most_bars else test_of[run.id], []).append(run)
    bars, critical, whole = [], set(schedule.critical_path), schedule.hours or 1
    for name, runs in lines.items():
        last, left = max(runs, key=lambda one: one.finish_hour), min(100 * runs[0].start_hour / whole, 100 - _THINNEST)
        chambers = sorted({load.chamber for run in runs for load in run.loads})
        width = max(_THINNEST, 100 * last.finish_hour / whole - left)
        bars.append(
            Bar(name, chambers, runs[0].start, last.finish, left, width, any(run.id in critical for run in runs))
        )
    return bars
