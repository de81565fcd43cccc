"""Matches a table's headers to what they mean, and reads a column of cells."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import TypeVar

from qualplan.diagnostics import BadValue, Diagnostic, Place, counted, in_several, listing, mistake_in, suggest
from qualplan.reading.files.nodes import Node
from qualplan.reading.problems import Problems
from qualplan.reading.tables.table import Table, headed, header_key, name_and_unit
from qualplan.schema.records import Finding
from qualplan.schema.values import fold, is_unknown
from qualplan.units import parse
from qualplan.units.quantities import dimensions_of

_Value = TypeVar("_Value")
_SPREADSHEET_ERROR = re.compile(r"#[A-Z/0]+[!?]|#{3,}")


@dataclass(frozen=True)
class Column:
    index: int
    unit: str = ""


def _unit(header: str, mapped_unit: str, place: Place, problems: Problems) -> str:
    """The header's own unit serves where the mapping gives none, and must not contradict it."""
    own = name_and_unit(header)[1]
    if shared := set(dimensions_of(own)) & set(dimensions_of(mapped_unit)):
        dimension = min(shared)
        if parse(f"7 {own}", dimension) != parse(f"7 {mapped_unit}", dimension):
            problems.error(
                place, f"the header '{header}' is in {own}, and the mapping says {mapped_unit}", "make them agree"
            )
    return mapped_unit or (own if dimensions_of(own) else "")


def columns_headed(table: Table, headers: Node | None, problems: Problems) -> list[int]:
    items = headers.items if headers else []
    return [index for item in items for index in headed(table, str(item), item.place, problems)[:1]]


def bind_columns(
    table: Table,
    mapping: dict[str, Node],
    known: Collection[str],
    problems: Problems,
    other_names: Mapping[str, str] | None = None,
    read_elsewhere: Collection[int] = (),
) -> dict[str, Column]:
    """Columns by what they hold: first by the user's mapping, then by headers that are known names.

    `other_names` gives, by `header_key`, what further headers mean.
    """
    columns: dict[str, Column] = {}

    def bind(name: str, column: Column) -> None:
        if name in columns:
            first = table.headers[columns[name].index]
            second = table.headers[column.index]
            problems.error(table.place(None, column.index), f"'{first}' and '{second}' both give {name}", "keep one")
        columns.setdefault(name, column)

    for header, node in mapping.items():
        name, unit = name_and_unit(str(node))
        matches = headed(table, header, node.key, problems)
        if name not in known:
            problems.error(node.place, f"a column cannot give '{name}': it is not declared", suggest(name, known))
            continue
        for index in matches:
            bind(name, Column(index, _unit(table.headers[index], unit, node.place, problems)))

    mapped = set(map(fold, mapping))
    by_key = {**(other_names or {}), **{header_key(name): name for name in sorted(known)}}
    explicit = set(columns)
    ignored = []
    for index, header in enumerate(table.headers):
        name, unit = name_and_unit(header)
        if not header and table.has_cells(index):
            ignored.append(table.title(index))
        if not header or fold(header) in mapped:
            continue
        meant = name if name in known else by_key.get(header_key(name))
        if meant and meant not in explicit:
            bind(meant, Column(index, unit))
        elif index not in read_elsewhere:
            ignored.append(header)
    if ignored:
        message = f"{table.file.name}: {counted(len(ignored), 'column')} ignored: {listing(ignored, 40)}."
        problems.assumptions.append(Finding(code="ignored-columns", message=message))
    return columns


def read_column(
    table: Table,
    column: Column,
    parse_cell: Callable[[str], _Value],
    problems: Problems,
    unknown: Callable[[str], bool] = is_unknown,
) -> list[_Value | None]:
    """One value a row, None where it is unknown or wrong. Rows with the same mistake give one error."""
    cells = [row[column.index] for row in table.rows]
    values: dict[str, _Value | None] = {}
    wrong: dict[str, BadValue] = {}
    for cell in set(cells):
        try:
            if _SPREADSHEET_ERROR.fullmatch(cell):
                raise BadValue(
                    f"'{cell}' is a formula's error, or it has no saved value", "recalculate in Excel, and save"
                )
            values[cell] = None if unknown(cell) else parse_cell(cell)
        except BadValue as error:
            values[cell] = None
            wrong[cell] = error
    if wrong:
        for rows in _rows_by_mistake(cells, wrong):
            first_cell = cells[rows[0]]
            problems.errors.append(in_rows(table, column.index, rows, wrong[first_cell]))
    return [values[cell] for cell in cells]


def _rows_by_mistake(cells: list[str], wrong: dict[str, BadValue]) -> list[list[int]]:
    mistakes: dict[str, list[int]] = {}
    for row, cell in enumerate(cells):
        if cell in wrong:
            mistakes.setdefault(mistake_in(wrong[cell].cause), []).append(row)
    return list(mistakes.values())


def in_rows(table: Table, column: int, rows: list[int], error: BadValue) -> Diagnostic:
    cause = in_several(f"{table.headers[column]}: {error.cause}", [table.lines[row] for row in rows])
    return Diagnostic(table.place(rows[0], column), cause, error.fix)
