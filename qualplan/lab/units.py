"""Units that go on from one run to the next are built once."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import NamedTuple

from qualplan.schema.project import Project
from qualplan.schema.recorded.runs import Run


class Draw(NamedTuple):
    """What a run or test needs of units."""

    test: str
    units: int
    sources: list[str]  # those whose units it takes
    branches: int = 1  # it takes its sample once from each of its sources, and builds it for each that is absent


def units_to_build(project: Project, draws: Mapping[str, Draw]) -> dict[str, int]:
    """A source is enlarged until each destructive test after it has units of its own."""
    takers: dict[str, list[str]] = {}
    for name, draw in draws.items():
        for source in draw.sources:
            takers.setdefault(source, []).append(name)

    @cache
    def passing_through(name: str) -> int:
        taken = {taker: passing_through(taker) for taker in takers.get(name, ())}
        spent = sum(units for taker, units in taken.items() if project.tests[draws[taker].test].destructive)
        return max(draws[name].units, spent, *taken.values())

    return {
        name: passing_through(name) * (draw.branches - sum(source in draws for source in draw.sources))
        for name, draw in draws.items()
    }


def _branches(project: Project, test: str, has_been_through: Callable[[str], bool]) -> int:
    return max(1, sum(map(has_been_through, project.tests[test].units_from)))


def new_units(project: Project, runs: Iterable[Run]) -> dict[str, int]:
    """By run. Among some of a plan's runs, one whose source is left out builds its own."""
    draws = {
        run.id: Draw(
            run.test, run.sample.units, run.units_from, _branches(project, run.test, run.preconditioning.__contains__)
        )
        for run in runs
    }
    return units_to_build(project, draws)


def units_for_one_product(project: Project, units: Mapping[str, int]) -> int:
    """If it went through each of these tests itself, with so many units."""
    draws = {
        test: Draw(test, count, list(project.tests[test].units_from), _branches(project, test, units.__contains__))
        for test, count in units.items()
    }
    return sum(units_to_build(project, draws).values())


def _can_pass_on(project: Project, source: Run, run: Run) -> bool:
    if project.tests[run.test].cumulative:
        is_large_enough = source.sample.lots >= run.sample.lots and source.sample.per_lot >= run.sample.per_lot
        return is_large_enough and source.condition.stresses == run.condition.stresses
    wanted, scale = run.preconditioning_levels.get(source.test), project.scales.get(source.test)
    if wanted and scale and not (source.level and scale.read(source.level.value) >= scale.read(wanted.value)):
        return False
    return source.test in run.preconditioning


def _linked(project: Project, run: Run, on_vehicle: Mapping[tuple[str, str], list[Run]]) -> Run:
    rule, sources = project.tests[run.test], []
    for test in rule.units_from:
        sources += [source for source in on_vehicle.get((test, run.vehicle), ()) if _can_pass_on(project, source, run)][
            :1
        ]
    if not sources:
        return run
    carried, note = None, f"units from {' and '.join(source.id for source in sources)}"
    if rule.cumulative and run.duration and (done := sources[0].duration) and done.unit == run.duration.unit:
        carried = min(done, run.duration, key=lambda length: length.value)
        note = f"part of {sources[0].id}" if carried.value == run.duration.value else f"goes on from {sources[0].id}"
    update = {"units_from": [source.id for source in sources], "carried_over": carried, "notes": [*run.notes, note]}
    return run.model_copy(update=update)


def with_units(project: Project, runs: list[Run]) -> list[Run]:
    """Each with the runs that its units come from, and the units that are built for it."""
    on_vehicle: dict[tuple[str, str], list[Run]] = {}
    for run in runs:
        on_vehicle.setdefault((run.test, run.vehicle), []).append(run)
    linked = [_linked(project, run, on_vehicle) for run in runs]
    built = new_units(project, linked)
    return [
        run if run.new_units == built[run.id] else run.model_copy(update={"new_units": built[run.id]}) for run in linked
    ]
