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


def _bar(name: str, runs: list[ScheduledRun], hours: float, critical: set[str]) -> Bar:
    """The runs are in order of their start."""
    first = runs[0]
    last = max(runs, key=lambda run: run.finish_hour)
    left = min(100 * first.start_hour / hours, 100 - _THINNEST)
    return Bar(
        name=name,
        chambers=sorted({load.chamber for run in runs for load in run.loads}),
        start=first.start,
        finish=last.finish,
        left=left,
        width=max(_THINNEST, 100 * last.finish_hour / hours - left),
        critical=any(run.id in critical for run in runs),
    )


def gantt(plan: Plan, most_bars: int) -> list[Bar]:
    """With too many runs, a bar for each test."""
    schedule = plan.schedule
    if not schedule:
        return []
    test_of = {run.id: run.test for run in plan.runs}
    lines: dict[str, list[ScheduledRun]] = {}
    for run in sorted(schedule.runs, key=lambda run: (run.start_hour, -run.finish_hour)):
        name = run.id if len(schedule.runs) <= most_bars else test_of[run.id]
        lines.setdefault(name, []).append(run)
    critical = set(schedule.critical_path)
    return [_bar(name, runs, schedule.hours or 1, critical) for name, runs in lines.items()]
