"""Checks a plan's claims one at a time against the rules, with neither the solver nor its reductions."""

from collections import Counter
from collections.abc import Iterator
from itertools import product as pairs

from qualplan.diagnostics import listing
from qualplan.qualification.choices import Choices, ChosenRun
from qualplan.qualification.gaps import GapRecorder
from qualplan.qualification.obligations import Obligation, Obligations
from qualplan.schema.plan import BareRun, Plan, Unmet, Waived, WholePlan
from qualplan.schema.project import Part
from qualplan.schema.recorded.history import Credit


class ClaimChecker:
    def __init__(self, obligations: Obligations) -> None:
        self.obligations = obligations
        self.project = obligations.project
        self.discrepancies: list[str] = []
        self._owing = {test: set(scope.members) for test, scope in obligations.scopes.items()}

    def _owed(self, product: str, test: str, grouping: str) -> bool:
        part = self.project.part.get(product)
        return part in self._owing.get(test, ()) and grouping in self.project.tests[test].groupings

    def _run(self, run: BareRun) -> ChosenRun | None:
        """The run, if the rules know everything that it names."""
        scope, vehicle = self.obligations.scopes.get(run.test), self.project.part.get(run.vehicle)
        conditions = [condition.name for condition in scope.sizer.test.conditions] if scope else []
        if scope is None or vehicle is None or run.condition not in conditions:
            named = (
                f"test {run.test}"
                if scope is None
                else f"vehicle {run.vehicle}"
                if vehicle is None
                else f"condition {run.condition}"
            )
            self.discrepancies.append(f"{run.id}: the inputs have no {named}")
            return None
        chosen = ChosenRun(run.test, vehicle, conditions.index(run.condition), id=run.id)
        if not scope.may_build(vehicle):
            self.discrepancies.append(f"{run.id}: {vehicle.id} may not be a vehicle of {run.test}")
        for grouping, names in run.covers.items():
            faults: dict[str, list[str]] = {}
            for name in names:
                if not self._owed(name, run.test, grouping):
                    faults.setdefault(f"no such obligation exists under {grouping}", []).append(name)
                    continue
                chosen.covers.setdefault(grouping, []).append(self.project.part[name])
                if fault := self._fault(chosen, grouping, self.project.part[name]):
                    faults.setdefault(fault, []).append(name)
            self.discrepancies += [
                f"{run.id} does not cover {listing(names)}: {fault}" for fault, names in faults.items()
            ]
        if not chosen.covers:
            self.discrepancies.append(f"{run.id} covers nothing")
        return chosen if chosen.covers else None

    def _fault(self, run: ChosenRun, grouping: str, member: Part) -> str | None:
        if not self.obligations.stands_for(run.test, grouping, run.vehicle, member):
            clauses = self.obligations.similarity[grouping].clauses
            failing = [clause.attribute for clause in clauses if not clause.holds(run.vehicle, member)]
            return f"{run.vehicle.id} does not stand for it under {grouping}" + (
                f" ({listing(failing)})" if failing else ""
            )
        sizer = self.obligations.scopes[run.test].sizer
        obstacle = self.obligations.above_rating(member) or sizer.obstacle(run.condition, run.vehicle, member)
        return obstacle.reason if obstacle else None

    def _listed(self, plan: WholePlan, test: str, grouping: str) -> Iterator[str]:
        covering: list[BareRun | Credit] = [*plan.runs, *plan.credited]
        single: list[Waived | Unmet] = [*plan.waived, *plan.unmet]
        for entry in covering:
            yield from entry.covers.get(grouping, ()) if entry.test == test else ()
        yield from (one.product for one in single if (one.test, one.grouping) == (test, grouping))

    def _each_once(self, plan: WholePlan) -> None:
        for test, grouping in self.obligations.tests_and_groupings():
            times = Counter(self._listed(plan, test, grouping))
            if missing := [member.id for member in self.obligations.scopes[test].members if member.id not in times]:
                self.discrepancies.append(f"{test} under {grouping} is missing for {listing(missing)}")
            if repeated := [name for name, count in times.items() if count > 1]:
                self.discrepancies.append(f"{test} under {grouping} is listed more than once for {listing(repeated)}")

    def _unmet(self, plan: WholePlan) -> list[Obligation]:
        gaps, unmet = GapRecorder(self.obligations), []
        for obligation in (Obligation(gap.product, gap.test, gap.grouping) for gap in plan.unmet):
            name, test, grouping = obligation
            if not self._owed(*obligation):
                self.discrepancies.append(
                    f"{name} is listed as unmet for {test} under {grouping}, which it does not owe"
                )
                continue
            product, sizer = self.project.part[name], self.obligations.scopes[test].sizer
            vehicles = [] if self.obligations.above_rating(product) else gaps.vehicles_for(test, grouping, product)
            able = (
                one
                for one, index in pairs(vehicles, range(len(sizer.lengths)))
                if not sizer.obstacle(index, one, product)
            )
            if vehicle := next(able, None):
                self.discrepancies.append(f"{name} is listed as unmet for {test}, but {vehicle.id} could cover it")
            else:
                unmet.append(obligation)
        return unmet

    def choices(self, stated: Plan) -> Choices:
        """What the plan chose, as far as that makes sense. Whatever is wrong goes into `discrepancies`."""
        plan = stated.whole or WholePlan.of(stated)
        runs = [chosen for run in plan.runs if (chosen := self._run(run))]
        self._each_once(plan)
        self.discrepancies += [
            f"two runs are called {name}" for name, n in Counter(run.id for run in plan.runs).items() if n > 1
        ]
        for test, scope in self.obligations.scopes.items():
            used = {run.vehicle for run in runs if run.test == test}
            self.discrepancies += [
                f"{one.id} is pinned for {test}, and has no run" for one in scope.pinned if used and one not in used
            ]
        bounds = stated.optimality
        if bounds.runs_lower_bound > len(plan.runs) or bounds.vehicles_lower_bound > len(
            {run.vehicle for run in plan.runs}
        ):
            self.discrepancies.append("a lower bound is above what the plan itself achieves")
        return Choices(
            runs,
            sorted(self._unmet(plan)),
            bounds.runs_lower_bound,
            bounds.vehicles_lower_bound,
            stated.previous,
            bounds.cost_lower_bound,
        )
