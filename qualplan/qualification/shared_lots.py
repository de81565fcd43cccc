"""Runs of one test in one family share its lots, where the sample says `worst_case_lots`."""

from collections.abc import Hashable
from dataclasses import replace

from qualplan.qualification.outcomes import Qualification
from qualplan.qualification.runs import SizedRun
from qualplan.schema.parts import Part
from qualplan.schema.stress_tests import depth_of


def _family(qualification: Qualification, grouping: str, run: SizedRun) -> Hashable:
    return tuple(map(run.chosen.vehicle.values.get, qualification.project.groupings[grouping].same))


def _may_lend(qualification: Qualification, lender: SizedRun, run: SizedRun) -> bool:
    """Whether the lots of one run would count for every product of the other."""
    test, vehicle, condition = run.chosen.test, lender.chosen.vehicle, lender.chosen.condition
    eligibility = qualification.eligibility[test]
    if vehicle is run.chosen.vehicle or not eligibility.scope.applies(vehicle):
        return False
    for grouping, members in run.chosen.covers.items():
        rule = qualification.project.groupings[grouping]
        for member in members:
            outcome = qualification.outcome(test, grouping, member)
            in_family = all(
                name in vehicle.values and vehicle.values[name] == member.values.get(name) for name in rule.same
            )
            if rule.self_only or not in_family or not outcome or outcome.status == "failed":
                return False
            need = eligibility.sizer.need(condition, vehicle, member)
            too_small = (need.duration or 0) > (lender.duration or 0) or max(need.per_lot, run.per_lot) > lender.per_lot
            if too_small or eligibility.under_grouping(grouping).obstacle(condition, vehicle, member):
                return False
    return True


def _shared(qualification: Qualification, runs: list[SizedRun], least: list[int]) -> list[SizedRun]:
    """Each run starts at its own least, and lots are added where there are fewest until every sample is whole."""
    in_family: dict[Hashable, list[int]] = {}
    for grouping in runs[0].sizer.test.groupings:
        for position, run in enumerate(runs):
            in_family.setdefault((grouping, _family(qualification, grouping, run)), []).append(position)
    lots, lenders = [min(own, run.lots) for own, run in zip(least, runs, strict=True)], []
    for position, run in enumerate(runs):
        grouping = next(iter(run.chosen.covers))
        relatives = in_family[grouping, _family(qualification, grouping, run)]
        lenders.append([other for other in relatives if _may_lend(qualification, runs[other], run)])
        sharing = [position, *lenders[position]]
        while sum(lots[one] for one in sharing) < run.lots:
            lots[min((one for one in sharing if lots[one] < runs[one].lots), key=lots.__getitem__)] += 1
    return [
        replace(run, lots=own, shares_lots_with=[runs[other].chosen.id for other in others]) if own < run.lots else run
        for run, own, others in zip(runs, lots, lenders, strict=True)
    ]


def with_shared_lots(qualification: Qualification, runs: list[SizedRun]) -> list[SizedRun]:
    """In the same order. A sample that accepts failures is not shared, as each run would spend them all."""
    by_test: dict[str, list[SizedRun]] = {}
    for run in runs:
        by_test.setdefault(run.chosen.test, []).append(run)
    project = qualification.project
    shared: dict[str, SizedRun] = {}
    passed_on: dict[tuple[str, Part], int] = {}  # the lots that later runs take from a test on a vehicle
    for test in sorted(by_test, key=lambda name: -depth_of(name, project.tests)):
        own, sample = by_test[test], project.tests[test].sample
        is_settled = any(run.chosen.as_planned for run in own)
        if sample.worst_case_lots and not sample.accept and project.pools(test) and not is_settled:
            least = [max(sample.worst_case_lots, passed_on.get((test, run.chosen.vehicle), 0)) for run in own]
            own = _shared(qualification, own, least)
        for run in own:
            shared[run.chosen.id] = run
            for source in project.tests[test].units_from:
                passed_on[source, run.chosen.vehicle] = max(run.lots, passed_on.get((source, run.chosen.vehicle), 0))
    return [shared[run.chosen.id] for run in runs]
