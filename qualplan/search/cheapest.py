"""`objective: cost`. A candidate is a vehicle, a condition and a size: a harsh mission may be cheaper apart."""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from qualplan.grouping.families import Indices
from qualplan.lab.pricing import Pricing
from qualplan.qualification.obligations import Obligations
from qualplan.search.candidates import Problem
from qualplan.solving.costs import cheapest_cover
from qualplan.solving.matrices import Matrix, from_rows


class Size(NamedTuple):
    length: float
    lots: int
    per_lot: int

    def holds(self, other: "Size") -> bool:
        return self.length >= other.length and self.lots >= other.lots and self.per_lot >= other.per_lot


Entry = tuple[int, int, Size]  # a condition, a row that it can meet, and the size that this takes


class CheapestRuns:
    def __init__(self, obligations: Obligations, problem: Problem, pricing: Pricing) -> None:
        self.problem, self.pricing = problem, pricing
        self.service, self.test = problem.service, problem.test
        self._pins = [
            (obligations.index[vehicle], row)
            for vehicle, row in zip(
                problem.pinned, problem.rows[len(problem.rows) - len(problem.pinned) :], strict=True
            )
        ]
        self._example = dict(zip(self.service.vehicle_kind.tolist(), self.service.parts, strict=True))
        self._size = cache(self._size_for)

    def _size_for(self, vehicle_kind: int, condition: int, member: int, lots: int) -> Size:
        need = self.service.sizer.need(condition, self._example[vehicle_kind], self.service.parts[member])
        return Size(need.duration or 0.0, lots, need.per_lot)

    def size(self, column: int, grouping: str, member: int) -> Size:
        vehicle, condition = divmod(column, self.problem.conditions)
        return self._size(
            self.service.vehicle_kind.item(vehicle), condition, member, self.problem.kinds[grouping].lots.item(member)
        )

    def _entries(self) -> tuple[dict[int, list[Entry]], int]:
        posed = [(grouping, *row) for grouping, kinds in self.problem.kinds.items() for row in kinds.posed]
        entries: dict[int, list[Entry]] = {}
        for row, (grouping, member, columns) in enumerate(posed):
            for column in columns.tolist():
                vehicle, condition = divmod(column, self.problem.conditions)
                entries.setdefault(vehicle, []).append((condition, row, self.size(column, grouping, member)))
        for row, (vehicle, columns) in enumerate(
            self._pins, start=len(posed)
        ):  # met by a run that covers anything at all
            for column, (grouping, kinds) in product(columns.tolist(), self.problem.kinds.items()):
                sizes = {self.size(column, grouping, member) for member in kinds.first[kinds.met_by(column)].tolist()}
                entries.setdefault(vehicle, []).extend(
                    (column % self.problem.conditions, row, size) for size in sorted(sizes)
                )
        return entries, len(posed) + len(self._pins)

    def _solve_rows(self, nodes: int) -> tuple[dict[int, Size], float]:
        (entries, height), parts, pricing = self._entries(), self.service.parts, self.pricing
        cheapest_alike: dict[tuple[Entry, ...], int] = {}
        for vehicle in sorted(
            entries, key=lambda one: (pricing.unit_cost(self.test, parts[one]), self.problem.severity.item(one), one)
        ):
            cheapest_alike.setdefault(tuple(entries[vehicle]), vehicle)
        candidates, rows_met, prices = [], [], []
        for own, vehicle in cheapest_alike.items():
            for condition in sorted({entry[0] for entry in own}):
                needs, unit = (
                    [(row, size) for at, row, size in own if at == condition],
                    self.service.sizer.lengths[condition].unit,
                )
                for size in map(
                    Size._make, product(*map(sorted, map(set, zip(*(size for _, size in needs), strict=True))))
                ):
                    if met := sorted({row for row, needed in needs if size.holds(needed)}):
                        candidates.append((vehicle * self.problem.conditions + condition, size))
                        rows_met.append(np.array(met, dtype=np.intp))
                        chamber = pricing.chamber_cost(self.test, condition, size.length or None, unit)
                        prices.append(
                            pricing.rates(self.test).setup
                            + chamber
                            + size.lots * size.per_lot * pricing.unit_cost(self.test, parts[vehicle])
                        )
        vehicles = np.array([column // self.problem.conditions for column, _ in candidates], dtype=np.intp)
        found = cheapest_cover(
            Matrix(from_rows(rows_met, height).T), np.array(prices), vehicles, pricing.rates(self.test).board, nodes
        )
        sizes: dict[int, Size] = {}
        for column, size in sorted(candidates[index] for index in found.chosen):
            sizes[column] = Size._make(map(max, size, sizes.get(column, size)))
        return sizes, found.bound

    def _met(self, grouping: str, column: int, size: Size) -> Indices:
        kinds = self.problem.kinds[grouping]
        able = kinds.met_by(column)
        held = [size.holds(self.size(column, grouping, member)) for member in kinds.first[able].tolist()]
        return np.compress(held, able)

    def solve(self, nodes: int) -> tuple[list[int], dict[str, list[Indices]], float]:
        """The columns, the kinds that each meets at its size, and the bound on the cost."""
        while True:
            sizes, bound = self._solve_rows(nodes)
            met = {
                grouping: [self._met(grouping, *chosen) for chosen in sizes.items()] for grouping in self.problem.kinds
            }
            if not self.problem.add_rows_left_out(met):
                return list(sizes), met, bound
