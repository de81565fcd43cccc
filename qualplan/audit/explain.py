"""One product's obligations: their outcomes, who stands for it, clause by clause, and the arithmetic."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from qualplan.diagnostics import Diagnostic, InputError, counted, listing, suggest
from qualplan.findings import Findings
from qualplan.qualification.choices import Choices, ChosenRun
from qualplan.qualification.evidence.credit import Evidence
from qualplan.qualification.evidence.failures import results_in
from qualplan.qualification.evidence.levels import level_of
from qualplan.qualification.gaps import Gaps
from qualplan.qualification.obligations import Obligation
from qualplan.qualification.outcomes import Outcome, Qualification
from qualplan.qualification.result_warnings import warn_about_outcomes, warn_about_results
from qualplan.qualification.runs import RunSizer, SizedRun
from qualplan.qualification.shared_lots import with_shared_lots
from qualplan.qualification.verdicts import reservations_of, verdicts_of, worst_of
from qualplan.recording.calculations import Calculations, calculate
from qualplan.recording.runs import run_used
from qualplan.recording.working import working_lines
from qualplan.reports.wording import amount
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.selection import in_words
from qualplan.schema.values import BASE_PART, fold
from qualplan.units import show_length


@dataclass(frozen=True)
class ClauseChecked:
    attribute: str
    rule: str
    vehicle: str
    product: str
    holds: bool


@dataclass
class Explained:
    test: str
    grouping: str | None
    status: str  # what covers it in the plan
    reason: str
    run: str | None = None
    vehicle: str | None = None
    clauses: list[ClauseChecked] = field(default_factory=list)
    details: list[str] = field(default_factory=list)
    refused: dict[str, str] = field(default_factory=dict)  # earlier results, each with the reason
    outcome: str | None = None  # by the results so far: passed, failed, waived or open
    failures: list[str] = field(default_factory=list)
    reservations: list[str] = field(default_factory=list)
    build: str | None = None  # where a part number with several is explained


@dataclass(frozen=True)
class Explanation:
    product: str
    status: str | None  # as in the report; None for a test chip
    obligations: list[Explained]
    reservations: list[str]  # as in the report
    reservations_beside: list[str]  # those of them that belong to no one obligation
    warnings: list[dict[str, Any]]


def part_named(project: Project, name: str) -> Part:
    if builds := project.builds.get(name):
        fix = f"name one: {' or '.join(repr(build.id) for build in builds)}"
        raise InputError(Diagnostic(None, f"{name} has {len(builds)} builds", fix))
    if name not in project.part:
        raise InputError(Diagnostic(None, f"there is no part '{name}'", suggest(name, project.part, is_a_part=True)))
    return project.part[name]


def of_all_builds(name: str, builds: list[Explanation]) -> Explanation:
    """The obligations of each, which say whose they are."""
    return Explanation(
        product=name,
        status=worst_of(filter(None, (build.status for build in builds))),
        obligations=[replace(entry, build=build.product) for build in builds for entry in build.obligations],
        reservations=list(dict.fromkeys(words for build in builds for words in build.reservations)),
        reservations_beside=list(dict.fromkeys(words for build in builds for words in build.reservations_beside)),
        warnings=list({warning["message"]: warning for build in builds for warning in build.warnings}.values()),
    )


def tests_named(project: Project, name: str | None) -> list[str]:
    packs = project.pack_of_test
    matches = [
        test
        for test in sorted(project.tests)
        if name in (None, test, test.rpartition("/")[2], f"{packs.get(test)}/{test}")
    ] or [test for test, rule in sorted(project.tests.items()) if fold(name or "") in map(fold, rule.aliases)]
    if name and not matches:
        raise InputError(Diagnostic(None, f"there is no test '{name}'", suggest(name, project.tests)))
    return matches


def _failures_in_words(outcome: Outcome) -> Iterator[str]:
    setbacks = outcome.evidence.setbacks
    if setbacks.against:
        names = results_in(setbacks.against)
        yield f"FAILED in {names}" if outcome.status == "failed" else f"the failure in {names} is closed"
    if setbacks.beyond_requirement:
        yield f"the rejects in {results_in(setbacks.beyond_requirement)} are beyond the requirement"


class Explainer:
    def __init__(self, qualification: Qualification, product: Part) -> None:
        self.qualification = qualification
        self.obligations = qualification.obligations
        self.project = qualification.project
        self.product = product
        self._shared: list[SizedRun] | None = None

    def _clauses(self, grouping: str, vehicle: Part) -> list[ClauseChecked]:
        if vehicle.id == self.product.id:
            return []
        similarity = self.obligations.similarity[grouping]
        if self.obligations.ordering_codes.are_one(vehicle, self.product) and not similarity.stands_for(
            vehicle, self.product
        ):
            base = self.project.shown(self.product, BASE_PART)
            return [ClauseChecked(BASE_PART, "the same, and no known value differs", base, base, True)]
        return [
            ClauseChecked(
                clause.attribute,
                clause.rule,
                self.project.shown(vehicle, clause.attribute),
                self.project.shown(self.product, clause.attribute),
                clause.holds(vehicle, self.product),
            )
            for clause in similarity.clauses
        ]

    def _why_not_owed(self, test: str) -> str:
        scope = self.obligations.scopes[test]
        if self.product.is_test_chip:
            return "a test chip owes nothing"
        if scope.sizer.test.only_as_preconditioning:
            return "it is done only as the preconditioning of other tests"
        if (selector := scope.sizer.test.applies_to) and scope.applies(self.product) is False:
            return f"it is owed only where {in_words(selector)}"
        if self.product in scope.concerned:
            return "no declared change calls for it"
        return f"its standards do not include {self.project.pack_of_test.get(test)}"

    def _arithmetic(self, test: str, condition: int, vehicle: Part, per_lot: int | None = None) -> list[str]:
        sizer = self.obligations.scopes[test].sizer
        need = sizer.need(condition, vehicle, self.product, per_lot)
        lines = [f"mission not assessed: {need.not_assessed}"] if need.not_assessed else []
        for demand in need.demands:
            calculation = calculate(sizer, condition, vehicle, self.product, demand, need.per_lot)
            lines.append(f"{demand.mechanism} in {demand.application}:")
            lines += [f"  {line}" for line in working_lines(calculation)]
        return lines

    def _sized(self, chosen: ChosenRun, choices: Choices) -> SizedRun:
        size = RunSizer(self.qualification).size
        if not self.project.tests[chosen.test].sample.worst_case_lots:
            return size(chosen)
        if self._shared is None:
            self._shared = with_shared_lots(self.qualification, list(map(size, choices.runs)))
        return next(run for run in self._shared if run.chosen is chosen)

    def _in_run(self, sized: SizedRun, grouping: str) -> Explained:
        chosen = sized.chosen
        run = run_used(sized, Calculations())
        status = "tested" if chosen.vehicle is self.product else "similar"
        if self.product.id in run.by_judgment.get(grouping, ()):
            status = "by judgment"
        length = f" for {amount(run.duration)}" if run.duration else ""
        sample = f"{run.sample.lots} × {run.sample.per_lot} units"
        reason = f"{run.id} on {run.vehicle} at {run.condition.name}{length}, {sample}"
        if sized.sizer.test.is_evidence:
            status, reason = "to supply", f"{run.id}, a document on {run.vehicle}"
        if run.level:
            reason += f", to {run.level.words}"
        if run.shares_lots_with:
            reason += f", with the lots of {listing(run.shares_lots_with)}"
        if run.pooled_with:
            reason += f", topping up {listing(run.pooled_with)}"
        details = self._arithmetic(chosen.test, chosen.condition, chosen.vehicle, run.sample.per_lot)
        if run.duration:
            governing = f"; the harshest mission is that of {run.governing.product}" if run.governing else ""
            details.append(f"the run's length is {run.length_basis}{governing}")
        reservations = [
            reservation.words
            for under, reservation, names in sized.reservations()
            if under == grouping and self.product.id in names
        ]
        clauses = self._clauses(grouping, chosen.vehicle)
        return Explained(
            chosen.test, grouping, status, reason, run.id, run.vehicle, clauses, details, reservations=reservations
        )

    def _credited(self, test: str, grouping: str, evidence: Evidence) -> Explained:
        details = []
        for part in evidence.counted:
            result, asked = part.result, part.asked
            sizer, condition = self.qualification.appraisers[test].equivalence.as_run(result.condition)
            line = f"{result.id} on {result.vehicle.id} gives {counted(len(part.points), 'lot')}"
            if result.entry.lots is None and not result.assumed:
                line = f"{result.id} on {result.vehicle.id} is the report {result.entry.report or result.id}"
            if part.relation:
                line += f", as a part of {'a near' if part.relation == 'near' else 'the'} family"
            if (scale := self.project.scales.get(test)) and (reached := level_of(scale, result)):
                target = scale.target_for(self.product)
                line += f", at {scale.words(reached)}" + (
                    f" against a target of {scale.figure_of(target)}" if target else ""
                )
            if asked.length:
                line += f", each of at least {show_length(asked.length, sizer.lengths[0].unit, 5)}"
            if asked.listed.settings != result.settings:
                line += f", in place of the condition {asked.listed.name}"
            details.append(line)
            if asked.need.demands:
                case = (sizer, condition, result.vehicle, self.product, asked.need.demands[0], asked.need.per_lot)
                details += [f"  {line}" for line in working_lines(calculate(*case))]
        vehicle = evidence.counted[0].result.vehicle
        reason = f"by {listing(evidence.results)}"
        return Explained(
            test, grouping, "credited", reason, None, vehicle.id, self._clauses(grouping, vehicle), details
        )

    def _in_plan(self, test: str, grouping: str, outcome: Outcome, choices: Choices) -> Explained:
        if outcome.waiver:
            return Explained(test, grouping, "waived", outcome.waiver)
        if outcome.status == "passed":
            return self._credited(test, grouping, outcome.evidence)
        for run in choices.runs + choices.evidence:
            if run.test == test and self.product in run.covers.get(grouping, ()):
                return self._in_run(self._sized(run, choices), grouping)
        gap = Gaps(self.qualification).obstacle(Obligation(self.product.id, test, grouping))
        return Explained(test, grouping, "unmet", gap.reason, details=[f"remedy: {gap.remedy}"])

    def _on_vehicle(self, test: str, grouping: str, vehicle: Part) -> Explained:
        eligibility = self.qualification.eligibility[test].under_grouping(grouping)
        clauses = self._clauses(grouping, vehicle)
        conditions, obstacles = eligibility.sizer.test.conditions, eligibility.obstacles(vehicle, self.product)
        details = [
            f"at {condition.name}: {obstacle.reason}"
            for condition, obstacle in zip(conditions, obstacles, strict=True)
            if obstacle
        ]
        if objections := eligibility.objections(grouping, vehicle, self.product):
            reason = "; ".join(objection.words for objection in objections)
            return Explained(test, grouping, "cannot stand", reason, None, vehicle.id, clauses, details)
        serving = obstacles.index(None)
        details += self._arithmetic(test, serving, vehicle)
        return Explained(
            test, grouping, "can stand", f"at {conditions[serving].name}", None, vehicle.id, clauses, details
        )

    def _obligation(self, test: str, grouping: str, outcome: Outcome, against: Choices | Part) -> Explained:
        if not outcome.is_owed:
            status = "failed" if outcome.status == "failed" else "not applicable"
            explained = Explained(test, grouping, status, f"no run is planned, as {self._why_not_owed(test)}")
        elif isinstance(against, Part):
            explained = self._on_vehicle(test, grouping, against)
        else:
            explained = self._in_plan(test, grouping, outcome, against)
        refusals = self.qualification.surveys[test, grouping].refusals(self.product)
        explained.refused = {result.id: reason.words for result, reason in refusals.items()}
        explained.outcome = None if outcome.status == "not owed" else outcome.status
        explained.failures = list(_failures_in_words(outcome))
        explained.reservations += [reservation.words for reservation in outcome.reservations]
        return explained

    def _test(self, test: str, against: Choices | Part) -> list[Explained]:
        explained = [
            self._obligation(test, grouping, outcome, against)
            for grouping in self.obligations.scopes[test].groupings
            if (outcome := self.qualification.outcome(test, grouping, self.product))
        ]
        return explained or [Explained(test, None, "not applicable", self._why_not_owed(test))]

    def _warnings(self) -> list[dict[str, Any]]:
        findings = Findings()
        warn_about_results(self.qualification, findings)
        warn_about_outcomes(self.qualification, findings)
        warnings = (*self.project.warnings, *findings.listed(warns=True))
        return [warning.model_dump() for warning in warnings if self.product.id in warning.products]

    def explain(self, tests: list[str], against: Choices | Part) -> Explanation:
        """As planned, or against one vehicle."""
        verdict = verdicts_of(self.qualification, reservations_of(self.qualification)).get(self.product.id)
        reservations = sorted(verdict.reservations) if verdict else []
        return Explanation(
            product=self.product.id,
            status=verdict.status if verdict else None,
            obligations=[explained for test in tests for explained in self._test(test, against)],
            reservations=list(dict.fromkeys(reserved.words for reserved in reservations)),
            reservations_beside=[reserved.words for reserved in reservations if not reserved.grouping],
            warnings=self._warnings(),
        )
