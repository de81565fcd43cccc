"""The part of a plan that concerns some products. Its runs stay exactly as the whole plan has them."""

import math
from collections.abc import Collection, Iterable
from typing import Any, TypeVar

from qualplan.findings import about
from qualplan.qualification.outcomes import Qualification
from qualplan.recording.applicability import applicability
from qualplan.recording.plan import build_list, totals
from qualplan.recording.provenance import marked_in_plan
from qualplan.recording.results import refusals_used
from qualplan.schema.plan import Plan, WholePlan
from qualplan.schema.recorded.burn_in import BurnInUsed
from qualplan.schema.recorded.history import Credit, FailureUsed
from qualplan.schema.recorded.runs import Run
from qualplan.schema.records import Finding, Record
from qualplan.schema.report import Report

_Covering = TypeVar("_Covering", Run, Credit)
_Record = TypeVar("_Record", bound=Record)


class Cut:
    def __init__(self, chosen: Iterable[str]) -> None:
        self.chosen = set(chosen)

    def names(self, names: Collection[str]) -> list[str]:
        return [name for name in names if name in self.chosen]

    def by_grouping(self, names: dict[str, list[str]]) -> dict[str, list[str]]:
        return {grouping: own for grouping, listed in names.items() if (own := self.names(listed))}

    def naming(self, records: Iterable[_Record], key: str = "products") -> list[_Record]:
        """Those that name one of the chosen under that key, and with only the chosen there."""
        return [record.model_copy(update={key: own}) for record in records if (own := self.names(getattr(record, key)))]

    def covering(self, entries: list[_Covering]) -> list[_Covering]:
        return [
            entry.model_copy(
                update={
                    "covers": covers,
                    "by_judgment": self.by_grouping(entry.by_judgment),
                    "mission_not_assessed": self.names(entry.mission_not_assessed),
                    "mission_not_shown": self.names(entry.mission_not_shown),
                }
            )
            for entry in entries
            if (covers := self.by_grouping(entry.covers))
        ]

    def findings(self, findings: list[Finding]) -> list[Finding]:
        concerning = [finding for finding in findings if not finding.products or self.names(finding.products)]
        return [about(finding, self.names(finding.products)) for finding in concerning]

    def failure(self, failure: FailureUsed) -> FailureUsed:
        keys = ("open_for", "closed_for", "beyond_requirement_for")
        return failure.model_copy(update={key: self.names(getattr(failure, key)) for key in keys})

    def burn_in(self, rules: list[BurnInUsed]) -> list[BurnInUsed]:
        return [rule.model_copy(update={"products": rows}) for rule in rules if (rows := self.naming(rule.products))]


def results_concerning(qualification: Qualification, cut: Cut) -> set[str]:
    """Those with a failure that bears on the products, and every read point of the lots that they rest on."""
    names = {result.id for result in qualification.ledger.own_rejects if result.vehicle.id in cut.chosen}
    for _, _, outcome, products in qualification.all_outcomes():
        if any(product.id in cut.chosen for product in products):
            setbacks = outcome.evidence.setbacks
            lots = [lot for failure in setbacks.failures for lot in failure.lots]
            lots += [point.lot for part in outcome.evidence.counted for point in part.points]
            names.update(point.result.id for lot in lots for point in lot.read_points)
            names.update(reject.result.id for reject in setbacks.tolerated)
    return names


def _claims(qualification: Qualification, plan: Plan, cut: Cut, results: Collection[str] | None) -> dict[str, Any]:
    runs, credited = cut.covering(plan.runs), cut.covering(plan.credited)
    refused = refusals_used(qualification, cut.chosen)
    shown = {name for run in runs for name in run.pooled_with}
    shown.update(name for credit in credited for name in credit.results)
    if results is None:
        results = results_concerning(qualification, cut) | {refusal.result for refusal in refused}
    shown.update(results)
    run_ids = {run.id for run in runs}
    timed = [run for run in plan.schedule.runs if run.id in run_ids] if plan.schedule else []
    return {
        "runs": runs,
        "evidence": cut.covering(plan.evidence),
        "credited": credited,
        "refused": refused,
        "results": [result for result in plan.results if result.id in shown],
        "failures": [cut.failure(failure) for failure in plan.failures if shown.issuperset(failure.results)],
        "waived": [waiver for waiver in plan.waived if waiver.product in cut.chosen],
        "unmet": [gap for gap in plan.unmet if gap.product in cut.chosen],
        "reservations": cut.naming(plan.reservations),
        "totals": totals(qualification, runs, plan.unmet, cut.chosen),
        "cost": None if plan.cost is None else math.fsum(run.cost.total for run in runs if run.cost),
        "schedule": plan.schedule and plan.schedule.model_copy(update={"runs": timed}),
        "build_list": build_list(qualification.project, runs),
        "changes": cut.naming(plan.changes),
        "burn_in": cut.burn_in(plan.burn_in),
    }


def notes_and_tests(
    qualification: Qualification, record: Plan | Report, cut: Cut, vehicles: set[str]
) -> dict[str, Any]:
    """The fields that a plan and a report cut alike."""
    with_vehicles = Cut(cut.chosen | vehicles)
    return {
        "decisions": with_vehicles.naming(record.decisions, "parts"),
        "warnings": with_vehicles.findings(record.warnings),
        "assumptions": with_vehicles.findings(record.assumptions),
        "tests": {
            name: test.model_copy(update=applicability(qualification.obligations, name, cut.chosen))
            for name, test in record.tests.items()
        },
    }


def _background(qualification: Qualification, part: Plan, cut: Cut) -> dict[str, Any]:
    """What the claims that are left rest on."""
    vehicles = {run.vehicle for run in part.covering} | {result.vehicle for result in part.results}
    covering: list[Run | Credit] = [*part.runs, *part.credited]
    cited = {name for entry in covering for name in entry.calculations}
    calculations = [calculation for calculation in part.calculations if calculation.id in cited]
    missions = {calculation.application for calculation in calculations}
    missions.update(name for product in cut.chosen for name in qualification.project.part[product].applications)
    return {
        "calculations": calculations,
        **notes_and_tests(qualification, part, cut, vehicles),
        "applications": {name: application for name, application in part.applications.items() if name in missions},
        "products": {name: part.products[name] for name in sorted(cut.chosen)},
        "test_chips": {name: values for name, values in part.test_chips.items() if name in vehicles},
        "other_vehicles": {
            name: part.products[name] for name in sorted(vehicles - cut.chosen) if name in part.products
        },
    }


def extract(
    qualification: Qualification, plan: Plan, products: Collection[str], results: Collection[str] | None = None
) -> Plan:
    """`results` are shown beside those that earn credit, in place of all that concern the products."""
    cut = Cut(products)
    part = plan.model_copy(update=_claims(qualification, plan, cut, results))
    part = part.model_copy(update=_background(qualification, part, cut))
    return part.model_copy(
        update={"selection": sorted(cut.chosen), "whole": WholePlan.of(plan), "unverified": marked_in_plan(part)}
    )
