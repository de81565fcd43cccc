"""Tables of test data, read as the planner reads its own."""

import hashlib
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from typing import Any

from qualplan.diagnostics import BadValue, InputError, Place
from qualplan.reading.command_line import assignments
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.problems import Problems
from qualplan.reading.tables.columns import bind_columns, in_rows, read_column
from qualplan.reading.tables.rows import quantity_text
from qualplan.reading.tables.table import name_and_unit, open_table
from qualplan.reading.validation import validate
from qualplan.schema.settings import TableFile
from qualplan.units import DIMENSIONS, Quantity, parse, parse_any

STRESS_DIMENSIONS = {"temperature": "temperature", "humidity": "humidity", "swing": "temperature_difference"}


def parse_stress(name: str, text: str) -> Quantity:
    dimension = STRESS_DIMENSIONS.get(name)
    return Quantity(parse(text, dimension), DIMENSIONS[dimension].unit) if dimension else parse_any(text)


class Measurements:
    """`mapping` is header=name, and `reading` a table's keys such as sheet=Data, as typed."""

    def __init__(
        self, path: Path, known: Collection[str], mapping: Sequence[str] = (), reading: Sequence[str] = ()
    ) -> None:
        self.problems = Problems()
        nowhere = Place(str(path))
        columns = {header: Node(name, nowhere) for header, name in assignments("--column", mapping).items()}
        typed = {"file": path.name} | assignments("--read", reading)
        settings = Node({key: Node(text, nowhere) for key, text in typed.items()}, nowhere)
        spec = validate(TableFile, settings, "--read", self.problems)
        self.problems.stop_if_any()
        entry = Node({"columns": Node(columns, nowhere)}, Place(""))
        try:
            self.table = open_table(spec, entry, Sources(path.parent), known, self.problems)
        except BadValue as error:
            raise InputError(error.at(None)) from None
        self.columns = bind_columns(self.table, columns, known, self.problems)
        self.table.settle(
            column.index for name, column in self.columns.items() if name not in ("device", "stage", "status")
        )
        self.name = f"{path.name}, SHA-256 {hashlib.sha256(self.table.file.content).hexdigest()[:16]}"
        if not self.table.rows:
            self.problems.error(self.table.place(None, 0), "the table has no rows", "add the data under the header")

    @property
    def ignored(self) -> list[str]:
        used = {column.index for column in self.columns.values()}
        return [header for index, header in enumerate(self.table.headers) if header and index not in used]

    def require(self, *names: str) -> None:
        for name in names:
            if name in self.columns:
                continue
            near = ", ".join(name_and_unit(header)[0] for header in self.ignored) or "none"
            self.problems.error(
                self.table.place(None, 0),
                f"no column is called '{name}' (unused: {near})",
                f"rename one, or give --column HEADER={name}",
            )
        self.problems.stop_if_any()

    def read(
        self, name: str, parse_cell: Callable[[str], Any], optional: bool = False, numeric: bool = True
    ) -> list[Any]:
        """A numeric cell reaches `parse_cell` with its unit, and with a decimal point."""
        if name not in self.columns:
            return [None] * len(self.table.rows)
        column = self.columns[name]
        errors_before = len(self.problems.errors)
        values = read_column(
            self.table,
            column,
            lambda cell: parse_cell(quantity_text(cell, column, self.table) if numeric else cell),
            self.problems,
        )
        if not optional and len(self.problems.errors) == errors_before:
            self.refuse(name, [value is None for value in values], "a value is missing", "fill it in")
        return values

    def refuse(self, name: str, wrong: Sequence[Any], cause: str, fix: str) -> None:
        if rows := [row for row, is_wrong in enumerate(wrong) if is_wrong]:
            self.problems.errors.append(in_rows(self.table, self.columns[name].index, rows, BadValue(cause, fix)))
