"""Runs and vehicles of a plan, of a greedy cover, and of testing every product."""

import heapq
from pathlib import Path

import numpy as np

import qualplan
from qualplan.qualification.outcomes import Qualification
from qualplan.search.candidates import Problem, pose


def _greedy(problem: Problem) -> list[int]:
    """The vehicles of a cover that always takes the run which meets most open obligations; ties go to the first."""
    kinds = list(problem.kinds.values())
    still_open = [np.array([len(some.members(kind)) for kind in range(some.first.size)]) for some in kinds]

    def gain(column: int) -> int:
        return sum(int(weights[some.met_by(column)].sum()) for some, weights in zip(kinds, still_open, strict=True))

    queue = sorted((-gain(column), column) for column in range(len(problem.service.parts) * problem.conditions))
    vehicles, left = [], sum(int(weights.sum()) for weights in still_open)
    while queue and left:
        before, column = heapq.heappop(queue)
        if (now := gain(column)) and now == -before:
            vehicles.append(column // problem.conditions)
            left -= now
            for some, weights in zip(kinds, still_open, strict=True):
                weights[some.met_by(column)] = 0
        elif now:
            heapq.heappush(queue, (-now, column))
    return vehicles


def baselines(path: Path) -> list[str]:
    project = qualplan.load(path)
    plan = qualplan.plan(project)
    qualification = Qualification.of(project)
    greedy = []
    for test, scope in qualification.obligations.scopes.items():
        if scope.members:
            owing = {grouping: qualification.needing_runs(test, grouping) for grouping in scope.groupings}
            greedy += _greedy(pose(qualification, test, owing))
    return [
        f"{plan.optimality.runs:,} / {plan.optimality.vehicles:,}, {plan.optimality.status}",
        f"{len(greedy):,} / {len(set(greedy)):,}",
        f"{plan.totals.baseline_runs:,} / {plan.totals.baseline_vehicles:,}",
    ]
