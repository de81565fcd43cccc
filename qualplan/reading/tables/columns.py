"""Matches a table's headers to what they mean, and reads a column of cells."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Literal, TypeVar

from qualplan.diagnostics import BadValue, Diagnostic, Place, counted, in_several, listing, mistake_in, suggest
from qualplan.reading.files.csv_rows import NEVER_CALCULATED
from qualplan.reading.files.nodes import Node
from qualplan.reading.problems import Problems
from qualplan.reading.tables.headers import (
    header_key,
    holds_figures,
    looks_like_a_stress,
    name_and_unit,
    resembled,
    usual_meaning,
)
from qualplan.reading.tables.table import Table, headed
from qualplan.reading.tables.totals import check_totals
from qualplan.schema.records import Finding
from qualplan.schema.values import is_spreadsheet_error, is_unknown
from qualplan.units import parse
from qualplan.units.quantities import dimensions_of

_Value = TypeVar("_Value")
_A_RATE = re.compile(r"(?i)(\bper |\bpro |/)(year|month|week|day|jahr|tag)|annual|yearly|daily|p\.a\.|年間|每年")
_ADDITIVE = {"duration", "share", "count", "time", "units", "failures", "hours"}
_LEVELS = {"temperature", "junction_temperature", "swing", "low", "high"}
_ALTERNATIVES = [("share", "duration"), ("duration", "share"), ("count", "duration"), ("count", "share")]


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


class _Binding:
    def __init__(self, table: Table, known: Collection[str], problems: Problems) -> None:
        self.table = table
        self.known = known
        self.problems = problems
        self.columns: dict[str, Column] = {}
        self.taken: set[int] = set()

    def bind(self, name: str, column: Column) -> None:
        if name in self.columns:
            first, second = (self.table.headers[one.index] for one in (self.columns[name], column))
            cause = f"'{first}' and '{second}' both give {name}"
            self.problems.error(self.table.place(None, column.index), cause, "keep one")
        self.columns.setdefault(name, column)
        self.taken.add(column.index)

    def free(self) -> list[tuple[int, str]]:
        return [(index, header) for index, header in enumerate(self.table.headers) if index not in self.taken]

    def by_mapping(self, mapping: dict[str, Node]) -> None:
        for header, node in mapping.items():
            name, unit = name_and_unit(str(node))
            matches = headed(self.table, header, node.key, self.problems)
            self.taken.update(matches)
            if name not in self.known:
                cause = f"a column cannot give '{name}': it is not declared"
                self.problems.error(node.place, cause, suggest(name, self.known))
                continue
            for index in matches:
                self.bind(name, Column(index, _unit(self.table.headers[index], unit, node.place, self.problems)))

    def by_name(self, other_names: Mapping[str, str], with_synonyms: Collection[str]) -> None:
        by_key = {**other_names, **{header_key(name): name for name in sorted(self.known)}}
        mapped = set(self.columns)
        for index, header in self.free():
            name, unit = name_and_unit(header)
            meant = name if name in self.known else by_key.get(header_key(name))
            usual = usual_meaning(header, with_synonyms)
            if meant and usual and (unit or usual.name == meant):  # as in "temperature (junction)" and "count [/day]"
                meant, unit = usual
            if header and meant and meant not in mapped:
                self.bind(meant, Column(index, unit))

    def by_synonym(self, names: Collection[str]) -> None:
        given = set(self.columns)
        for index, header in self.free():
            usual = usual_meaning(header, names)
            if usual and usual.name not in given and self.table.has_cells(index):
                self.bind(usual.name, Column(index, usual.unit))
        for name, other in _ALTERNATIVES:
            if name in self.columns.keys() - given and other in self.columns and self._overlap(name, other):
                self.taken.remove(self.columns.pop(name).index)

    def _overlap(self, *names: str) -> bool:
        return any(all(row[self.columns[name].index] for name in names) for row in self.table.rows)

    def tell_ignored(self, ignored: list[int], bears: Callable[[int], object]) -> None:
        table = self.table
        titles = [table.title(index) for index in ignored if table.headers[index] or table.has_cells(index)]
        if titles:
            message = f"{table.file.name}: {counted(len(titles), 'column')} ignored: {listing(titles, 40)}."
            self.problems.assumptions.append(Finding(code="ignored-columns", message=message))
        grave = [table.title(index) for index in ignored if table.has_cells(index) and bears(index)]
        if grave:
            names = listing([f"'{header}'" for header in grave])
            message = (
                f"{table.file.name}: {names} may bear on the answer, and is not read. Map it, or list it under ignore."
            )
            self.problems.warnings.append(Finding(code="ignored-columns", message=message))


def _check_title(table: Table, problems: Problems) -> None:
    for line, cells in table.above:
        if _A_RATE.search(" ".join(cells)) or sum(bool(re.fullmatch(r"-?[\d.,]+", cell)) for cell in cells) > 1:
            message = (
                f"{table.file.name}: row {line} is taken as a title, and may bear on the answer. "
                "Move what counts into the table, as in 'duration [h/year]'."
            )
            problems.warnings.append(Finding(code="title-rows", message=message))
            return


def bind_columns(
    table: Table,
    mapping: dict[str, Node],
    known: Collection[str],
    problems: Problems,
    other_names: Mapping[str, str] | None = None,
    read_elsewhere: Collection[int] = (),
    holds: Literal["stresses", "parts", "results"] = "stresses",
) -> dict[str, Column]:
    """Columns by what they hold: first by the user's mapping, then by known names, then by their synonyms.

    `other_names` gives, by `header_key`, what further headers mean. Attributes of parts are the project's own words,
    and have no synonyms. Those of results come in the mapping, since one column's meaning rests on the others.
    """
    with_synonyms = {"stresses": known, "parts": {"id"} & set(known), "results": ()}[holds]
    binding = _Binding(table, known, problems)
    binding.by_mapping(mapping)
    binding.by_name(other_names or {}, with_synonyms)
    binding.by_synonym(with_synonyms)
    columns = binding.columns
    missing = set(known) - columns.keys()
    bears: dict[str, Callable[[int], object]] = {
        "stresses": lambda index: (
            looks_like_a_stress(table.headers[index], known)
            or holds_figures(table.headers[index], [row[index] for row in table.rows])
        ),
        "parts": lambda index: resembled(table.headers[index], missing),
        "results": lambda index: False,
    }
    binding.tell_ignored([index for index, _ in binding.free() if index not in read_elsewhere], bears[holds])
    if holds == "stresses":
        additive = [column.index for name, column in columns.items() if name in _ADDITIVE]
        quantities = [column.index for name, column in columns.items() if name in _ADDITIVE | _LEVELS]
        _check_title(table, problems)
        check_totals(table, additive, quantities, problems)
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
            if cell == NEVER_CALCULATED:
                raise BadValue("this formula was never calculated", "open the workbook in Excel, and save it")
            if is_spreadsheet_error(cell):
                raise BadValue(
                    f"'{cell}' is a formula's error", "mend the formula, or clear the cell if the value is unknown"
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
