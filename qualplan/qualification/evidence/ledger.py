"""The ledger of lots. Credit, pooling, failure rates and the report all count from it."""

import re
from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass, field

from qualplan.grouping.ordering_codes import OrderingCodes
from qualplan.schema.results import LotRow, Result

_LOOKS_LIKE_CONTROL = re.compile(r"(?<![a-z])(control|ctrl|kontroll)|対照|对照", re.IGNORECASE)


@dataclass(eq=False, slots=True)
class Lot:
    key: Hashable  # equal for the same lot in another test
    code: str | None
    identified: bool  # known to be other than the lots of other results
    read_points: list["ReadPoint"] = field(default_factory=list)
    rejects: list["Reject"] = field(default_factory=list)
    may_be_control: bool = False  # then it earns nothing, and its failures count


@dataclass(eq=False, slots=True)
class ReadPoint:
    result: Result
    lot: Lot
    row: LotRow
    length: float  # 0 where the result gives none
    date: str | None
    units: int  # with those that failed before, which count as on test to the end


@dataclass(eq=False, slots=True)
class Reject:
    """Failures that were first seen at one read point or, where the result gives only a total, at any of several."""

    result: Result
    seen_at: list[ReadPoint]
    count: int

    @property
    def date(self) -> str | None:
        dates = [point.date for point in self.seen_at]
        return None if None in dates else max(filter(None, dates))


def count_of(rejects: Iterable[Reject]) -> int:
    return sum(reject.count for reject in rejects)


def _rejects(result: Result, points: list[ReadPoint]) -> list[Reject]:
    if any(point.row.failures is None for point in points):
        rejects = [Reject(result, points, result.entry.total_failures)]
    else:
        rejects = [
            Reject(result, [point], point.row.failures - (point.row.discounted.units if point.row.discounted else 0))
            for point in sorted(points, key=lambda point: -point.length)
            if point.row.failures
        ]
    # Which failures a whole result discounts is not stated, so the earliest are those that stay.
    discounted = result.entry.discounted.units if result.entry.discounted else 0
    for reject in rejects:
        taken = min(discounted, reject.count)
        reject.count -= taken
        discounted -= taken
    return [reject for reject in rejects if reject.count]


def _keep_failed_units_on_test(lot: Lot) -> None:
    most = max(point.row.units for point in lot.read_points)
    for point in lot.read_points:
        failed_before = sum(
            earlier.row.failures or 0
            for earlier in lot.read_points
            if earlier.length < point.length and earlier.result.settings == point.result.settings
        )
        point.units = min(most, point.row.units + failed_before)


class Ledger:
    def __init__(self, results: Iterable[Result], codes: OrderingCodes) -> None:
        self.codes = codes
        self.read_points: dict[Result, list[ReadPoint]] = {}  # control lots are not here
        self.own_rejects: dict[Result, list[Reject]] = {}
        self.on_vehicle: dict[tuple[str, str], list[Result]] = {}  # by test and vehicle, with its other ordering codes
        self._lots: dict[tuple[str, Hashable], Lot] = {}
        for result in results:
            self._enter(result)
        for lot in self._lots.values():
            if len(lot.read_points) > 1:
                _keep_failed_units_on_test(lot)

    def _lot(self, result: Result, position: int, row: LotRow) -> Lot:
        key = (self.codes.lots_key(result.vehicle), row.known_code) if row.known_code else (result, position)
        if (result.test, key) not in self._lots:
            self._lots[result.test, key] = Lot(key, row.code, identified=bool(row.known_code or result.assumed))
        return self._lots[result.test, key]

    def _enter(self, result: Result) -> None:
        points = self.read_points[result] = []
        for name in self.codes.sharing_lots.get(result.vehicle.id, [result.vehicle.id]):
            self.on_vehicle.setdefault((result.test, name), []).append(result)
        for position, row in enumerate(result.rows):
            lot = self._lot(result, position, row)
            if row.control or (row.control is None and row.code and _LOOKS_LIKE_CONTROL.search(row.code)):
                lot.may_be_control = True
            if not row.control:
                length = row.duration.value if row.duration else 0.0
                points.append(ReadPoint(result, lot, row, length, row.date or result.date, row.units))
                lot.read_points.append(points[-1])
        if result.entry.total_failures and (rejects := _rejects(result, points)):
            self.own_rejects[result] = rejects
            for reject in rejects:
                for lot in dict.fromkeys(point.lot for point in reject.seen_at):
                    lot.rejects.append(reject)

    def lots(self, result: Result) -> list[Lot]:
        return list(dict.fromkeys(point.lot for point in self.read_points[result]))

    def in_tests(self, lots: Iterable[Lot], tests: Collection[str]) -> list[Lot]:
        """The same lots, as each of these tests has them."""
        return [self._lots[test, lot.key] for lot in lots for test in tests if (test, lot.key) in self._lots]

    def rejects_on_lots(self, result: Result) -> list[Reject]:
        """Over all their read points, in whichever result those are."""
        return list(dict.fromkeys(reject for point in self.read_points[result] for reject in point.lot.rejects))

    def units(self, result: Result) -> int:
        most: dict[Lot, int] = {}
        for point in self.read_points[result]:
            most[point.lot] = max(most.get(point.lot, 0), point.row.units)
        return sum(most.values())

    def failures(self, result: Result) -> int:
        return count_of(self.own_rejects.get(result, ()))

    def length(self, result: Result) -> float:
        return max((point.length for point in self.read_points[result]), default=0.0)

    def failures_so_far(self, result: Result) -> int:
        """Its own, and those of its lots at earlier read points."""
        length = self.length(result)
        return count_of(reject for reject in self.rejects_on_lots(result) if self.length(reject.result) <= length)

    def lots_are_identified(self, result: Result) -> bool:
        return all(point.lot.identified for point in self.read_points[result])
