"""Chooses among equally small plans: the worse-case vehicle, then the name, then the first listed condition."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from qualplan.grouping.families import Indices, Mask
from qualplan.search.candidates import Problem
from qualplan.solving.matrices import Matrix, from_rows, row_of


class _Solution:
    def __init__(self, problem: Problem, columns: list[int]) -> None:
        self.problem = problem
        self.columns = set(columns)
        self.rows_met = Matrix(from_rows(problem.rows, problem.severity.size * problem.conditions).T)
        self.times_met = np.zeros(len(problem.rows), dtype=np.intp)
        for column in columns:
            self.times_met[row_of(self.rows_met, column)] += 1

    def substitutes(self, column: int) -> Indices:
        """The columns that meet every row which only this one meets."""
        rows = row_of(self.rows_met, column)
        only_here = rows[self.times_met[rows] == 1].tolist()
        if not only_here:
            return np.array([column])
        shortest_first = sorted((self.problem.rows[row] for row in only_here), key=len)
        return reduce(lambda kept, row: np.intersect1d(kept, row, assume_unique=True), shortest_first)

    def swap(self, old: int, new: int) -> None:
        self.columns.remove(old)
        self.times_met[row_of(self.rows_met, old)] -= 1
        if new not in self.columns:
            self.columns.add(new)
            self.times_met[row_of(self.rows_met, new)] += 1


class _Run(NamedTuple):
    solution: _Solution
    column: int


def _runs_by_vehicle(solutions: list[_Solution]) -> dict[int, list[_Run]]:
    runs: dict[int, list[_Run]] = {}
    for solution in solutions:
        for column in sorted(solution.columns):
            runs.setdefault(column // solution.problem.conditions, []).append(_Run(solution, column))
    return runs


def _move_together(runs: list[_Run]) -> None:
    """Moves all the runs of one vehicle to the best vehicle that can take them all."""
    if len({id(run.solution) for run in runs}) < len(runs):
        return  # two conditions of one test lean on each other
    substitutes = [run.solution.substitutes(run.column) for run in runs]
    if min(map(len, substitutes)) == 1:
        return
    by_run = [columns // run.solution.problem.conditions for run, columns in zip(runs, substitutes, strict=True)]
    vehicles = reduce(np.intersect1d, by_run)
    severities = [run.solution.problem.severity[vehicles] for run in runs]
    best = vehicles[np.lexsort([vehicles, *reversed(severities)])[0]]
    for run, columns, owners in zip(runs, substitutes, by_run, strict=True):
        run.solution.swap(run.column, int(columns[owners == best][0]))


def _move_singly(solution: _Solution, built: Mask) -> None:
    """Moves each run to the best of the vehicles that are built anyway."""
    problem = solution.problem
    for column in sorted(solution.columns):
        choices = solution.substitutes(column)
        if choices.size > 1:
            choices = choices[built[choices // problem.conditions]]
            severity = problem.severity[choices // problem.conditions]
            solution.swap(column, int(choices[np.lexsort([choices, severity])[0]]))


def prefer(problems: list[Problem], columns: list[list[int]]) -> list[list[int]]:
    if not problems:
        return []
    solutions = [_Solution(problem, chosen) for problem, chosen in zip(problems, columns, strict=True)]
    for _, runs in sorted(_runs_by_vehicle(solutions).items()):
        _move_together(runs)

    built = np.zeros(problems[0].severity.size, dtype=bool)
    for solution in solutions:
        built[[column // solution.problem.conditions for column in solution.columns]] = True
    for solution in solutions:
        _move_singly(solution, built)
    return [sorted(solution.columns) for solution in solutions]
