"""Columns of attributes, and of the dies, packages and processes that a row names."""

from collections.abc import Mapping, Sequence
from functools import partial

from qualplan.diagnostics import BadValue, counted, listing
from qualplan.reading.descriptions import COMPONENTS, NAMED, Describer, Values, combine
from qualplan.reading.files.csv_rows import ZERO_AS_DASH
from qualplan.reading.files.nodes import Node
from qualplan.reading.tables.columns import Column, in_rows, read_column
from qualplan.reading.tables.table import Table
from qualplan.reading.tables.totals import is_total
from qualplan.schema.records import Finding
from qualplan.schema.values import Value, parse_value, set_members, show_value
from qualplan.units import DIMENSIONS


class AttributeRows:
    """The values of each row of a table."""

    def __init__(self, table: Table, describer: Describer) -> None:
        self.table = table
        self.describer = describer
        self.problems = describer.problems
        self.rows: list[Values] = [{} for _ in table.rows]

    def refuse(self, column: int, rows: list[int], cause: str, fix: str) -> None:
        if rows:
            self.problems.errors.append(in_rows(self.table, column, rows, BadValue(cause, fix)))

    def _is_total(self, name: str, row: int) -> bool:
        """Excel names a subtotal like "Fab 2 Total"."""
        group, _, word = name.rpartition(" ")
        rows = self.table.rows
        return is_total(name) or (bool(group) and is_total(word) and (group in rows[row - 1] or not all(rows[row])))

    def names(self, column: int) -> list[str | None]:
        """None where the cell is a formula's error. A placeholder is a name like any other."""
        names = read_column(self.table, Column(column), str, self.problems, unknown=lambda cell: False)
        totals = [index for index, name in enumerate(names) if name and self._is_total(name, index)]
        # Amid complete rows, Summa or Soma may be the name of a part.
        named_so = [index for index in totals if index < len(names) - 1 and all(self.table.rows[index])]
        self.refuse(column, sorted({*totals} - {*named_so}), "this is a row of totals, not a product", "remove it")
        for index in named_so:
            message = (
                f"{self.table.file.name}: row {self.table.lines[index]} says '{names[index]}', and is read as a name."
            )
            self.problems.warnings.append(Finding(code="totals", message=message))
        return names

    def _cell(self, name: str, column: Column, text: str) -> Value:
        describer = self.describer
        return describer.checked(name, parse_value(text, describer.attributes[name], column.unit, self.table.decimal))

    def _warn_of_lists(self, name: str, cells: set[str]) -> None:
        """A comma may be part of a name, as in "Amkor, Korea", unless what it parts stands alone elsewhere."""
        lists = [
            cell for cell in cells if "|" in cell or (len(own := set_members(cell)) > 1 and not cells.isdisjoint(own))
        ]
        if lists:
            message = (
                f"{self.table.file.name}: '{min(lists)}' is read as one {name}. If a part is made in several ways, "
                "give each build a row."
            )
            self.problems.warnings.append(Finding(code="several-values", message=message))

    def add_columns(self, columns: Mapping[str, Column]) -> None:
        describer, attributes = self.describer, self.describer.attributes
        own = {name: column for name, column in columns.items() if name in attributes}
        self.table.numbers.pop(ZERO_AS_DASH, None)  # as a lookup of an empty cell gives it
        self.table.settle(column.index for name, column in own.items() if attributes[name].type in DIMENSIONS)
        for name, column in own.items():
            parse, is_unknown = partial(self._cell, name, column), partial(describer.is_unknown, name)
            cells = read_column(self.table, column, parse, self.problems, is_unknown)
            if attributes[name].type == "text" and name in describer.compared:
                self._warn_of_lists(name, {cell for cell in cells if isinstance(cell, str)})
            for values, value in zip(self.rows, cells, strict=True):
                if value is not None:
                    values[name] = value
        for kind in sorted((COMPONENTS.keys() - describer.declared) & columns.keys()):
            components = read_column(self.table, columns[kind], partial(describer.component, kind), self.problems)
            self.add_components(kind, columns[kind].index, components)

    def add_components(self, kind: str, column: int, components: Sequence[Values | None]) -> None:
        clashes: dict[str, list[int]] = {}
        for index, component in enumerate(components):
            try:
                combine(self.rows[index], component or {})
            except BadValue as error:
                clashes.setdefault(error.cause, []).append(index)
        for cause, rows in clashes.items():
            own, component = self.rows[rows[0]], components[rows[0]] or {}
            both = [
                f"{show_value(own[name], attribute)} here, and {show_value(component[name], attribute)} there"
                for name, attribute in self.describer.attributes.items()
                if f"'{name}'" in cause and name in own and name in component
            ]
            fix = f"make this row agree with the {kind} {component[NAMED + kind]}, or give it in one place"
            self.refuse(column, rows, cause, "".join([fix, *(f" ({words})" for words in both)]))

    def add_defaults(self, spec: Node, columns: Mapping[str, Column], ids: Sequence[str], are_parts: bool) -> None:
        defaults = self.describer.describe(spec.entries["defaults"]) if "defaults" in spec.entries else {}
        for name, default in defaults.items():
            filled = [index for index, row in enumerate(self.rows) if name not in row]
            for index in filled:
                self.rows[index][name] = default
            if filled and name in columns:
                names = sorted(ids[index] for index in filled)
                cells = counted(len(names), "empty cell")
                message = f"{self.table.file.name}: the default {name} fills {cells}: {listing(names)}."
                finding = Finding(code="default-used", message=message, products=names if are_parts else [])
                self.problems.assumptions.append(finding)
