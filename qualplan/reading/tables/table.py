"""A table of text cells under a header, from delimited text or a workbook."""

import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from qualplan.diagnostics import BadValue, Place, listing
from qualplan.reading.files.csv_rows import HEADER_SEARCH, Row, read_delimited
from qualplan.reading.files.decoding import decode
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import File, Sources
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.schema.records import Finding
from qualplan.schema.settings import TableFile
from qualplan.schema.values import fold
from qualplan.units.numbers import decimal_marks, is_ambiguous

_WITH_UNIT = re.compile(r"(.*?)\s*[\[(（［]([^\[\]]*)[\])）］]\s*", re.DOTALL)


def name_and_unit(header: str) -> tuple[str, str]:
    match = _WITH_UNIT.fullmatch(header) if len(header) < 300 else None
    return (match[1].strip(), match[2].strip()) if match else (header.strip(), "")


def header_key(name: str) -> str:
    """Per lot, per_lot and PerLot are one header."""
    return re.sub(r"[_.\-]", "", fold(name))


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@dataclass
class Table:
    file: File
    sheet: str | None
    headers: list[str]
    header_line: int
    rows: list[list[str]]
    lines: list[int]
    decimal: str | None  # the mark that settles 1,000; None refuses it
    decimal_is_stated: bool = False
    typed: set[str] | None = None  # in a workbook, the cells that hold text

    def place(self, row: int | None, column: int) -> Place:
        """Row None is the header."""
        line = self.header_line if row is None else self.lines[row]
        return Place(
            self.file.shown,
            line,
            column + 1,
            f"sheet {self.sheet}, row {line}, column {_letters(column)}" if self.sheet else "",
        )

    def settle(self, numeric_columns: Iterable[int]) -> None:
        """Takes the decimal mark from the numbers themselves. Part numbers such as 1.10 have no say."""
        marks: set[str] = set()
        for column in numeric_columns:
            cells = {row[column] for row in self.rows}
            marks |= decimal_marks(cells if self.typed is None else cells & self.typed)
            exact = set() if self.typed is None else set(filter(is_ambiguous, cells - self.typed))
            for row in self.rows if exact else ():
                if row[column] in exact:  # a number cell: 1.125 is 1.1250 under any convention
                    row[column] = re.sub(r"\.\d+", r"\g<0>0", row[column], count=1)
        if marks and not self.decimal_is_stated:
            self.decimal = marks.pop() if len(marks) == 1 else None


def _under_header(table: Table, rows: list[Row], recognised: Callable[[list[str]], int], problems: Problems) -> Table:
    head = [(recognised(cells), len(set(filter(None, cells)))) for _, cells in rows[:HEADER_SEARCH]]
    position = max(range(len(head)), key=lambda index: (head[index][0] or 0, head[index][1] * (not head[index][0])))
    table.header_line, table.headers = rows[position]
    width, body = len(table.headers), [row for row in rows[position + 1 :] if row[1] != table.headers]
    if position:
        problems.assumptions.append(
            Finding(
                code="title-rows",
                message=f"{table.file.name}: the rows above row {table.header_line} are taken as a title.",
            )
        )
    if not table.sheet and (long := [line for line, cells in body if len(cells) > width and any(cells[width:])]):
        cause = f"more cells than the header has, so values may have slipped (rows {listing(list(map(str, long)), 5)})"
        problems.error(
            Place(table.file.shown, long[0], width + 1), cause, "put quotes round cells that hold the delimiter"
        )
    table.rows = [cells if len(cells) == width else (cells + [""] * width)[:width] for _, cells in body]
    table.lines = [line for line, _ in body]
    return table


def read_table(file: File, spec: TableFile, recognised: Callable[[list[str]], int], problems: Problems) -> Table:
    """`recognised` counts the known headers in a row, which finds the sheet, the delimiter and the header."""
    table = Table(file, None, [], 0, [], [], {"point": ".", "comma": ",", None: None}[spec.decimal], bool(spec.decimal))
    if file.content.startswith(b"\xd0\xcf\x11\xe0"):
        raise BadValue(
            f"'{file.shown}' is an old .xls workbook, or has a password", "save it as xlsx, without a password"
        )
    if file.content.startswith(b"PK\x03\x04"):
        from qualplan.reading.files.workbooks import read_sheet

        sheet = read_sheet(file, spec.sheet, recognised)
        rows, table.sheet, table.typed = sheet.rows, sheet.name, sheet.typed
        if sheet.others and not spec.sheet:
            problems.assumptions.append(
                Finding(
                    code="sheet",
                    message=f"{file.name}: the sheet {sheet.name} is read, and not {listing(sheet.others)}.",
                )
            )
    else:
        rows, delimiter = read_delimited(decode(file, problems, spec.encoding, is_table=True), file.shown, recognised)
        table.decimal = table.decimal or ("." if delimiter == "," else None)
    if not rows:
        raise BadValue(f"'{file.shown}' is empty", "give it a header and rows")
    return _under_header(table, rows, recognised, problems)


def open_table(spec: TableFile, node: Node, sources: Sources, known: Collection[str], problems: Problems) -> Table:
    mapped, keys = set(map(fold, section_of(node, "columns"))), set(map(header_key, known))

    def recognised(cells: list[str]) -> int:
        return sum(fold(cell) in mapped or header_key(name_and_unit(cell)[0]) in keys for cell in set(cells[:2000]))

    return read_table(sources.open(spec.file, node.place), spec, recognised, problems)
