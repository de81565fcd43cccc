"""A table of text cells, from a CSV file."""

import csv
import io
from collections.abc import Collection
from dataclasses import dataclass

from qualplan.diagnostics import BadValue, Place
from qualplan.reading.decoding import decode
from qualplan.reading.nodes import Node
from qualplan.reading.problems import Problems
from qualplan.reading.sources import File, Sources
from qualplan.schema.settings import TableFile


@dataclass(frozen=True)
class Table:
    file: File
    headers: list[str]
    header_line: int
    rows: list[list[str]]
    lines: list[int]
    decimal: str | None = "."

    def place(self, row: int | None, column: int) -> Place:
        """Row None is the header."""
        line = self.header_line if row is None else self.lines[row]
        return Place(self.file.shown, line, column + 1)


def open_table(spec: TableFile, node: Node, sources: Sources, known: Collection[str], problems: Problems) -> Table:
    return read_table(sources.open(spec.file, node.place))


def read_table(file: File) -> Table:
    reader = csv.reader(io.StringIO(decode(file), newline=""))
    numbered = [(reader.line_num, [cell.strip() for cell in row]) for row in reader if any(row)]
    if not numbered:
        raise BadValue(f"'{file.shown}' is empty", "give it a header and rows")
    (header_line, headers), *body = numbered
    rows = [row + [""] * (len(headers) - len(row)) for _, row in body]
    return Table(file, headers, header_line, rows, [line for line, _ in body])
