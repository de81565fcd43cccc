"""A run of a customer's copy, enlarged to what the lab runs. It is never made less than its products need."""

from dataclasses import replace

from qualplan.qualification.runs import SizedRun, TopUp
from qualplan.schema.levels import Reached
from qualplan.schema.recorded.external import AsPlanned


def _higher(run: SizedRun, test: str, own: Reached | None, stated: str | None) -> Reached | None:
    scale = run.sizer.project.scales.get(test)
    return max(filter(None, [own, scale.read_if_level(stated) if scale else None]), default=None)


def _top_up(run: SizedRun, planned: AsPlanned) -> TopUp | None:
    if run.top_up is None or not planned.tops_up:
        return None
    return run.top_up._replace(accept=min(run.top_up.accept, planned.accept))


def as_planned(run: SizedRun) -> SizedRun:
    if (planned := run.chosen.as_planned) is None:
        return run
    sample, tests = run.sizer.test.sample, run.sizer.project.tests
    fewest = max(sample.worst_case_lots or run.lots, run.lots - planned.lots_elsewhere)
    preconditioning = [
        test for test in dict.fromkeys([*planned.preconditioning, *run.preconditioning]) if test in tests
    ]
    levels = {
        test: _higher(run, test, run.preconditioning_levels.get(test), planned.preconditioning.get(test))
        for test in preconditioning
    }
    return replace(
        run,
        lots=max(planned.lots, min(fewest, run.lots)),
        per_lot=max(planned.per_lot, run.per_lot),
        top_up=_top_up(run, planned),
        least_duration=planned.duration,
        level=_higher(run, run.chosen.test, run.level, planned.level),
        preconditioning=preconditioning,
        preconditioning_levels={test: level for test, level in levels.items() if level},
    )
