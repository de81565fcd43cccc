"""One product's obligations: who stands for it, clause by clause, and the arithmetic."""

from dataclasses import dataclass, field

from qualplan.diagnostics import Diagnostic, InputError, counted, listing, suggest
from qualplan.findings import Findings
from qualplan.qualification.choices import Choices, ChosenRun
from qualplan.qualification.evidence.credit import Evidence
from qualplan.qualification.gaps import GapRecorder
from qualplan.qualification.obligations import Obligation, Obligations
from qualplan.recording.calculations import calculate
from qualplan.recording.runs import RunRecorder
from qualplan.recording.working import working_lines
from qualplan.reports.wording import amount
from qualplan.schema.project import Part, Project
from qualplan.schema.selection import in_words
from qualplan.units import show


@dataclass(frozen=True)
class Verdict:
    attribute: str
    rule: str
    vehicle: str
    product: str
    holds: bool


@dataclass
class Explained:
    test: str
    grouping: str | None
    status: str
    reason: str
    run: str | None = None
    vehicle: str | None = None
    clauses: list[Verdict] = field(default_factory=list)
    details: list[str] = field(default_factory=list)
    refused: dict[str, str] = field(default_factory=dict)  # earlier results, each with the reason


def part_named(project: Project, name: str) -> Part:
    if name not in project.part:
        raise InputError(Diagnostic(None, f"there is no part '{name}'", suggest(name, project.part)))
    return project.part[name]


def tests_named(project: Project, name: str | None) -> list[str]:
    packs = project.pack_of_test
    found = [
        test
        for test in sorted(project.tests)
        if name in (None, test, test.rpartition("/")[2], f"{packs.get(test)}/{test}")
    ]
    if name and not found:
        raise InputError(Diagnostic(None, f"there is no test '{name}'", suggest(name, project.tests)))
    return found


class Explainer:
    def __init__(self, obligations: Obligations, product: Part) -> None:
        self.obligations = obligations
        self.project = obligations.project
        self.product = product

    def _clauses(self, grouping: str, vehicle: Part) -> list[Verdict]:
        clauses, shown = self.obligations.similarity[grouping].clauses, self.project.shown
        return [
            Verdict(
                one.attribute,
                one.rule,
                shown(vehicle, one.attribute),
                shown(self.product, one.attribute),
                one.holds(vehicle, self.product),
            )
            for one in (clauses if vehicle is not self.product else ())
        ]

    def _not_owed(self, test: str) -> Explained | None:
        scope = self.obligations.scopes[test]
        if self.product in scope.members:
            return None
        reason = f"its standards do not include {self.project.pack_of_test.get(test)}"
        if self.project.policy.scope == "changes":
            reason = "no declared change calls for it, or it does not apply"
        if self.product.is_test_chip:
            reason = "a test chip owes nothing"
        elif (selector := scope.sizer.test.applies_to) and scope.applies(self.product) is False:
            reason = f"it is owed only where {in_words(selector)}"
        return Explained(test, None, "not applicable", reason)

    def _arithmetic(self, test: str, condition: int, vehicle: Part, per_lot: int | None = None) -> list[str]:
        sizer = self.obligations.scopes[test].sizer
        need = sizer.need(condition, vehicle, self.product, per_lot)
        lines = [f"mission not assessed: {need.not_assessed}"] if need.not_assessed else []
        for demand in need.demands:
            calculation = calculate(sizer, condition, vehicle, self.product, demand, need.per_lot)
            lines += [
                f"{demand.mechanism} in {demand.application}:",
                *(f"  {line}" for line in working_lines(calculation)),
            ]
        return lines

    def _in_run(self, chosen: ChosenRun, grouping: str) -> Explained:
        run = RunRecorder(self.obligations, Findings()).record(chosen)
        status = "tested" if chosen.vehicle is self.product else "similar"
        if self.product.id in run.by_judgment.get(grouping, ()):
            status = "by judgment"
        length = f" for {amount(run.duration)}" if run.duration else ""
        reason = (
            f"{run.id} on {run.vehicle} at {run.condition.name}{length}, {run.sample.lots} × {run.sample.per_lot} units"
        )
        reason += f", topping up {listing(run.pooled_with)}" if run.pooled_with else ""
        reason += "; standard met, mission not shown" if self.product.id in run.mission_not_shown else ""
        details = self._arithmetic(chosen.test, chosen.condition, chosen.vehicle, run.sample.per_lot)
        if run.duration:
            governing = f"; the harshest mission is that of {run.governing.product}" if run.governing else ""
            details.append(f"the run's length is {run.length_basis}{governing}")
        return Explained(
            chosen.test, grouping, status, reason, run.id, run.vehicle, self._clauses(grouping, chosen.vehicle), details
        )

    def _credited(self, test: str, grouping: str, evidence: Evidence) -> Explained:
        details = []
        for one in evidence.counted:
            conversion, need = self.obligations.ledger.assessors[test].conversion(one.result), one.asked.need
            asked = (
                f", each of at least {show(one.asked.length, conversion.sizer.lengths[0].unit, 5)}"
                if one.asked.length
                else ""
            )
            details.append(f"{one.result.id} on {one.result.vehicle.id} gives {counted(len(one.lots), 'lot')}{asked}")
            for demand in need.demands[:1]:
                case = (conversion.sizer, conversion.condition, one.result.vehicle, self.product, demand, need.per_lot)
                details += [f"  {line}" for line in working_lines(calculate(*case))]
        vehicle = evidence.counted[0].result.vehicle
        clauses = self._clauses(grouping, vehicle) if vehicle.id != self.product.id else []
        return Explained(
            test, grouping, "credited", f"by {listing(evidence.results)}", None, vehicle.id, clauses, details
        )

    def _refusals(self, test: str, grouping: str) -> dict[str, str]:
        assessor = self.obligations.ledger.assessors.get(test)
        return assessor.assess(grouping, self.product, assessor.results).refusals if assessor else {}

    def _in_plan(self, test: str, grouping: str, choices: Choices) -> Explained:
        obligation = Obligation(self.product.id, test, grouping)
        if reason := self.obligations.waived.get(obligation):
            return Explained(test, grouping, "waived", reason)
        if (evidence := self.obligations.ledger.of(test, grouping, self.product)) and evidence.suffices:
            return self._credited(test, grouping, evidence)
        for run in choices.runs:
            if run.test == test and self.product in run.covers.get(grouping, ()):
                return self._in_run(run, grouping)
        gap = GapRecorder(self.obligations).record(obligation)
        return Explained(test, grouping, "unmet", gap.reason, details=[f"remedy: {gap.remedy}"])

    def _on_vehicle(self, test: str, grouping: str, vehicle: Part) -> Explained:
        scope, clauses = self.obligations.scopes[test], self._clauses(grouping, vehicle)
        sizer, reasons = scope.sizer, []
        if not vehicle.buildable or vehicle in scope.forbidden:
            reasons.append("a decision forbids it as a vehicle" if vehicle.buildable else "it has vehicle: false")
        stands = self.obligations.stands_for(test, grouping, vehicle, self.product)
        if sizer.test.applies_to and not (scope.applies(vehicle) or (stands and scope.applies(vehicle) is None)):
            reasons.append(f"the test takes only vehicles where {in_words(sizer.test.applies_to)}")
        if not stands and self.obligations.similarity[grouping].self_only:
            reasons.append("this grouping allows no similarity")
        if not stands and (failing := [verdict.attribute for verdict in clauses if not verdict.holds]):
            reasons.append(f"it fails on {', '.join(failing)}")
        if above_rating := self.obligations.above_rating(self.product):
            reasons.append(above_rating.reason)
        obstacles = [sizer.obstacle(index, vehicle, self.product) for index in range(len(sizer.lengths))]
        details = [
            f"at {one.name}: {obstacle.reason}"
            for one, obstacle in zip(sizer.test.conditions, obstacles, strict=True)
            if obstacle
        ]
        if all(obstacles):
            reasons.append("no condition serves")
        if reasons:
            return Explained(test, grouping, "cannot stand", "; ".join(reasons), None, vehicle.id, clauses, details)
        serving = obstacles.index(None)
        details += self._arithmetic(test, serving, vehicle)
        return Explained(
            test, grouping, "can stand", f"at {sizer.test.conditions[serving].name}", None, vehicle.id, clauses, details
        )

    def explain(self, tests: list[str], against: Choices | Part) -> list[Explained]:
        """As planned, or against one vehicle."""
        found = []
        for test in tests:
            if not_owed := self._not_owed(test):
                found.append(not_owed)
                continue
            for grouping in self.obligations.scopes[test].groupings:
                found.append(
                    self._on_vehicle(test, grouping, against)
                    if isinstance(against, Part)
                    else self._in_plan(test, grouping, against)
                )
                found[-1].refused = self._refusals(test, grouping)
        return found
