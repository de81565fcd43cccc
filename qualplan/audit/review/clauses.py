"""What each clause costs, and which vehicles it alone keeps apart."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from qualplan.grouping.families import ALONE, Indices
from qualplan.grouping.similarity import Clause
from qualplan.qualification.choices import Choices
from qualplan.qualification.obligations import Obligations
from qualplan.qualification.outcomes import Qualification
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.review import ClauseCost, NearMiss
from qualplan.search.decide import count_runs

NODES_FOR_A_COUNT = 200
_NEIGHBOURS = 150  # on each side, among which a near miss is looked for


@dataclass(frozen=True)
class WeighedClause:
    grouping: str
    clause: Clause
    cost: ClauseCost
    kept_apart: dict[Part, list[Part]]  # for a vehicle, those that would stand for it but for the clause, worst first

    def near_misses(self, project: Project) -> Iterator[NearMiss]:
        for product, vehicles in self.kept_apart.items():
            yield NearMiss(
                grouping=self.grouping,
                product=product.id,
                vehicle=vehicles[0].id,
                attribute=self.clause.attribute,
                rule=self.clause.rule,
                product_value=project.shown(product, self.clause.attribute),
                vehicle_value=project.shown(vehicles[0], self.clause.attribute),
            )


def tests_with_runs(obligations: Obligations, grouping: str) -> list[str]:
    return [
        test
        for test, scope in obligations.scopes.items()
        if scope.owing.get(grouping) and not scope.sizer.test.is_evidence
    ]


class ClauseWeigher:
    def __init__(self, qualification: Qualification, choices: Choices) -> None:
        self.qualification = qualification
        self.obligations = qualification.obligations
        self.project = qualification.project
        self.choices = choices
        self._fewest: dict[str, int] = {}

    def fewest_runs(self, test: str) -> int:
        if self.project.policy.objective == "runs":
            return sum(run.test == test for run in self.choices.runs)
        if test not in self._fewest:
            self._fewest[test], _ = count_runs(self.qualification, test, NODES_FOR_A_COUNT)
        return self._fewest[test]

    def _vehicles_worst_first(self, grouping: str) -> Indices:
        used = [self.obligations.index[run.vehicle] for run in self.choices.runs if grouping in run.covers]
        vehicles = np.unique(np.array(used, dtype=np.intp))
        severity = self.obligations.families(grouping).severity
        return vehicles[np.lexsort([vehicles, *(-key[vehicles] for key in reversed(severity))])]

    def _kept_apart(self, grouping: str, without: Obligations) -> dict[Part, list[Part]]:
        if not without.similarity[grouping].clauses:  # every other part would be a near miss
            return {}
        relaxed, strict = without.families(grouping), self.obligations.families(grouping)
        parts = self.project.parts
        kept_apart = {}
        for family, relatives in relaxed.split(self._vehicles_worst_first(grouping)).items():
            if family == ALONE:
                continue
            for position, product in enumerate(relatives.tolist()):
                near = relatives[max(0, position - _NEIGHBOURS) : position + _NEIGHBOURS]
                near = near[relaxed.similar(near, product) & ~strict.similar(near, product) & (near != product)]
                if near.size:
                    kept_apart[parts[product]] = [parts[vehicle] for vehicle in near.tolist()]
        return kept_apart

    def _cost(self, grouping: str, clause: Clause, relaxed: Qualification) -> ClauseCost:
        tests = tests_with_runs(self.obligations, grouping)
        counts = [count_runs(relaxed, test, NODES_FOR_A_COUNT) for test in tests]
        runs = sum(map(self.fewest_runs, tests))
        without = sum(count for count, _ in counts)
        return ClauseCost(
            grouping=grouping,
            attribute=clause.attribute,
            rule=clause.rule,
            runs=runs,
            runs_without=without,
            cost=runs - without,
            exact=len(self.choices.runs) == self.choices.runs_lower_bound and all(exact for _, exact in counts),
        )

    def weigh(self, grouping: str, clause: Clause) -> WeighedClause:
        relaxed = self.qualification.without_clause(grouping, clause)
        cost = self._cost(grouping, clause, relaxed)
        return WeighedClause(grouping, clause, cost, self._kept_apart(grouping, relaxed.obligations))
