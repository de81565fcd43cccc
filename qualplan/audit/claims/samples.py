"""Checks the samples that a plan's runs share: lots within a family, and units from one run to the next."""

from collections.abc import Iterator, Mapping

from qualplan.schema.project import Project
from qualplan.schema.recorded.external import External
from qualplan.schema.recorded.runs import Run


def _lender_fault(project: Project, run: Run, lender: Run | None) -> str | None:
    if lender is None or lender.test != run.test or lender.vehicle == run.vehicle:
        return "is no run of the same test on another vehicle"
    vehicle = project.part[lender.vehicle].values
    for grouping, names in run.covers.items():
        for attribute in project.groupings[grouping].same:
            if attribute not in vehicle or any(
                project.part[name].values.get(attribute) != vehicle[attribute] for name in names
            ):
                return f"is not known to have the same {attribute}"
    return "has smaller lots" if lender.sample.per_lot < run.sample.per_lot else None


def lots_with_shared(run: Run, runs: Mapping[str, Run], external: External | None) -> int:
    on_trust = external.runs[run.id].lots_elsewhere if external and run.id in external.runs else 0
    return run.sample.lots + on_trust + sum(runs[name].sample.lots for name in run.shares_lots_with if name in runs)


def _lot_faults(project: Project, run: Run, runs: Mapping[str, Run], external: External | None) -> Iterator[str]:
    sample = project.tests[run.test].sample
    for name in run.shares_lots_with:
        if fault := _lender_fault(project, run, runs.get(name)):
            yield f"it shares lots with {name}, which {fault}"
    if lots_with_shared(run, runs, external) > run.sample.lots and not sample.worst_case_lots:
        yield "its sample allows no sharing of lots"
    if not run.pooled_with and (
        lots_with_shared(run, runs, external) < sample.lots or run.sample.lots < (sample.worst_case_lots or 0)
    ):
        yield "it has too few lots"
    if (
        not run.pooled_with
        and run.sample.lots < (sample.generic_lots or 0)
        and any(names != [run.vehicle] for names in run.covers.values())
    ):
        yield "it has too few lots to stand for other parts"


def _unit_faults(project: Project, runs: Mapping[str, Run]) -> Iterator[str]:
    """Hands the units down from the runs that they are built for."""
    takers: dict[str, list[Run]] = {name: [] for name in runs}
    for run in runs.values():
        for name in run.units_from:
            source = runs.get(name)
            if source is None or source.vehicle != run.vehicle or source.test not in project.tests[run.test].units_from:
                yield f"{run.id}: its units cannot come from {name}"
                return
            takers[name].append(run)

    def needed(run: Run) -> int:
        spent = [needed(taker) for taker in takers[run.id] if project.tests[taker.test].destructive]
        return max(run.sample.units, sum(spent), *map(needed, takers[run.id]))

    for run in runs.values():
        if not run.units_from and run.new_units < needed(run):
            yield f"{run.id}: {run.new_units} units are built for it, and {needed(run)} are needed"


def sample_discrepancies(project: Project, planned: list[Run], external: External | None = None) -> Iterator[str]:
    runs = {run.id: run for run in planned}
    for run in planned:
        yield from (f"{run.id}: {fault}" for fault in _lot_faults(project, run, runs, external))
    yield from _unit_faults(project, runs)
