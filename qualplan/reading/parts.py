"""Products and test chips, from YAML and from tables."""

from collections.abc import Iterator
from functools import partial

from qualplan.diagnostics import BadValue, counted, listing
from qualplan.reading.descriptions import Describer, Values, combine
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.tables.columns import Column, bind_columns, in_rows, read_column
from qualplan.reading.tables.table import Table, open_table
from qualplan.reading.validation import validate
from qualplan.schema.parts import Part
from qualplan.schema.records import Finding
from qualplan.schema.settings import TableFile
from qualplan.schema.values import Value, fold, parse_value
from qualplan.units import DIMENSIONS

_TOTALS = {"total", "totals", "grandtotal", "subtotal", "sum", "summe", "gesamt", "合計", "合计", "总计"}


def read_parts(describer: Describer, sources: Sources, problems: Problems) -> list[Part]:
    parts = list(_written_parts(describer, problems))
    for node in describer.definitions.listed("tables", problems):
        if spec := validate(TableFile, node, "tables", problems):
            with problems.at(node.find(["file"]).place):
                table = open_table(spec, node, sources, describer.declared, problems)
                parts += _table_parts(table, node, describer, problems)
    _check(parts, problems)
    for part in parts:
        part.values.pop("changes", None)  # only the `changes` section says which parts have one
        derive_values(part, describer)
    _take_defaults(parts, describer)
    return sorted(parts, key=lambda part: part.id)


def derive_values(part: Part, describer: Describer) -> None:
    if "temperature_rise" in describer.attributes:
        power, resistance = part.number("power"), part.number("thermal_resistance")
        if power is not None and resistance is not None:
            part.values.setdefault("temperature_rise", round(power * resistance, 9))


def _take_defaults(parts: list[Part], describer: Describer) -> None:
    for name, other in describer.defaults.items():
        if takers := [part for part in parts if name not in part.values and other in part.values]:
            for part in takers:
                part.values[name] = part.values[other]
            describer.defaulted[name] = ids = {part.id for part in takers}
            message = f"{name} is not given, so {other} is taken for it. Applies to {listing(sorted(ids))}."
            describer.problems.assumptions.append(Finding(code="default-used", message=message, products=sorted(ids)))


def _written_parts(describer: Describer, problems: Problems) -> Iterator[Part]:
    for section in ("products", "test_chips"):
        for name, node in section_of(describer.definitions.root, section).items():
            values = describer.describe(node)
            if values.setdefault("id", name) != name:
                problems.error(node.find(["id"]).place, f"the id differs from the name '{name}'", "remove the id")
            yield Part(name, values, node.key, is_test_chip=section == "test_chips")


def _table_parts(table: Table, spec: Node, describer: Describer, problems: Problems) -> list[Part]:
    references = {kind for kind, known in describer.components.items() if known} - describer.declared
    columns = bind_columns(table, section_of(spec, "columns"), describer.declared | references, problems)
    if "id" not in columns:
        problems.error(table.place(None, 0), "no column gives the id", "name one 'id', or map it: columns: {Part: id}")
        return []
    id_column = columns.pop("id").index
    rows: list[Values] = [{"id": row[id_column]} for row in table.rows]
    table.settle(
        one.index
        for name, one in columns.items()
        if name in describer.attributes and describer.attributes[name].type in DIMENSIONS
    )
    ids = read_column(table, Column(id_column), str, problems, unknown=lambda cell: False)
    if unnamed := [index for index, name in enumerate(ids) if name == ""]:
        problems.errors.append(in_rows(table, id_column, unnamed, BadValue("the row has no id", "name the product")))
    if totals := [
        index for index, name in enumerate(ids) if name and len(name) < 13 and fold(name).rstrip(":") in _TOTALS
    ]:
        problems.errors.append(
            in_rows(table, id_column, totals, BadValue("this is a row of totals, not a product", "remove it"))
        )
    for name, column in columns.items():
        if name in describer.attributes:
            parse = partial(_cell, describer, name, column, table)
            cells = read_column(table, column, parse, problems, partial(describer.is_unknown, name))
            for values, value in zip(rows, cells, strict=True):
                if value is not None:
                    values[name] = value
    for kind in sorted(references & columns.keys()):
        _add_components(table, columns[kind], rows, partial(describer.component, kind), problems)
    if "defaults" in spec.entries:
        _add_defaults(table, columns, rows, describer.describe(spec.entries["defaults"]), problems)
    return [Part(str(row["id"]), row, table.place(index, id_column)) for index, row in enumerate(rows) if row["id"]]


def _cell(describer: Describer, name: str, column: Column, table: Table, text: str) -> Value:
    return describer.checked(name, parse_value(text, describer.attributes[name], column.unit, table.decimal))


def _add_components(
    table: Table, column: Column, rows: list[Values], look_up: partial[Values], problems: Problems
) -> None:
    clashes: dict[int, BadValue] = {}
    for index, component in enumerate(read_column(table, column, look_up, problems)):
        try:
            combine(rows[index], component or {})
        except BadValue as error:
            clashes[index] = error
    if clashes:
        problems.errors.append(in_rows(table, column.index, list(clashes), next(iter(clashes.values()))))


def _add_defaults(
    table: Table, columns: dict[str, Column], rows: list[Values], defaults: Values, problems: Problems
) -> None:
    for name, default in defaults.items():
        filled = [row for row in rows if name not in row]
        for row in filled:
            row[name] = default
        if filled and name in columns:
            ids = sorted(str(row["id"]) for row in filled)
            message = f"{table.file.name}: the default {name} fills {counted(len(ids), 'empty cell')}: {listing(ids)}."
            problems.assumptions.append(Finding(code="default-used", message=message, products=ids))


def _check(parts: list[Part], problems: Problems) -> None:
    first: dict[str, Part] = {}
    repeated = [part for part in parts if first.setdefault(part.id, part) is not part]
    inverted = [
        part
        for part in parts
        if (power := part.number("power")) is not None and (part.number("min_power") or 0) > power
    ]
    if repeated:
        part = repeated[0]
        others = f" ({len(repeated):,} are repeated: {listing([one.id for one in repeated])})" if repeated[1:] else ""
        problems.error(
            part.place, f"'{part.id}' is also defined at {first[part.id].place}{others}", "keep one, or rename"
        )
    if negative := [part for part in parts if not 0 <= (part.number("unit_cost") or 0) <= 1e12]:
        problems.error(
            negative[0].place, f"unit_cost is not a cost for {listing([p.id for p in negative])}", "give 0 to 1e12"
        )
    if inverted:
        problems.error(
            inverted[0].place, f"min_power is above power for {listing([p.id for p in inverted])}", "swap them"
        )
