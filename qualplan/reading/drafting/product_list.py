"""A user's list with its columns settled: its ids, and the dies, packages and processes in it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from qualplan.diagnostics import BadValue, counted, listing
from qualplan.reading.drafting.columns import WHOLE_PACKAGE, Proposal, differs_within, tells_dies_apart
from qualplan.reading.part_tables import joined_name, told_apart
from qualplan.reading.tables.columns import Column
from qualplan.reading.tables.table import Table
from qualplan.reading.tables.totals import is_total
from qualplan.schema.selectors import AttributeDefinition
from qualplan.schema.values import BASE_PART, Value, fold, is_unknown, parse_value

_NAMING = {
    "package": (WHOLE_PACKAGE, "package.type", "package.pins", "package.body_area", "package.assembler"),
    "process": ("process.family", "process.fab"),
}


@dataclass
class Found:
    """One die, package or process."""

    name: str
    is_named: bool  # by the list; otherwise it is one part's own
    rows: list[int] = field(default_factory=list)


@dataclass
class ProductList:
    table: Table
    columns: Mapping[str, Column]  # by attribute
    named_by: Mapping[str, Sequence[int]]  # by kind
    tell_apart_by: Sequence[int] = ()

    def cells(self, column: int) -> list[str]:
        return [row[column] for row in self.table.rows]

    @cached_property
    def ids(self) -> Sequence[str | None]:
        names = self.cells(self.columns["id"].index)
        return told_apart(self.table, names, self.tell_apart_by) if self.tell_apart_by else names

    def found(self, kind: str) -> list[Found]:
        found: dict[str, Found] = {}
        for index, (row, own) in enumerate(zip(self.table.rows, self.ids, strict=True)):
            if kind in self.named_by and own and not is_total(own):
                name = joined_name(row, self.named_by[kind])
                found.setdefault(fold(name or own), Found(name or own, bool(name))).rows.append(index)
        return sorted(found.values(), key=lambda one: (not one.is_named, one.name))

    def values(self, name: str, attribute: AttributeDefinition, rows: Sequence[int]) -> set[Value | None]:
        """None among them where a row has none."""
        if not (column := self.columns.get(name)):
            return {None}
        values: dict[object, Value | None] = {}
        for cell in sorted({self.table.rows[index][column.index] for index in rows}):
            value = None
            with suppress(BadValue):  # `check` says what is wrong with it
                value = None if is_unknown(cell) else parse_value(cell, attribute, column.unit, self.table.decimal)
            values.setdefault(fold(value) if isinstance(value, str) else value, value)
        return set(values.values())

    def about_ids(self) -> list[str]:
        names, lines = self.cells(self.columns["id"].index), self.table.lines

        def rows(wanted: Sequence[bool]) -> str:
            own = [str(line) for line, is_wanted in zip(lines, wanted, strict=True) if is_wanted]
            return f"{counted(len(own), 'row')} ({listing(own, 4)})"

        repeated = [name for name, uses in Counter(names).most_common() if uses > 1 and name]
        told = [f"'{name}' is the id of {rows([own == name for own in names])}." for name in repeated[:5]]
        if repeated[5:]:
            told.append(f"{counted(len(repeated) - 5, 'more id')} repeated: {listing(repeated[5:])}.")
        if "" in names:
            told.append(f"The id is empty in {rows([not name for name in names])}.")
        if told and self.tell_apart_by:
            headers = listing([self.table.headers[column] for column in self.tell_apart_by])
            told.append(f"Such rows are told apart by {headers}, and equal rows are read once.")
        if any(map(is_total, names)):
            told.append(f"Totals are no products, and must go from the list: {rows(list(map(is_total, names)))}.")
        return told


def _telling_columns(table: Table, id_column: int, likeliest: Sequence[int]) -> list[int]:
    """As few as tell apart the rows whose id is repeated or empty."""
    uses = Counter(row[id_column] for row in table.rows)
    rows = {tuple(row) for row in table.rows if uses[row[id_column]] > 1 or not row[id_column]}
    others = [column for column in dict.fromkeys([*likeliest, *range(len(table.headers))]) if column != id_column]
    others = [column for column in others if table.headers[column]]

    def told(columns: list[int]) -> int:
        return len(
            {
                (row[id_column], *own)
                for row in rows
                if any(own := [row[column] for column in columns]) or row[id_column]
            }
        )

    chosen: list[int] = []
    while rows and others and (told(chosen) < len(rows) or not chosen):
        best = max(others, key=lambda column: told([*chosen, column]))
        if chosen and told([*chosen, best]) == told(chosen):
            break
        chosen.append(best)
    return chosen


def as_proposed(table: Table, proposals: Sequence[Proposal]) -> ProductList:
    taken = {one.attribute: Column(one.index, one.unit) for one in proposals if one.attribute and one.is_taken}
    named_by = {"die": [taken[name].index for name in ("die.name", BASE_PART) if name in taken][:1], "package": []}
    if "die.name" not in taken and named_by["die"]:
        on_a_die = (column.index for name, column in taken.items() if tells_dies_apart(name))
        if any(differs_within(table, named_by["die"][0], column) for column in on_a_die):
            named_by["die"] = []
    for kind, names in _NAMING.items():
        if not taken.keys().isdisjoint({WHOLE_PACKAGE, "package.type", "process.family"}.intersection(names)):
            named_by[kind] = [taken[name].index for name in names if name in taken]
    likeliest = [*named_by["die"], *named_by["package"]]
    taken.pop(WHOLE_PACKAGE, None)
    return ProductList(table, taken, named_by, _telling_columns(table, taken["id"].index, likeliest))
