"""Checks what a plan claims of its runs and gaps, with neither the solver nor its reductions."""

from collections import Counter
from collections.abc import Iterator

from qualplan.audit.claims.rules import changes_calling
from qualplan.diagnostics import listing
from qualplan.qualification.choices import Choices, ChosenRun
from qualplan.qualification.obligations import Obligation, Obligations
from qualplan.qualification.outcomes import Qualification
from qualplan.schema.parts import Part
from qualplan.schema.plan import BareRun, Plan, Unmet, Waived, WholePlan
from qualplan.schema.recorded.history import Credit


def _coverage_fault(obligations: Obligations, run: ChosenRun, grouping: str, member: Part) -> str | None:
    scope, similarity, vehicle = obligations.scopes[run.test], obligations.similarity[grouping], run.vehicle
    is_the_part = vehicle is member or obligations.ordering_codes.are_one(vehicle, member)
    if not is_the_part and vehicle not in obligations.by_judgment(run.test, grouping, member):
        failing = similarity.failing(vehicle, member)
        if failing or similarity.self_only or not scope.applies(vehicle):
            why = f" ({listing(failing)})" if failing else ""
            return f"{vehicle.id} does not stand for it under {grouping}{why}"
    if lacking := changes_calling(obligations.project, run.test, grouping, member) - vehicle.changes:
        return f"{vehicle.id} does not have the change {min(lacking)}"
    obstacle = obligations.above_rating(member) or scope.sizer.obstacle(run.condition, vehicle, member)
    return obstacle.reason if obstacle else None


def _listed(plan: WholePlan, test: str, grouping: str) -> Iterator[str]:
    covering: list[BareRun | Credit] = [*plan.runs, *plan.credited]
    for entry in covering:
        if entry.test == test:
            yield from entry.covers.get(grouping, ())
    single: list[Waived | Unmet] = [*plan.waived, *plan.unmet]
    yield from (entry.product for entry in single if (entry.test, entry.grouping) == (test, grouping))


class RunChecker:
    def __init__(self, qualification: Qualification) -> None:
        self.qualification = qualification
        self.obligations = qualification.obligations
        self.project = qualification.project
        self.discrepancies: list[str] = []
        self._owing = {
            (test, grouping): set(members)
            for test, scope in self.obligations.scopes.items()
            for grouping, members in scope.owing.items()
        }

    def _is_owed(self, product: str, test: str, grouping: str) -> bool:
        part = self.project.part.get(product)
        return part in self._owing.get((test, grouping), ())

    def _unknown_in(self, run: BareRun) -> str | None:
        if run.test not in self.project.tests:
            return f"test {run.test}"
        if run.vehicle not in self.project.part:
            return f"vehicle {run.vehicle}"
        if all(condition.name != run.condition for condition in self.project.tests[run.test].conditions):
            return f"condition {run.condition}"
        return None

    def _run(self, run: BareRun) -> ChosenRun | None:
        """The run, if the rules know everything that it names."""
        if unknown := self._unknown_in(run):
            self.discrepancies.append(f"{run.id}: the inputs have no {unknown}")
            return None
        scope, vehicle = self.obligations.scopes[run.test], self.project.part[run.vehicle]
        conditions = [condition.name for condition in scope.sizer.test.conditions]
        chosen = ChosenRun(run.test, vehicle, conditions.index(run.condition), id=run.id)
        if not vehicle.buildable or vehicle in scope.forbidden or scope.applies(vehicle) is False:
            self.discrepancies.append(f"{run.id}: {vehicle.id} may not be a vehicle of {run.test}")
        for grouping, names in run.covers.items():
            faults: dict[str, list[str]] = {}
            for name in names:
                if not self._is_owed(name, run.test, grouping):
                    faults.setdefault(f"no such obligation exists under {grouping}", []).append(name)
                    continue
                chosen.covers.setdefault(grouping, []).append(self.project.part[name])
                if fault := _coverage_fault(self.obligations, chosen, grouping, self.project.part[name]):
                    faults.setdefault(fault, []).append(name)
            for fault, uncovered in faults.items():
                self.discrepancies.append(f"{run.id} does not cover {listing(uncovered)}: {fault}")
        if not chosen.covers:
            self.discrepancies.append(f"{run.id} covers nothing")
        return chosen if chosen.covers else None

    def _each_once(self, plan: WholePlan) -> None:
        for test, grouping in self.obligations.tests_and_groupings():
            times = Counter(_listed(plan, test, grouping))
            if missing := [
                member.id for member in self.obligations.scopes[test].owing[grouping] if member.id not in times
            ]:
                self.discrepancies.append(f"{test} under {grouping} is missing for {listing(missing)}")
            if repeated := [name for name, count in times.items() if count > 1]:
                self.discrepancies.append(f"{test} under {grouping} is listed more than once for {listing(repeated)}")
        for name, count in Counter(run.id for run in plan.runs).items():
            if count > 1:
                self.discrepancies.append(f"two runs are called {name}")

    def _could_cover(self, obligation: Obligation) -> Part | None:
        """A gap claims no coverage, so the planner's own notion of a vehicle serves here."""
        product = self.project.part[obligation.product]
        eligibility = self.qualification.eligibility[obligation.test].under_grouping(obligation.grouping)
        if self.obligations.above_rating(product):
            return None
        vehicles = eligibility.vehicles_for(obligation.grouping, product)
        return next((vehicle for vehicle in vehicles if not all(eligibility.obstacles(vehicle, product))), None)

    def _unmet(self, plan: WholePlan) -> Iterator[Obligation]:
        for gap in plan.unmet:
            obligation = Obligation(gap.product, gap.test, gap.grouping)
            listed = f"{gap.product} is listed as unmet for {gap.test}"
            if not self._is_owed(*obligation):
                self.discrepancies.append(f"{listed} under {gap.grouping}, which it does not owe")
            elif vehicle := self._could_cover(obligation):
                self.discrepancies.append(f"{listed}, but {vehicle.id} could cover it")
            else:
                yield obligation

    def _pins(self, runs: list[ChosenRun]) -> None:
        for test, scope in self.obligations.scopes.items():
            used = {run.vehicle for run in runs if run.test == test}
            for vehicle in scope.pinned:
                was_tested = (test, vehicle.id) in self.qualification.ledger.on_vehicle
                if used and vehicle not in used and not was_tested:
                    self.discrepancies.append(f"{vehicle.id} is pinned for {test}, and has no run")

    def choices(self, stated: Plan) -> Choices:
        """What the plan chose, as far as that makes sense. Whatever is wrong goes into `discrepancies`."""
        plan, bounds = stated.whole or WholePlan.of(stated), stated.optimality
        runs = [chosen for run in plan.runs if (chosen := self._run(run))]
        for run in runs:
            run.as_planned = stated.external.runs.get(run.id) if stated.external else None
        self._each_once(plan)
        self._pins(runs)
        stressed = [
            run
            for run in plan.runs
            if not (run.test in self.project.tests and self.project.tests[run.test].is_evidence)
        ]
        if bounds.runs_lower_bound > len(stressed) or bounds.vehicles_lower_bound > len(
            {run.vehicle for run in stressed}
        ):
            self.discrepancies.append("a lower bound is above what the plan itself achieves")
        return Choices(
            [run for run in runs if not self.project.tests[run.test].is_evidence],
            sorted(self._unmet(plan)),
            bounds.runs_lower_bound,
            bounds.vehicles_lower_bound,
            stated.previous,
            bounds.cost_lower_bound,
            [run for run in runs if self.project.tests[run.test].is_evidence],
            is_part=bool(stated.external),
            missing_data=stated.missing_data,
        )
