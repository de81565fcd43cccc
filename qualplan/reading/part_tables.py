"""A table of products or test chips."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache

from qualplan.diagnostics import BadValue, counted, listing
from qualplan.reading.builds import as_build
from qualplan.reading.descriptions import Describer, Values, take_names
from qualplan.reading.files.nodes import Node
from qualplan.reading.namespaces import section_of
from qualplan.reading.tables.attributes import AttributeRows
from qualplan.reading.tables.columns import Column, bind_columns, columns_headed, read_column
from qualplan.reading.tables.table import Table
from qualplan.schema.parts import Part
from qualplan.schema.records import Finding
from qualplan.schema.settings import ProjectTable
from qualplan.schema.values import is_unknown

_BUILD = "build"


def joined_name(row: Sequence[str], columns: Sequence[int]) -> str | None:
    """None where a cell that should be part of it is unknown."""
    cells = [row[column] for column in columns]
    return " ".join(cells) if cells and not any(map(is_unknown, cells)) else None


def told_apart(table: Table, names: Sequence[str | None], columns: Sequence[int]) -> list[str | None]:
    """The ids, with more cells in those that are repeated or empty. None for a row that equals an earlier one."""
    first_of = {tuple(row): index for index, row in reversed(list(enumerate(table.rows)))}
    kept = set(first_of.values())
    uses = Counter(names[index] for index in kept)
    ids: list[str | None] = []
    for index, name in enumerate(names):
        more = " ".join(filter(None, (table.rows[index][column] for column in columns)))
        if index not in kept or name is None:
            ids.append(None)
        elif more and not (name and uses[name] == 1):
            ids.append(f"{name} ({more})" if name else more)
        else:
            ids.append(name)
    return ids


class PartTable:
    def __init__(self, table: Table, spec: ProjectTable, node: Node, describer: Describer) -> None:
        self.table = table
        self.spec = spec
        self.node = node
        self.describer = describer
        self.problems = describer.problems
        self.values = AttributeRows(table, describer)

    def _note(self, code: str, text: str, products: Sequence[str] = ()) -> None:
        message = f"{self.table.file.name}: {text}"
        self.problems.assumptions.append(Finding(code=code, message=message, products=list(products)))

    def _told_apart(self, names: list[str | None], columns: Sequence[int]) -> list[str | None]:
        ids = told_apart(self.table, names, columns)
        if renamed := sorted(new for old, new in zip(names, ids, strict=True) if new and new != old):
            text = f"ids that are repeated or empty are told apart by {listing(self.spec.tell_apart_by)}."
            self._note("ids-told-apart", f"{text} Applies to {listing(renamed)}.", renamed)
        if lines := [str(line) for line, old, new in zip(self.table.lines, names, ids, strict=True) if old and not new]:
            self._note("equal-rows", f"equal to an earlier row, and read once: {listing(lines)}.")
        return ids

    def _add_named(self, kind: str, columns: Sequence[int], ids: Sequence[str | None], id_column: int) -> None:
        look_up, wrong = cache(self.describer.component), dict[int, BadValue]()
        components: list[Values | None] = []
        for index, (row, own) in enumerate(zip(self.table.rows, ids, strict=True)):
            name, component = joined_name(row, columns), self.describer.components[kind].get(own or "")
            try:
                components.append(look_up(kind, name) if name else component)
            except BadValue as error:
                wrong[index] = error
                components.append(None)
        column = columns[0] if columns else id_column
        if wrong:
            first = next(iter(wrong.values()))
            self.values.refuse(column, list(wrong), first.cause, first.fix)
        self.values.add_components(kind, column, components)

    def _build_names(self, ids: Sequence[str | None], column: int) -> Mapping[int, str]:
        """By row, for the ids that stand in several."""
        uses = Counter(ids)
        builds = {index: self.table.rows[index][column] for index, name in enumerate(ids) if name and uses[name] > 1}
        unnamed = [index for index, build in builds.items() if is_unknown(build)]
        self.values.refuse(column, unnamed, "the id is repeated, and this build has no name", "name each build")
        if not builds:
            self._note("ignored-columns", f"{counted(1, 'column')} ignored: {self.table.headers[column]}.")
        return builds

    def parts(self) -> list[Part]:
        table, describer, problems = self.table, self.describer, self.problems
        naming = {
            kind: columns_headed(table, self.node.find(["named_by", kind]), problems) for kind in self.spec.named_by
        }
        telling = columns_headed(table, self.node.entries.get("tell_apart_by"), problems)
        references = {kind for kind, known in describer.components.items() if known and kind not in naming}
        in_use = {*telling, *(column for columns in naming.values() for column in columns)}
        for column in sorted(in_use):
            read_column(table, Column(column), str, problems)  # refuses a formula's error
        known = describer.declared | references | {_BUILD}
        columns = bind_columns(
            table, section_of(self.node, "columns"), known, problems, read_elsewhere=in_use, holds="parts"
        )
        if "id" not in columns:
            problems.error(
                table.place(None, 0), "no column gives the id", "name one 'id', or map it: columns: {Part: id}"
            )
            return []
        id_column = columns.pop("id").index
        ids = self.values.names(id_column)
        if telling:
            ids = self._told_apart(ids, telling)
        unnamed = [index for index, name in enumerate(ids) if name == ""]
        self.values.refuse(id_column, unnamed, "the row has no id", "name the product")
        self.values.add_columns(columns)
        for kind, naming_columns in naming.items():
            self._add_named(kind, naming_columns, ids, id_column)
        self.values.add_defaults(self.node, columns, list(map(str, ids)), are_parts=True)
        has_builds = _BUILD in columns and _BUILD not in describer.declared
        builds = self._build_names(ids, columns[_BUILD].index) if has_builds else {}

        parts = []
        for index, (name, values) in enumerate(zip(ids, self.values.rows, strict=True)):
            if name:
                values["id"] = name
                part = Part(
                    name, values, table.place(index, id_column), self.spec.of == "test_chips", take_names(values)
                )
                parts.append(as_build(part, builds[index], describer) if index in builds else part)
        return parts
