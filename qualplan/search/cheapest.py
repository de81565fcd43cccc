"""`objective: cost`. A candidate is a vehicle, a condition and a size: a harsh mission may be cheaper apart."""

from collections.abc import Iterator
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

    def grown_to_hold(self, other: "Size") -> "Size":
        return Size(max(self.length, other.length), max(self.lots, other.lots), max(self.per_lot, other.per_lot))


class _Entry(NamedTuple):
    """A row that a vehicle can meet at a condition, and the size that this takes."""

    condition: int
    row: int
    size: Size


class _Candidate(NamedTuple):
    column: int
    size: Size
    rows_met: Indices
    price: float


class _Pin(NamedTuple):
    vehicle: int
    columns: Indices


def _sizes_to_try(entries: list[_Entry]) -> Iterator[Size]:
    lengths = sorted({entry.size.length for entry in entries})
    lots = sorted({entry.size.lots for entry in entries})
    per_lot = sorted({entry.size.per_lot for entry in entries})
    return map(Size._make, product(lengths, lots, per_lot))


class CheapestRuns:
    def __init__(self, obligations: Obligations, problem: Problem, pricing: Pricing) -> None:
        self.problem = problem
        self.pricing = pricing
        self.service = problem.service
        self.test = problem.test
        pinned_rows = problem.rows[len(problem.rows) - len(problem.pinned) :]
        self._pins = [
            _Pin(obligations.index[vehicle], columns)
            for vehicle, columns in zip(problem.pinned, pinned_rows, strict=True)
        ]
        self._example = dict(zip(self.service.vehicle_kind.tolist(), self.service.parts, strict=True))
        self._size = cache(self._size_for)

    def _size_for(self, vehicle_kind: int, condition: int, member: int, lots: int) -> Size:
        need = self.service.sizer.need(condition, self._example[vehicle_kind], self.service.parts[member])
        return Size(need.duration or 0.0, lots, need.per_lot)

    def size(self, column: int, grouping: str, member: int) -> Size:
        vehicle, condition = divmod(column, self.problem.conditions)
        lots = self.problem.kinds[grouping].lots.item(member)
        return self._size(self.service.vehicle_kind.item(vehicle), condition, member, lots)

    def _entries(self) -> tuple[dict[int, list[_Entry]], int]:
        """By vehicle, and the number of rows."""
        entries: dict[int, list[_Entry]] = {}
        row = 0
        for grouping, kinds in self.problem.kinds.items():
            for member, columns in kinds.posed:
                for column in columns.tolist():
                    vehicle, condition = divmod(column, self.problem.conditions)
                    size = self.size(column, grouping, member)
                    entries.setdefault(vehicle, []).append(_Entry(condition, row, size))
                row += 1
        for pin in self._pins:
            entries.setdefault(pin.vehicle, []).extend(self._pin_entries(pin, row))
            row += 1
        return entries, row

    def _pin_entries(self, pin: _Pin, row: int) -> Iterator[_Entry]:
        """A pin is met by a run that covers anything at all."""
        for column in pin.columns.tolist():
            for grouping, kinds in self.problem.kinds.items():
                members = kinds.first[kinds.met_by(column)].tolist()
                for size in sorted({self.size(column, grouping, member) for member in members}):
                    yield _Entry(column % self.problem.conditions, row, size)

    def _unit_cost(self, vehicle: int) -> float:
        return self.pricing.unit_cost(self.test, self.service.parts[vehicle])

    def _distinct_vehicles(self, entries: dict[int, list[_Entry]]) -> list[int]:
        """The cheapest of each set of vehicles with the same entries, in order of preference."""

        def preference(vehicle: int) -> tuple[float, int, int]:
            return self._unit_cost(vehicle), self.problem.severity.item(vehicle), vehicle

        cheapest_alike: dict[tuple[_Entry, ...], int] = {}
        for vehicle in sorted(entries, key=preference):
            cheapest_alike.setdefault(tuple(entries[vehicle]), vehicle)
        return list(cheapest_alike.values())

    def _price(self, vehicle: int, condition: int, size: Size) -> float:
        unit = self.service.sizer.lengths[condition].unit
        chamber = self.pricing.chamber_cost(self.test, condition, size.length or None, unit)
        return self.pricing.rates(self.test).setup + chamber + size.lots * size.per_lot * self._unit_cost(vehicle)

    def _candidates(self, vehicle: int, entries: list[_Entry]) -> Iterator[_Candidate]:
        for condition in sorted({entry.condition for entry in entries}):
            column = vehicle * self.problem.conditions + condition
            at_condition = [entry for entry in entries if entry.condition == condition]
            for size in _sizes_to_try(at_condition):
                if rows := sorted({entry.row for entry in at_condition if size.holds(entry.size)}):
                    yield _Candidate(column, size, np.array(rows, dtype=np.intp), self._price(vehicle, condition, size))

    def _solve_rows(self, nodes: int) -> tuple[dict[int, Size], float]:
        """The size of each chosen column, and the bound on the cost."""
        entries, height = self._entries()
        candidates: list[_Candidate] = []
        for vehicle in self._distinct_vehicles(entries):
            candidates += self._candidates(vehicle, entries[vehicle])
        matrix = Matrix(from_rows([candidate.rows_met for candidate in candidates], height).T)
        prices = np.array([candidate.price for candidate in candidates])
        vehicles = np.array([candidate.column // self.problem.conditions for candidate in candidates], dtype=np.intp)
        cover = cheapest_cover(matrix, prices, vehicles, self.pricing.rates(self.test).board, nodes)

        sizes: dict[int, Size] = {}
        for column, size in sorted((candidates[index].column, candidates[index].size) for index in cover.chosen):
            sizes[column] = size.grown_to_hold(sizes.get(column, size))
        return sizes, cover.bound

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
                grouping: [self._met(grouping, column, size) for column, size in sizes.items()]
                for grouping in self.problem.kinds
            }
            if not self.problem.add_rows_left_out(met):
                return list(sizes), met, bound
