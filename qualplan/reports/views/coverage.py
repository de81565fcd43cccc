"""The plan turned round: for each product, test and grouping, what covers it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from qualplan.reports.views.groups import Group
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.history import Credit, Reservation
from qualplan.schema.recorded.runs import Run

_COLUMNS_PER_TABLE = 5
_NAMES_PER_ROW = 40  # a row cannot break across pages


class Claim(NamedTuple):
    kind: str  # tested, similar, judged, waived or gap
    vehicle: str = ""
    link: str = ""  # a group's id
    reservation: str = ""
    earlier: bool = False  # by a result, not by a run
    is_document: bool = False


Claims = dict[str, Claim]  # by product; absent where the test is not owed


@dataclass(frozen=True)
class CoverageColumn:
    """Tests that cover every product alike share a column."""

    tests: list[str]
    grouping: str
    claims: Mapping[str, Claim]


@dataclass(frozen=True)
class CoverageTable:
    columns: list[CoverageColumn]
    rows: list[tuple[list[str], tuple[Claim | None, ...]]]


@dataclass(frozen=True)
class Gap:
    products: list[str]
    tests: list[str]
    reason: str
    remedy: str


def claims_of(plan: Plan, groups: list[Group]) -> dict[tuple[str, str], Claims]:
    """By test and grouping, for the tests that some product owes."""
    claims: dict[tuple[str, str], Claims] = {
        (name, grouping): {}
        for name, test in plan.tests.items()
        if test.products
        for grouping in sorted(test.groupings)
    }
    links = {(*by, group.grouping, group.members[0]): group for group in groups for by in group.by}
    covering: list[tuple[Run | Credit, str]] = [
        *((run, run.id) for run in plan.covering),
        *((credit, credit.result) for credit in plan.credited),
    ]
    for run, by in covering:
        for grouping, products in run.covers.items():
            group = links[run.test, by, grouping, products[0]]
            plain = Claim(
                "similar",
                group.vehicle,
                group.id,
                earlier=isinstance(run, Credit),
                is_document=plan.tests[run.test].is_evidence,
            )
            cells = claims[run.test, grouping]
            cells |= dict.fromkeys(products, plain)
            cells |= dict.fromkeys(run.by_judgment.get(grouping, ()), plain._replace(kind="judged"))
            if group.vehicle in products:
                cells[group.vehicle] = plain._replace(kind="tested")
    for kind, entries in (("waived", plan.waived), ("gap", plan.unmet)):
        for entry in entries:
            claims[entry.test, entry.grouping][entry.product] = Claim(kind)
    for reservation in plan.reservations:
        if reservation.code != "by-judgment":  # which the kind of claim shows
            _reserve(claims, reservation)
    return claims


def _reserve(claims: dict[tuple[str, str], Claims], reservation: Reservation) -> None:
    @cache
    def reserved(claim: Claim) -> Claim:
        return claim._replace(reservation="; ".join(filter(None, [claim.reservation, reservation.message])))

    for (test, grouping), cells in claims.items():
        if test == reservation.test and reservation.grouping in (None, grouping):
            for product in reservation.products:
                if product in cells:
                    cells[product] = reserved(cells[product])


def coverage_tables(products: Iterable[str], claims: dict[tuple[str, str], Claims]) -> list[CoverageTable]:
    columns: list[CoverageColumn] = []
    for (test, grouping), cells in sorted(claims.items(), key=lambda entry: entry[0][::-1]):
        twin = next((column for column in columns if column.grouping == grouping and column.claims == cells), None)
        if twin:
            twin.tests.append(test)
        else:
            columns.append(CoverageColumn([test], grouping, cells))
    count, tables = -(-len(columns) // _COLUMNS_PER_TABLE), []
    for index in range(count):
        some = columns[len(columns) * index // count : len(columns) * (index + 1) // count]
        alike: dict[tuple[Claim | None, ...], list[str]] = {}
        for product in products:
            alike.setdefault(tuple([column.claims.get(product) for column in some]), []).append(product)
        rows = [
            (names[start : start + _NAMES_PER_ROW], row)
            for row, names in alike.items()
            for start in range(0, len(names), _NAMES_PER_ROW)
        ]
        tables.append(CoverageTable(some, rows))
    return tables


def gathered(entries: Iterable[tuple[str, str, str, str]]) -> list[Gap]:
    """From (product, test, reason, remedy), one entry for products that lack the same tests for the same reason."""
    tests: dict[tuple[str, str, str], set[str]] = {}
    for product, test, reason, remedy in entries:
        tests.setdefault((product, reason, remedy), set()).add(test)
    products: dict[tuple[tuple[str, ...], str, str], list[str]] = {}
    for (product, reason, remedy), names in tests.items():
        products.setdefault((tuple(sorted(names)), reason, remedy), []).append(product)
    return [Gap(ids, list(names), reason, remedy) for (names, reason, remedy), ids in products.items()]


def gaps_of(plan: Plan) -> list[Gap]:
    return gathered((gap.product, gap.test, gap.reason, gap.remedy) for gap in plan.unmet)
