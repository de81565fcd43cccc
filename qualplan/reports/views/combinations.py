"""Which combinations of two groupings' families exist, and which are tested (after EDR-4704A, Fig. 30)."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from qualplan.reports.views.groups import UNKNOWN, values_of
from qualplan.schema.plan import Plan

_COLUMNS_PER_TABLE = 28
MOST_CELLS = 1500

Family = tuple[str, ...]


class Cell(NamedTuple):
    products: int
    tested: bool  # a vehicle is there


class DiagramRow(NamedTuple):
    label: str
    cells: list[Cell]


@dataclass(frozen=True)
class Diagram:
    tests: list[str]
    across: str
    down: str
    columns: list[str]
    rows: list[DiagramRow]

    @property
    def fits(self) -> bool:
        return len(self.columns) * len(self.rows) <= MOST_CELLS

    @property
    def slices(self) -> list[slice]:
        return [slice(start, start + _COLUMNS_PER_TABLE) for start in range(0, len(self.columns), _COLUMNS_PER_TABLE)]


def _labels(families: list[Family]) -> list[str]:
    """By the fewest leading values that tell the families apart."""
    width = next(n for n in range(1, len(families[0]) + 2) if len({family[:n] for family in families}) == len(families))
    telling = [index for index in range(width) if index == 0 or len({family[index] for family in families}) > 1]
    return [", ".join(family[index] for index in telling) for family in families]


def _family_attributes(plan: Plan, grouping: str) -> list[str]:
    return [clause.attribute for clause in plan.groupings[grouping].clauses if clause.kind == "same"]


def _diagram(plan: Plan, test: str, first: str, second: str) -> Diagram:
    first_attributes = _family_attributes(plan, first)
    second_attributes = _family_attributes(plan, second)

    def families_of(part: str) -> tuple[Family, Family]:
        values = values_of(plan, part)
        in_first = tuple([values.get(name, UNKNOWN) for name in first_attributes])
        in_second = tuple([values.get(name, UNKNOWN) for name in second_attributes])
        return in_first, in_second

    runs = [run for run in plan.runs if run.test == test]
    covered = {name for run in runs for names in run.covers.values() for name in names}
    counts = Counter(map(families_of, covered))
    tested = {families_of(run.vehicle) for run in runs}
    combinations = counts.keys() | tested
    firsts = sorted({family for family, _ in combinations})
    seconds = sorted({family for _, family in combinations})

    def cell(in_first: Family, in_second: Family) -> Cell:
        return Cell(counts[in_first, in_second], (in_first, in_second) in tested)

    if len(firsts) <= len(seconds):
        grid = [[cell(column, row) for column in firsts] for row in seconds]
        return Diagram([test], first, second, _labels(firsts), _labelled_rows(seconds, grid))
    grid = [[cell(row, column) for column in seconds] for row in firsts]
    return Diagram([test], second, first, _labels(seconds), _labelled_rows(firsts, grid))


def _labelled_rows(families: list[Family], grid: list[list[Cell]]) -> list[DiagramRow]:
    return [DiagramRow(label, cells) for label, cells in zip(_labels(families), grid, strict=True)]


def diagrams(plan: Plan) -> list[Diagram]:
    distinct: list[Diagram] = []
    for test in dict.fromkeys(run.test for run in plan.runs):
        by_family: dict[frozenset[str], str] = {}  # the corners of one family make no combination
        for name in plan.tests[test].groupings:
            by_family.setdefault(frozenset(_family_attributes(plan, name)), name)
        groupings = [name for attributes, name in by_family.items() if attributes]
        if len(groupings) < 2:
            continue
        new = _diagram(plan, test, groupings[0], groupings[1])
        twin = next((old for old in distinct if old.columns == new.columns and old.rows == new.rows), None)
        if twin:
            twin.tests.append(test)
        else:
            distinct.append(new)
    return distinct
