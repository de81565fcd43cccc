"""The plan turned round: for each product and test, what covers it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from qualplan.schema.plan import Plan

_TESTS_PER_TABLE = 6
_NAMES_PER_ROW = 30  # a row cannot break across pages


class Claim(NamedTuple):
    kind: str  # tested, similar or gap
    by: str = ""  # the run
    vehicle: str = ""
    reservation: str = ""
    groupings: tuple[str, ...] = ()


Cell = tuple[Claim, ...]  # empty where the test is not owed


@dataclass(frozen=True)
class CoverageRow:
    products: list[str]
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class CoverageTable:
    tests: list[str]
    rows: list[CoverageRow]


@dataclass(frozen=True)
class Gap:
    products: list[str]
    tests: list[str]
    reason: str
    remedy: str


def _claims(plan: Plan) -> Iterator[tuple[str, str, Claim]]:
    """Test, product, and a claim for one grouping."""
    for run in plan.runs:
        reservations = dict.fromkeys(run.mission_not_assessed, "mission not assessed")
        reservations |= dict.fromkeys(run.mission_not_shown, "standard met, mission not shown")
        for grouping, products in run.covers.items():
            plain = Claim("similar", run.id, run.vehicle, "", (grouping,))
            for product in products:
                if product == run.vehicle or product in reservations:
                    kind = "tested" if product == run.vehicle else "similar"
                    yield run.test, product, plain._replace(kind=kind, reservation=reservations.get(product, ""))
                else:
                    yield run.test, product, plain
    for gap in plan.unmet:
        yield gap.test, gap.product, Claim("gap", groupings=(gap.grouping,))


def cells_by_test(plan: Plan) -> dict[str, dict[str, Cell]]:
    """Only tests that some product owes."""

    @cache
    def joined(cell: Cell, claim: Claim) -> Cell:
        groupings = {other[:-1]: other.groupings for other in cell}
        groupings[claim[:-1]] = tuple(sorted(groupings.get(claim[:-1], ()) + claim.groupings))
        return tuple(sorted((Claim(*rest, names) for rest, names in groupings.items()), key=lambda one: one.groupings))

    cells: dict[str, dict[str, Cell]] = {name: {} for name, test in plan.tests.items() if test.products}
    for test, product, claim in _claims(plan):
        cells[test][product] = joined(cells[test].get(product, ()), claim)
    return cells


def coverage_rows(plan: Plan, cells: list[dict[str, Cell]]) -> list[CoverageRow]:
    alike: dict[tuple[Cell, ...], list[str]] = {}
    for product in plan.products:
        alike.setdefault(tuple(column.get(product, ()) for column in cells), []).append(product)
    return [
        CoverageRow(products[start : start + _NAMES_PER_ROW], row)
        for row, products in alike.items()
        for start in range(0, len(products), _NAMES_PER_ROW)
    ]


def coverage_tables(plan: Plan) -> list[CoverageTable]:
    cells = cells_by_test(plan)
    tests = sorted(cells, key=lambda name: (plan.tests[name].pack or "", sorted(plan.tests[name].groupings), name))
    count = -(-len(tests) // _TESTS_PER_TABLE)
    chunks = [tests[len(tests) * index // count : len(tests) * (index + 1) // count] for index in range(count)]
    return [CoverageTable(chunk, coverage_rows(plan, [cells[test] for test in chunk])) for chunk in chunks]


def gaps_of(plan: Plan) -> list[Gap]:
    """Unmet obligations, gathered where products lack the same tests for the same reason."""
    tests: dict[tuple[str, str, str], set[str]] = {}
    for gap in plan.unmet:
        tests.setdefault((gap.product, gap.reason, gap.remedy), set()).add(gap.test)
    products: dict[tuple[tuple[str, ...], str, str], list[str]] = {}
    for (product, reason, remedy), names in tests.items():
        products.setdefault((tuple(sorted(names)), reason, remedy), []).append(product)
    return [Gap(ids, list(names), reason, remedy) for (names, reason, remedy), ids in products.items()]
