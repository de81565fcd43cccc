"""When the runs start and finish."""

import datetime
import math
from graphlib import CycleError, TopologicalSorter

from qualplan.diagnostics import Diagnostic, InputError, listing
from qualplan.findings import Caveat, Findings
from qualplan.lab.costs import condition_index, length_of
from qualplan.lab.pricing import chamber_hours
from qualplan.lab.scheduling import Job, schedule
from qualplan.qualification.obligations import Obligations
from qualplan.schema.project import Project
from qualplan.schema.recorded.runs import Run
from qualplan.schema.recorded.schedule import ChamberLoad, ScheduledRun, ScheduleUsed

_MOST_LOADS = 10_000  # of one run


def _jobs(obligations: Obligations, runs: list[Run], readout: float) -> tuple[dict[str, Job], set[str]]:
    """With the tests whose time is unknown."""
    project = obligations.project
    jobs: dict[str, Job] = {}
    untimed: set[str] = set()
    awaited = {
        name for test in project.tests.values() for name in (*test.after, *test.preconditioning, *test.units_from)
    }
    own: dict[tuple[str, str], list[str]] = {}
    covering: dict[tuple[str, str], list[str]] = {}
    for run in (run for run in runs if run.test in awaited):
        own.setdefault((run.test, run.vehicle), []).append(run.id)
        for name in {run.vehicle, *(name for names in run.covers.values() for name in names)}:
            covering.setdefault((run.test, name), []).append(run.id)

    preconditioning = {run.id: run.preconditioning for run in runs}
    borrowing: dict[str, list[str]] = {}  # by source, the runs that give its units back
    for run in (run for run in runs if not project.tests[run.test].destructive):
        for source in run.units_from:
            borrowing.setdefault(source, []).append(run.id)

    def hours(test: str, condition: int, length: float | None, unit: str) -> float:
        taken = chamber_hours(project, project.tests[test], project.tests[test].conditions[condition], length, unit)
        if taken is None:
            untimed.add(test)
        return taken or 0.0

    for run in runs:
        test, lead = project.tests[run.test], 0.0
        after = [name for earlier in test.after for name in covering.get((earlier, run.vehicle), ())]
        had_already = {name for source in run.units_from for name in preconditioning[source]}
        for earlier in run.preconditioning:  # done in the vehicle's own run of it, else just before this one
            if (earlier, run.vehicle) in own:
                after += own[earlier, run.vehicle]
            elif earlier not in had_already:
                sizer, level = obligations.scopes[earlier].sizer, run.preconditioning_levels.get(earlier)
                index = sizer.condition_at(sizer.scale.read(level.value) if sizer.scale and level else None)
                lead += hours(earlier, index, sizer.lengths[index].standard, sizer.lengths[index].unit) + readout
        after += run.units_from
        if test.destructive:
            after += [name for source in run.units_from for name in borrowing.get(source, ())]
        levels = tuple(
            (key, level.value)
            for key, level in run.condition.stresses.items()
            if level.unit in ("°C", "%", "K", "/day", "h")
        )
        # An oven set by junction temperature suits one vehicle only.
        by_junction = "junction_temperature" in run.condition.stresses and "temperature" not in run.condition.stresses
        climate = (run.test, run.condition.name, levels, run.vehicle if by_junction else "")
        readouts = [point for point in run.readouts if not run.carried_over or point.value > run.carried_over.value]
        in_chamber = hours(run.test, condition_index(project, run), *length_of(run)) + readout * len(readouts)
        chamber = None if run.carried_over and not readouts else test.chamber
        units = run.new_units if not test.units_from else run.sample.units
        jobs[run.id] = Job(run.id, in_chamber, lead, sorted(set(after)), chamber, climate, units)
    return jobs, untimed


def _check(project: Project, runs: list[Run]) -> None:
    assert project.schedule is not None
    try:
        TopologicalSorter(
            {name: (*test.after, *test.preconditioning, *test.units_from) for name, test in project.tests.items()}
        ).prepare()
    except CycleError as error:
        circle = error.args[1]
        raise InputError(
            Diagnostic(
                project.locate("tests", circle[0]),
                f"tests wait for one another: {' -> '.join(circle)}",
                "remove one link",
            )
        ) from None
    for run in runs:
        chamber = project.schedule.chambers.get(project.tests[run.test].chamber or "")
        if chamber and chamber.capacity and run.sample.units > _MOST_LOADS * chamber.capacity:
            raise InputError(
                Diagnostic(
                    project.locate("schedule", "chambers"),
                    f"{run.id} needs over {_MOST_LOADS:,} loads",
                    "check the capacity",
                )
            )


def scheduled(obligations: Obligations, runs: list[Run], findings: Findings) -> ScheduleUsed | None:
    project = obligations.project
    if not (lab := project.schedule):
        return None
    if not (first_day := lab.start or project.document.start):
        raise InputError(
            Diagnostic(project.locate("schedule"), "schedule: the start is missing", "give start: 2027-01-11")
        )
    _check(project, runs)
    jobs, untimed = _jobs(obligations, runs, lab.readout_time)
    path, longest_chain = schedule(jobs, lab.chambers)
    hours = max((job.finish for job in jobs.values()), default=0.0)
    zero = datetime.date.fromisoformat(first_day).toordinal()

    def day(hour: float, ending: bool = False) -> str:
        number = max(0, math.ceil(hour / 24) - 1) if ending else math.floor(hour / 24)
        return datetime.date.fromordinal(min(zero + number, datetime.date.max.toordinal())).isoformat()

    if untimed:
        text = f"The schedule leaves out the time of {listing(sorted(untimed), 30)}: give takes or cycle_rate."
        findings.add(Caveat("schedule", text))
    if project.document.finish and day(hours, ending=True) > project.document.finish:
        findings.add(
            Caveat(
                "schedule",
                f"The schedule ends on {day(hours, ending=True)}, after the target of {project.document.finish}.",
            )
        )
    return ScheduleUsed(
        status="optimal" if hours <= longest_chain * (1 + 1e-12) and not untimed else "feasible",
        start=first_day,
        finish=day(hours, ending=True),
        hours=hours,
        hours_lower_bound=longest_chain,
        readout_time=lab.readout_time,
        critical_path=path,
        untimed=sorted(untimed),
        runs=[
            ScheduledRun(
                id=job.id,
                start=day(job.start),
                finish=max(day(job.start), day(job.finish, ending=True)),
                start_hour=job.start,
                finish_hour=job.finish,
                after=job.after,
                loads=[
                    ChamberLoad(chamber=f"{job.chamber} {number}", start_hour=start, hours=job.hours, units=units)
                    for number, start, units in job.loads
                ],
            )
            for job in jobs.values()
        ],
    )
