"""A table's rows as nodes, so that they are validated exactly like YAML."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping

from qualplan.diagnostics import BadValue
from qualplan.reading.files.nodes import Node
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.tables.columns import Column, in_rows, read_column
from qualplan.reading.tables.table import Table
from qualplan.schema.values import is_in_doubt, is_spreadsheet_error, is_unknown
from qualplan.units import parse_number
from qualplan.units.clock import elapsed_hours
from qualplan.units.dates import day_comes_first, parse_date
from qualplan.units.quantities import dimensions_of, split

_DOUBT_FIX = "fill it in, or clear it if it does not apply"
_DATES = ("date", "started")
_PERIOD = re.compile(r"(?:/|\bper )\s*(\w+)$")


def elapsed_in(cell: str, column: Column, table: Table) -> float | None:
    """Hours, if the cell is a time with colons."""
    hours = elapsed_hours(cell, column.unit)
    is_a_time_cell = table.typed is not None and cell not in table.typed
    if hours and is_a_time_cell and ":" not in column.unit and hours != elapsed_hours(cell, ""):
        cause = f"'{cell}' is formatted as hours and minutes, and the header says {column.unit}"
        raise BadValue(cause, "head the column [h:mm] or [mm:ss]")
    return hours


def refuse_doubt(table: Table, columns: Iterable[Column], problems: Problems) -> None:
    """Where a missing value would fall back on a milder one, or on a pass."""
    for column in columns:
        cells = {row[column.index] for row in table.rows}
        doubts = {cell for cell in cells if is_in_doubt(cell) and not is_spreadsheet_error(cell)}
        if rows := [at for at, row in enumerate(table.rows) if row[column.index] in doubts]:
            error = BadValue(f"'{table.rows[rows[0]][column.index]}' leaves the value in doubt", _DOUBT_FIX)
            problems.errors.append(in_rows(table, column.index, rows, error))


def quantity_text(cell: str, column: Column, table: Table) -> str:
    """The cell with a decimal point and its unit, whatever the table's convention."""
    is_a_time = ":" in column.unit or "time" in dimensions_of(column.unit)
    if is_a_time and (hours := elapsed_in(cell, column, table)) is not None:
        return f"{hours:.15g} h"
    digits, unit = split(cell)
    if unit and (period := _PERIOD.search(column.unit)) and "time" in dimensions_of(unit):
        unit += "/" + period[1]  # 500 h, under "Hours per year"
    if re.match(r"[0-9.,+-]", unit):
        raise BadValue(f"'{cell}' is not one quantity", "write a number and its unit")
    return f"{parse_number(digits, table.decimal):.15g} {unit or column.unit}".strip() if digits else cell


def _cell_text(name: str, column: Column, table: Table, verbatim: bool, may_be_notation: bool) -> Callable[[str], str]:
    if may_be_notation and not verbatim:
        return lambda cell: cell if split(cell)[1] else quantity_text(cell, Column(column.index), table)
    if name in _DATES:
        day_first = day_comes_first(row[column.index] for row in table.rows)
        return lambda cell: parse_date(cell, day_first).isoformat()
    return str if verbatim else lambda cell: quantity_text(cell, column, table)


def row_nodes(
    table: Table,
    spec: Node,
    columns: Mapping[str, Column],
    verbatim: Collection[str],
    problems: Problems,
    keep_unknown: Collection[str] = (),
    notations: Collection[str] = (),
) -> list[Node]:
    """Columns in `verbatim` hold text; the others hold quantities. The spec's defaults fill what is left out.

    An empty cell or a placeholder gives no node, except in the columns of `keep_unknown`. In those of `notations`, a
    cell that is more than a number stays as it is.
    """
    rows = [dict(section_of(spec, "defaults")) for _ in table.rows]
    table.settle(column.index for name, column in columns.items() if name not in verbatim)
    for name, column in columns.items():
        texts = read_column(
            table, column, _cell_text(name, column, table, name in verbatim, name in notations), problems
        )
        for index, text in enumerate(texts):
            if text is not None:
                rows[index][name] = Node(text, table.place(index, column.index))
            elif name in keep_unknown and is_unknown(cell := table.rows[index][column.index]):
                rows[index].setdefault(name, Node(cell, table.place(index, column.index)))
    return [Node(row, table.place(index, 0)) for index, row in enumerate(rows)]
