"""What a suggested change really saves, found by solving the project with it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from qualplan.audit.review.clauses import NODES_FOR_A_COUNT, ClauseWeigher
from qualplan.audit.review.suggestion import Suggestion
from qualplan.diagnostics import InputError
from qualplan.lab.units import with_units
from qualplan.qualification.obligations import Obligations
from qualplan.qualification.outcomes import Qualification
from qualplan.qualification.runs import RunSizer
from qualplan.qualification.shared_lots import with_shared_lots
from qualplan.recording.calculations import Calculations
from qualplan.recording.runs import run_used
from qualplan.schema.plan import Plan
from qualplan.search.decide import count_runs, decide

_MOST_PARTS_PLANNED_AGAIN = 500  # only for the sake of the units; above it they are estimated


@dataclass(frozen=True)
class Saving:
    runs_by_test: Counter[str]
    units: int
    exact: bool
    units_exact: bool

    @property
    def runs(self) -> int:
        return self.runs_by_test.total()


_NONE = Saving(Counter(), 0, exact=True, units_exact=True)


class Savings:
    def __init__(self, weigher: ClauseWeigher, plan: Plan) -> None:
        self.weigher = weigher
        self.project = weigher.project
        self.plan = plan
        self.is_proven = plan.optimality.runs == plan.optimality.runs_lower_bound
        self.units_of_runs: dict[str, list[int]] = {}
        for run in plan.runs:
            self.units_of_runs.setdefault(run.test, []).append(run.new_units or 0)

    def _has_a_fixed_sample(self, test: str) -> bool:
        """Whether every run builds the same units, whichever vehicle it is on and whatever it covers."""
        rule = self.project.tests[test]
        shares_units = rule.units_from or any(test in other.units_from for other in self.project.tests.values())
        lots_vary = rule.sample.worst_case_lots or rule.sample.generic_lots or self.project.results
        return bool(rule.sample.per_lot) and not shares_units and not lots_vary

    def _usual_units(self, test: str) -> float:
        units = self.units_of_runs.get(test, [0])
        return sum(units) / len(units)

    def _solved(self, qualification: Qualification, tests: Iterable[str]) -> Saving:
        saved: Counter[str] = Counter()
        exact = self.is_proven
        for test in tests:
            runs, proven = count_runs(qualification, test, NODES_FOR_A_COUNT)
            saved[test] = self.weigher.fewest_runs(test) - runs
            exact = exact and proven
        units = round(sum(runs * self._usual_units(test) for test, runs in saved.items()))
        return Saving(saved, units, exact, units_exact=exact and all(map(self._has_a_fixed_sample, saved)))

    def in_its_own_tests(self, suggestion: Suggestion) -> Saving:
        """Quick: only the tests that the change touches are solved, and no vehicles are chosen."""
        tests = [test for test in suggestion.tests if not self.project.tests[test].is_evidence]
        try:
            return self._solved(Qualification(Obligations(suggestion.changed)), tests)
        except InputError:  # such as a pin that is left with nothing to cover
            return _NONE

    def _in_a_whole_plan(self, suggestion: Suggestion) -> Saving:
        qualification = Qualification(Obligations(suggestion.changed))
        choices = decide(qualification, lambda step: None)
        if not set(choices.unmet) <= set(self.weigher.choices.unmet):  # a gap is no saving
            return _NONE
        sized = with_shared_lots(qualification, list(map(RunSizer(qualification).size, choices.runs)))
        calculations = Calculations()
        runs = with_units(suggestion.changed, [run_used(run, calculations) for run in sized])
        saved = Counter(run.test for run in self.plan.runs)
        saved.subtract(run.test for run in runs)
        units = self.plan.totals.units - sum(run.new_units or 0 for run in runs)
        return Saving(saved, units, exact=True, units_exact=True)

    def confirmed(self, suggestion: Suggestion, quick: Saving) -> Saving:
        """Plans again in full where the quick answer may not be the whole of it."""
        runs_may_differ = self.project.policy.objective != "runs" or bool(self.project.results)
        is_small = len(self.project.parts) <= _MOST_PARTS_PLANNED_AGAIN
        if not (runs_may_differ or (is_small and not quick.units_exact)):
            return quick
        try:
            return self._in_a_whole_plan(suggestion)
        except InputError:
            return _NONE
