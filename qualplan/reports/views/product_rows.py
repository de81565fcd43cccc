"""Each product once, with the runs and results that cover it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from qualplan.reports.views.tables import Block, Cell, Column, Table, batches
from qualplan.reports.wording import named, with_customers_number
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.history import Credit
from qualplan.schema.recorded.runs import Run

_NAMES_IN_A_ROW = 40  # a row cannot break across pages
_PAGE_WIDTH = 186  # in characters


class Cover(NamedTuple):
    test: str
    by: str  # a run, or a result
    vehicle: str
    is_earlier: bool
    by_judgment: bool

    @property
    def words(self) -> str:
        words = f"{self.test} by result {self.by}" if self.is_earlier else self.by
        return f"{words} (by judgment)" if self.by_judgment else words


@dataclass
class Covered:
    covers: dict[Cover, list[str]] = field(default_factory=dict)  # each with its groupings
    unmet: dict[str, None] = field(default_factory=dict)
    waived: dict[str, None] = field(default_factory=dict)

    @property
    def exceptions(self) -> str:
        kinds = (("NOT COVERED in", self.unmet), ("Waived:", self.waived))
        return " ".join(f"{words} {named(list(tests), 40)}." for words, tests in kinds if tests)


def covered_by(plan: Plan) -> dict[str, Covered]:
    covered = {product: Covered() for product in plan.products}
    vehicles = {result.id: result.vehicle for result in plan.results}
    entries: list[tuple[Run | Credit, str]] = [(run, run.id) for run in plan.covering]
    entries += [(credit, name) for credit in plan.credited for name in credit.results]
    for entry, by in sorted(entries, key=lambda pair: plan.tests[pair[0].test].position):
        vehicle = entry.vehicle if isinstance(entry, Run) else vehicles[by]
        plain = Cover(entry.test, by, vehicle, is_earlier=isinstance(entry, Credit), by_judgment=False)
        for grouping, products in entry.covers.items():
            judged = set(entry.by_judgment.get(grouping, ()))
            for product in products:
                cover = plain._replace(by_judgment=True) if product in judged else plain
                covered[product].covers.setdefault(cover, []).append(grouping)
    for gap in plan.unmet:
        covered[gap.product].unmet[gap.test] = None
    for waiver in plan.waived:
        covered[waiver.product].waived[waiver.test] = None
    return covered


def _by_vehicle(covered: Covered) -> dict[str, list[str]]:
    by_vehicle: dict[str, list[str]] = {}
    for cover in covered.covers:
        by_vehicle.setdefault(cover.vehicle, []).append(cover.words)
    return by_vehicle


def printed_name(plan: Plan, product: str) -> str:
    return with_customers_number(product, plan.products[product].get("customer_part_number"))


def product_table(plan: Plan, covered: dict[str, Covered]) -> Table:
    """Neighbours that are covered alike share a row, so the order stays that of the alphabet."""
    stretches: list[tuple[list[Cell], list[str]]] = []
    for product, own in covered.items():
        by_vehicle = _by_vehicle(own)
        itself = ", ".join(by_vehicle.pop(product, ()))
        others = "; ".join(f"{vehicle} in {', '.join(runs)}" for vehicle, runs in by_vehicle.items())
        if not (own.covers or own.exceptions):
            others = "It owes no test."
        row = [Cell(itself, "names"), Cell(others, "names", bold=tuple(by_vehicle)), Cell(own.exceptions, "alarm")]
        if not stretches or stretches[-1][0] != row:
            stretches.append((row, []))
        stretches[-1][1].append(printed_name(plan, product))
    columns = [Column("Product", 13), Column("Tested itself in", 22), Column("By similarity to", 65)]
    if not any(row[1].text for row, _ in stretches):
        columns[1] = Column("Tested itself in", 87)
    columns.append(Column("Exceptions", 20))
    blocks = [
        Block([[Cell(", ".join(some), "names strong"), *row]], style="findable")
        for row, names in stretches
        for some in batches(names, _NAMES_IN_A_ROW)
    ]
    return Table(columns, blocks, "sortable").without_empty_columns()


class Index(NamedTuple):
    """A line for each product, which is quicker to lay out than a table."""

    entries: list[str]
    columns: int

    @property
    def lines(self) -> list[str]:
        return [line for entry in self.entries for line in _wrapped(entry, _PAGE_WIDTH // self.columns)]


def _wrapped(entry: str, width: int) -> Iterator[str]:
    while len(entry) > width and (cut := entry.rfind(", ", 0, width)) > 0:
        yield entry[: cut + 1]
        entry = " " * 6 + entry[cut + 2 :]
    yield from (entry[start : start + width] for start in range(0, len(entry), width))


def product_index(plan: Plan, covered: dict[str, Covered]) -> Index:
    entries = []
    for product, own in covered.items():
        runs = ", ".join([*(cover.words for cover in own.covers), *filter(None, [own.exceptions])])
        entries.append(f"{printed_name(plan, product)}:  {runs or 'owes no test'}")
    usual = sorted(map(len, entries))[len(entries) * 3 // 4] if entries else 0
    return Index(entries, 2 if usual <= _PAGE_WIDTH // 2 else 1)
