"""Rows of totals, which would count everything twice."""

import math
from collections.abc import Collection

from qualplan.diagnostics import BadValue
from qualplan.reading.problems import Problems
from qualplan.reading.tables.table import Table
from qualplan.schema.records import Finding
from qualplan.schema.values import fold, folded_words
from qualplan.units import parse_number
from qualplan.units.quantities import split

_ROUNDING = 0.005
_MOST_BY_CHANCE = 3  # rows
_MOST_CHECKED = 200


def is_total(name: str) -> bool:
    return len(name) < 20 and fold(name).rstrip(":=") in folded_words("totals")


def _mentions_a_total(cell: str) -> bool:
    words = cell.split()
    return (
        len(cell) < 60
        and not cell[0].isdigit()
        and any(map(is_total, (cell, words[0], words[-1], cell[:2], cell[-2:])))
    )


def _number(cell: str, decimal: str | None) -> float:
    try:
        return parse_number(split(cell)[0], decimal or ".")
    except BadValue:
        return 0.0


def _sums_its_neighbours(table: Table, row: int, column: int, totals: Collection[int]) -> bool:
    """Of any run of rows just above it, or just below."""
    own = _number(table.rows[row][column], table.decimal)
    for others in (range(row - 1, -1, -1), range(row + 1, len(table.rows))):
        running = 0.0
        for other in others:
            running += 0.0 if other in totals else _number(table.rows[other][column], table.decimal)
            if own and math.isclose(running, own, rel_tol=_ROUNDING):
                return True
    return False


def _last_sums_the_rest(table: Table, additive: Collection[int]) -> bool:
    *body, last = table.rows
    sums = ((_number(last[at], table.decimal), [_number(row[at], table.decimal) for row in body]) for at in additive)
    return len(body) > 1 and any(own and math.isclose(math.fsum(others), own, rel_tol=1e-6) for own, others in sums)


def _check_last_row(table: Table, problems: Problems) -> None:
    """It is the sum of the others. That may be chance, as in 25, 25 and 50 %."""
    *body, last = table.rows
    has_a_gap = any(not cell and all(row[index] for row in body) for index, cell in enumerate(last))
    if not folded_words("beside_a_sum").isdisjoint(map(fold, last)):
        problems.error(table.place(len(body), 0), "this is a row of totals", "remove it")
    elif has_a_gap or len(body) > _MOST_BY_CHANCE:
        message = f"{table.file.name}: row {table.lines[-1]} is the sum of those above, and is read like them."
        problems.warnings.append(Finding(code="totals", message=f"{message} If it is a total, remove it."))


def check_totals(table: Table, additive: Collection[int], quantities: Collection[int], problems: Problems) -> None:
    """A phase may be called "total load", so beside the word it takes a sum, or a word in the place of a quantity."""
    labels = {
        row: column
        for row, cells in enumerate(table.rows)
        for column, cell in enumerate(cells)
        if cell and _mentions_a_total(cell)
    }
    for row, column in list(labels.items())[:_MOST_CHECKED]:
        cell = table.rows[row][column]
        if column in quantities or any(_sums_its_neighbours(table, row, one, labels) for one in additive):
            problems.error(table.place(row, column), f"'{cell}' is a row of totals", "remove it")
        elif is_total(cell) and len(labels) < len(table.rows):
            message = f"{table.file.name}: row {table.lines[row]} says '{cell}', and is read like the other rows."
            problems.warnings.append(Finding(code="totals", message=message))
    if table.rows and len(table.rows) - 1 not in labels and _last_sums_the_rest(table, additive):
        _check_last_row(table, problems)
