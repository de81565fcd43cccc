"""Tables of test data, read as the planner reads its own."""

import hashlib
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from qualplan.diagnostics import BadValue, InputError, Place, listing
from qualplan.reading.command_line import assignments
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.problems import Problems
from qualplan.reading.tables.columns import bind_columns, in_rows, read_column
from qualplan.reading.tables.headers import header_key, name_and_unit
from qualplan.reading.tables.rows import quantity_text
from qualplan.reading.tables.table import open_table
from qualplan.reading.validation import validate
from qualplan.schema.settings import TableFile
from qualplan.units import DIMENSIONS, Quantity, parse, parse_any
from qualplan.units.quantities import dimensions_of

STRESS_DIMENSIONS = {"temperature": "temperature", "humidity": "humidity", "swing": "temperature_difference"}
_LABELS = ("device", "stage")
_TEXT = (*_LABELS, "status", "mode")
_TIMES = ("time", "since", "start", "end")
_CONDITIONS = (*STRESS_DIMENSIONS, "junction_temperature", "voltage", "current_density")


def parse_stress(name: str, text: str) -> Quantity:
    dimension = STRESS_DIMENSIONS.get(name)
    return Quantity(parse(text, dimension), DIMENSIONS[dimension].unit) if dimension else parse_any(text)


def _unit_in_words(header: str) -> str:
    """As in "Cycles to failure" and "Start hours"."""
    words = header.casefold().replace("_", " ").split()
    return next((word for word in words if len(word) > 2 and {"time", "cycles"} & set(dimensions_of(word))), "")


class Measurements:
    """`mapping` is header=name, and `reading` a table's keys such as sheet=Data, as typed.

    `other_names` gives, by `header_key`, what further headers mean.
    """

    def __init__(
        self,
        path: Path,
        known: Collection[str],
        mapping: Sequence[str] = (),
        reading: Sequence[str] = (),
        other_names: Mapping[str, str] | None = None,
    ) -> None:
        self.problems = Problems()
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self._other_names = other_names or {}
        self._used = set(_LABELS)
        nowhere = Place(str(path))
        columns = {header: Node(name, nowhere) for header, name in assignments("--column", mapping).items()}
        typed = {"file": path.name} | assignments("--read", reading)
        left_out = typed.pop("ignore", "")
        settings = Node({key: Node(text, nowhere) for key, text in typed.items()}, nowhere)
        spec = validate(TableFile, settings, "--read", self.problems)
        self.problems.stop_if_any()
        ignore = Node([Node(header.strip(), nowhere) for header in left_out.split(",") if header], nowhere)
        entry = Node({"columns": Node(columns, nowhere), "ignore": ignore}, Place(""))
        try:
            self.table = open_table(
                spec, entry, Sources(path.parent), known, self.problems, self._other_meaning_is_known
            )
        except BadValue as error:
            raise InputError(error.at(None)) from None
        self.columns = bind_columns(self.table, columns, known, self.problems, self._names_needed())
        mapped = {name_and_unit(str(node))[0] for node in columns.values()}
        if "count" not in mapped:
            self._take_cycles_as_time()
        self._complete_units()
        self.is_at_junction = "junction_temperature" in self.columns and "temperature" not in mapped
        if self.is_at_junction:
            self._prefer_the_junction()
        self.table.settle(column.index for name, column in self.columns.items() if name not in _TEXT)
        self.name = f"{path.name}, SHA-256 {hashlib.sha256(self.table.file.content).hexdigest()[:16]}"
        if not self.table.rows:
            self.problems.error(self.table.place(None, 0), "the table has no rows", "add the data under the header")

    def _other_meaning(self, header: str) -> str | None:
        return self._other_names.get(header_key(name_and_unit(header)[0]))

    def _other_meaning_is_known(self, header: str) -> bool:
        return self._other_meaning(header) is not None

    def _names_needed(self) -> dict[str, str]:
        """A column under the name itself goes before its synonyms. An empty one, or a frequency in Hz, is none."""
        written = {header_key(name_and_unit(header)[0]) for header in self.table.headers}
        needed = {}
        for index, header in enumerate(self.table.headers):
            name, unit = name_and_unit(header)
            meant = self._other_meaning(header)
            is_measured = meant == "count" and "frequency" in dimensions_of(unit)
            if meant and header_key(meant) not in written and self.table.has_cells(index) and not is_measured:
                needed[header_key(name)] = meant
        return needed

    def _complete_units(self) -> None:
        for name, column in self.columns.items():
            if name in _TIMES and not column.unit:
                self.columns[name] = replace(column, unit=_unit_in_words(self.header(name)))
            elif name == "count" and not dimensions_of(column.unit):  # such as "pcs"
                self.columns[name] = replace(column, unit="")

    def _take_cycles_as_time(self) -> None:
        """In a mission, a number of cycles is a count. Here it is a length of test, and never a number of units."""
        if "count" not in self.columns:
            return
        header = self.header("count")
        if header_key(name_and_unit(header)[0]) != "count" and self._other_meaning(header) != "count":
            cycles = self.columns.pop("count")
            if not self.columns.keys() & {"time", "end"}:
                self.columns["time"] = replace(cycles, unit="cycles")

    def _prefer_the_junction(self) -> None:
        """It is the junction that ages. The ambient temperature then stays as a column that is not used."""
        if "temperature" in self.columns:
            self.columns["ambient temperature"] = self.columns["temperature"]
        self.columns["temperature"] = self.columns["junction_temperature"]

    def header(self, name: str) -> str:
        return self.table.headers[self.columns[name].index]

    def cells(self, name: str) -> list[str]:
        return [row[self.columns[name].index] for row in self.table.rows]

    def lines(self, chosen: Sequence[bool]) -> str:
        """The file and the chosen rows, for a message."""
        lines = [str(line) for line, is_chosen in zip(self.table.lines, chosen, strict=True) if is_chosen]
        return f"{self.table.file.name}, {'row' if len(lines) == 1 else 'rows'} {listing(lines, 5)}"

    @property
    def ignored_cells(self) -> dict[str, list[str]]:
        bound = {column.index for column in self.columns.values()}
        return {
            self.table.title(index): [row[index] for row in self.table.rows]
            for index, header in enumerate(self.table.headers)
            if index not in bound and (header or self.table.has_cells(index))
        }

    def _unused(self) -> list[str]:
        used = {column.index for name, column in self.columns.items() if name in self._used}
        names = {column.index: name for name, column in self.columns.items() if column.index not in used}
        return [name for name in names.values() if any(self.cells(name))]

    def _is_one_condition(self, name: str) -> bool:
        is_a_condition = name in _CONDITIONS or (name == "ambient temperature" and "temperature" not in self._used)
        return is_a_condition and len(set(self.cells(name))) == 1

    def _why_unused(self, name: str) -> str:
        column = f"The column '{self.header(name)}'"
        if name == "ambient temperature" and "temperature" in self._used:
            return f"{column} is not used: '{self.header('temperature')}' is, so temperatures are the junction's."
        if name in _CONDITIONS:
            return f"{column} is not used: it varies and is not in the model, so different stresses are pooled."
        return f"{column} is not used by this analysis."

    def all_notes(self) -> list[str]:
        """How the table was read. Ask after the analysis has read its columns."""
        notes = [finding.message for finding in self.problems.assumptions]
        renamed = [
            f"'{self.header(name)}' as {name}"
            for name in self.columns
            if name in self._used and header_key(name_and_unit(self.header(name))[0]) != header_key(name)
        ]
        if renamed:
            notes.append(f"Columns read: {', '.join(renamed)}.")
        for name in filter(self._is_one_condition, self._unused()):
            notes.append(f"'{self.header(name)}' is {self.cells(name)[0]} in every row, and is no part of the fit.")
        return self.notes + notes

    def all_warnings(self) -> list[str]:
        warnings = [finding.message for finding in self.problems.warnings] + self.warnings
        warnings += [self._why_unused(name) for name in self._unused() if not self._is_one_condition(name)]
        told = " ".join(warnings)
        for header, cells in self.ignored_cells.items():
            if (meant := self._other_meaning(header)) and any(cells) and f"'{header}'" not in told:
                warnings.append(f"The column '{header}' is not used, though it may give the {meant}. See --column.")
        return warnings

    def require(self, *names: str) -> None:
        for name in names:
            if name in self.columns:
                continue
            near = ", ".join(name_and_unit(header)[0] for header in self.ignored_cells) or "none"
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
        self._used.add(name)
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
