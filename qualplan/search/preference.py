"""Chooses among equally small plans: the worse-case vehicle, then the name, then the first listed condition."""

from functools import reduce

import numpy as np

from qualplan.grouping.families import Indices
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
        own = sorted((self.problem.rows[row] for row in rows[self.times_met[rows] == 1].tolist()), key=len)
        return (
            reduce(lambda kept, row: np.intersect1d(kept, row, assume_unique=True), own) if own else np.array([column])
        )

    def swap(self, old: int, new: int) -> None:
        self.columns.remove(old)
        self.times_met[row_of(self.rows_met, old)] -= 1
        if new not in self.columns:
            self.columns.add(new)
            self.times_met[row_of(self.rows_met, new)] += 1


def _move_together(runs: list[tuple[_Solution, int]]) -> None:
    """Moves all the runs of one vehicle to the best vehicle that can take them all."""
    if len({id(solution) for solution, _ in runs}) < len(runs):
        return  # two conditions of one test lean on each other
    substitutes = [solution.substitutes(column) for solution, column in runs]
    if min(map(len, substitutes)) == 1:
        return
    by_run = [columns // solution.problem.conditions for columns, (solution, _) in zip(substitutes, runs, strict=True)]
    vehicles = reduce(np.intersect1d, by_run)
    best = vehicles[np.lexsort([vehicles, *(solution.problem.severity[vehicles] for solution, _ in reversed(runs))])[0]]
    for (solution, column), columns, owners in zip(runs, substitutes, by_run, strict=True):
        solution.swap(column, int(columns[owners == best][0]))


def prefer(problems: list[Problem], columns: list[list[int]]) -> list[list[int]]:
    solutions = [_Solution(*pair) for pair in zip(problems, columns, strict=True)]
    runs_of: dict[int, list[tuple[_Solution, int]]] = {}
    for solution in solutions:
        for column in sorted(solution.columns):
            runs_of.setdefault(column // solution.problem.conditions, []).append((solution, column))
    for _, runs in sorted(runs_of.items()):
        _move_together(runs)

    built = np.zeros(problems[0].severity.size if problems else 0, dtype=bool)
    for solution in solutions:
        built[[column // solution.problem.conditions for column in solution.columns]] = True
    for solution in solutions:
        for column in sorted(solution.columns):
            if (choices := solution.substitutes(column)).size > 1:
                choices = choices[built[choices // solution.problem.conditions]]
                severity = solution.problem.severity[choices // solution.problem.conditions]
                solution.swap(column, int(choices[np.lexsort([choices, severity])[0]]))
    return [sorted(solution.columns) for solution in solutions]
