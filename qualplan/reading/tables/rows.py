"""A table's rows as nodes, so that they are validated exactly like YAML."""

import re
from collections.abc import Collection

from qualplan.diagnostics import BadValue
from qualplan.reading.files.nodes import Node
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.tables.columns import Column, bind_columns, read_column
from qualplan.reading.tables.table import Table
from qualplan.units import parse_number
from qualplan.units.dates import day_comes_first, parse_date
from qualplan.units.quantities import split


def quantity_text(cell: str, column: Column, table: Table) -> str:
    """The cell with a decimal point and its unit, whatever the table's convention."""
    digits, unit = split(cell)
    if re.match(r"[0-9.,+-]", unit):
        raise BadValue(f"'{cell}' is not one quantity", "write a number and its unit")
    return f"{parse_number(digits, table.decimal):.15g} {unit or column.unit}".strip() if digits else cell


def row_nodes(
    table: Table, spec: Node, known: Collection[str], verbatim: Collection[str], problems: Problems
) -> list[Node]:
    """Columns in `verbatim` hold text; the others hold quantities. The spec's defaults fill what is left out."""
    rows = [dict(section_of(spec, "defaults")) for _ in table.rows]
    columns = bind_columns(table, section_of(spec, "columns"), known, problems)
    table.settle(column.index for name, column in columns.items() if name not in verbatim)
    day_first = day_comes_first(row[columns["date"].index] for row in table.rows) if "date" in columns else None
    for name, column in columns.items():

        def parse(cell: str, name: str = name, column: Column = column) -> str:
            if name == "date":
                return parse_date(cell, day_first).isoformat()
            return cell if name in verbatim else quantity_text(cell, column, table)

        for index, text in enumerate(read_column(table, column, parse, problems)):
            if text is not None:
                rows[index][name] = Node(text, table.place(index, column.index))
    return [Node(row, table.place(index, 0)) for index, row in enumerate(rows)]
