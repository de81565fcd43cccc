"""The lots of a test's results, with their units and rejects, counted from the rows as they were written."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

from qualplan.audit.claims.rules import is_below_level
from qualplan.qualification.evidence.equivalence import Asked, Equivalence
from qualplan.qualification.obligations import Obligations
from qualplan.schema.parts import Part
from qualplan.schema.results import LotRow, Result


class Reading(NamedTuple):
    result: Result
    row: LotRow
    lot: Hashable

    @property
    def length(self) -> float:
        return self.row.duration.value if self.row.duration else 0.0


def _readings(result: Result, vehicle: str) -> list[Reading]:
    return [
        Reading(result, row, (vehicle, row.known_code) if row.known_code else (result.id, position, None))
        for position, row in enumerate(result.rows)
        if not row.control
    ]


def is_long_enough(reading: Reading, asked: Asked) -> bool:
    return reading.length >= (asked.length or 0) * (1 - 1e-9)


class Lots:
    """For one test."""

    def __init__(self, obligations: Obligations, test: str) -> None:
        self.project = obligations.project
        self.test = test
        self.rule = self.project.tests[test]
        self.equivalence = Equivalence(obligations.scopes[test].sizer)
        self.results = {one.id: one for one in self.project.results if self._is_of_this_test(one)}
        self._key_of = obligations.ordering_codes.lots_key
        self.readings = {result: _readings(result, self._key_of(result.vehicle)) for result in self.results.values()}
        self.by_lot: dict[Hashable, list[Reading]] = {}
        self.on_vehicle: dict[str, list[Result]] = {}
        for result, readings in self.readings.items():
            self.on_vehicle.setdefault(result.vehicle.id, []).append(result)
            for reading in readings:
                self.by_lot.setdefault((result.test, reading.lot), []).append(reading)
        self.rejected = [result for result in self.results.values() if result.entry.total_failures]

    def _is_of_this_test(self, result: Result) -> bool:
        if result.test == self.test or result.cited:
            return result.test == self.test
        by_name = any(one.results_only and one.name == result.condition.name for one in self.rule.conditions)
        return result.test in self.rule.credit_from or (result.test == self.rule.part_of and by_name)

    def asked(self, result: Result, product: Part) -> list[Asked]:
        options = self.equivalence.asked(result, product)
        return options if isinstance(options, list) else []

    def _same_lot(self, reading: Reading) -> list[Reading]:
        return self.by_lot[reading.result.test, reading.lot]

    def _is_after_the_length_asked(self, reading: Reading, product: Part) -> bool:
        return any(
            earlier.length < reading.length and asked.length and is_long_enough(earlier, asked)
            for earlier in self._same_lot(reading)
            for asked in self.asked(earlier.result, product)
        )

    def _is_above_a_level_passed(self, result: Result, product: Part) -> bool:
        if scale := self.project.scales.get(self.test):
            failed_at = scale.read_if_level(result.level)
            return any(
                scale.is_stress
                and failed_at
                and (passed_at := scale.read_if_level(other.level))
                and passed_at < failed_at.size
                for other in self.on_vehicle[result.vehicle.id]
                if other.entry.total_failures == sum(discount.units for discount in other.discounts)
                if not is_below_level(self.project, self.test, other, product)
            )
        return any(
            not asked.length and asked.listed.stresses and other.settings != result.settings
            for other in self.on_vehicle[result.vehicle.id]
            if other.entry.total_failures == sum(discount.units for discount in other.discounts)
            for asked in self.asked(other, product)
        )

    def own_rejects(self, result: Result, lots: set[Hashable], product: Part) -> int:
        if not result.entry.total_failures or self._is_above_a_level_passed(result, product):
            return 0
        readings = [reading for reading in self.readings[result] if reading.lot in lots]
        counting = [reading for reading in readings if not self._is_after_the_length_asked(reading, product)]
        rejects = sum(reading.row.failures or 0 for reading in counting)
        if any(reading.row.failures is None for reading in counting):
            rejects = result.entry.total_failures
        return max(0, rejects - sum(discount.units for discount in result.discounts))

    def rejects_on(self, readings: Iterable[Reading], product: Part) -> int:
        lots_of: dict[Result, set[Hashable]] = {}
        for reading in readings:
            for other in self._same_lot(reading):
                lots_of.setdefault(other.result, set()).add(other.lot)
        return sum(self.own_rejects(result, lots, product) for result, lots in lots_of.items())

    def _units(self, readings: list[Reading], per_lot: int) -> int:
        by_lot: dict[Hashable, int] = {}
        for reading in readings:
            gone = sum(one.row.failures or 0 for one in self._same_lot(reading) if one.length < reading.length)
            by_lot[reading.lot] = max(by_lot.get(reading.lot, 0), min(per_lot, reading.row.units + gone))
        return sum(by_lot.values())

    def pooled_units(self, readings: list[Reading], per_lot: int) -> int:
        """On each vehicle: the coded lots, or the lots of one result."""
        units = 0
        for vehicle in {self._key_of(reading.result.vehicle) for reading in readings}:
            own = [reading for reading in readings if self._key_of(reading.result.vehicle) == vehicle]
            choices = [[reading for reading in own if reading.result is result] for result in {r.result for r in own}]
            choices.append([reading for reading in own if reading.row.known_code])
            units += max(self._units(choice, per_lot) for choice in choices)
        return units
