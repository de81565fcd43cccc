"""A table of results, as the nodes that YAML would give."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

from qualplan.diagnostics import counted, listing
from qualplan.findings import NOTATION
from qualplan.reading.descriptions import Describer
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.namespaces import section_of
from qualplan.reading.notation import counts
from qualplan.reading.notation.entries import add_note, in_full, with_cpk_apart
from qualplan.reading.notation.headers import is_usual, usual_columns, vehicle_columns
from qualplan.reading.result_rows import OF_A_LOT, Printed, results_of
from qualplan.reading.tables.columns import Column, bind_columns, read_column
from qualplan.reading.tables.rows import row_nodes
from qualplan.reading.tables.table import Table, header_key, name_and_unit, open_table
from qualplan.reading.validation import validate
from qualplan.schema.records import Finding
from qualplan.schema.results import AS_PLANNED, ResultEntry, sealed
from qualplan.schema.samples import Items
from qualplan.schema.settings import TableFile
from qualplan.schema.stresses import COMMON_STRESSES
from qualplan.schema.values import NOT_MATERIAL, fold, says_nothing, set_members
from qualplan.units import DIMENSIONS

_LEVELS = {
    "temperature", "junction_temperature", "humidity", "powered", "low", "high", "swing", "frequency", "dwell",
    "power", "duty",
}  # fmt: skip
_LENGTHS = {"hours": "h", "cycles": "cycles"}  # columns that are a duration in that unit
_ONLY_AS_USUAL = {"result", "verdict", "cpk", "pressure", *_LENGTHS}
_COUNTS = {
    "duration",
    "cpk",
    "pressure",
    *_LENGTHS,
    "lots",
    "per_lot",
    "units",
    "failures",
    "discounted",
    "discounted_units",
    "level",
    *Items.model_fields,
}
_LOT_CODE = re.compile(r"((wafer|assembly|fab)[\s_-]*)?lot[\s_-]*(no\.?|number|id|code|#)?", re.IGNORECASE)
_BEARS_ON_A_VERDICT = re.compile(
    r"(?<![a-z])(lot|fails?|failed|failures|rejects?|results?|verdict|control|tj|ta)(?![a-z])", re.IGNORECASE
)
_ENTERED_BY_THE_LAB = ("failures", "date", "report", "analysis", "corrective_action", "discounted", "note")
_DISCOUNT = {"discounted": "units", "discounted_units": "units", "discounted_reason": "reason"}


class ResultTable:
    """A row is a result. Rows that give `units` are lots instead, and those with the same id form one result."""

    def __init__(self, describer: Describer, sources: Sources, parts: Collection[str]) -> None:
        self.sources = sources
        self.problems = describer.problems
        self.parts = parts
        self.headers: dict[str, str] = {}  # by key, once a table is read
        self.levels = _LEVELS | COMMON_STRESSES | describer.definitions.stresses
        attributes = describer.attributes.keys() - NOT_MATERIAL - self.levels
        components = {kind for kind, defined in describer.components.items() if defined}
        self.as_tested = attributes | components
        self.known = {*ResultEntry.model_fields, *OF_A_LOT, *_DISCOUNT, *self.levels, *self.as_tested}
        self.known.add(AS_PLANNED)
        self.known -= {"as_tested", "status", "uncounted_pass"}
        measured = {name for name in attributes if describer.attributes[name].type in DIMENSIONS}
        self.verbatim = (self.known | _ONLY_AS_USUAL) - _COUNTS - measured - (self.levels - {"powered"})

    def _nested(self, row: Node) -> Node:
        entries = dict(row.entries)
        for key in entries.keys() & _LENGTHS:
            if entries.setdefault("duration", length := entries.pop(key)) is not length:
                self.problems.error(length.place, "the row gives two lengths", "keep the one that the test is run to")
        levels = {key: entries.pop(key) for key in row.entries if key in self.levels}
        if "pressure" in entries:
            pressure = entries.pop("pressure")
            add_note(entries, pressure, f"Pressure {pressure}")
        if levels:
            name = {"name": entries["condition"]} if "condition" in entries else {}
            entries["condition"] = Node(name | levels, row.place)

        as_tested = dict(entries["as_tested"].entries) if "as_tested" in entries else {}
        for key in row.entries:
            if key in self.as_tested and key in entries:
                cell = entries.pop(key)
                as_tested[key] = as_tested.get(key, cell) if cell.value == "" else cell
        if as_tested:
            entries["as_tested"] = Node(as_tested, row.place)

        for key in entries.keys() & {"tests", "groupings"}:
            cell = entries[key]
            entries[key] = replace(cell, value=[replace(cell, value=name) for name in set_members(str(cell))])
        discount = {part: entries.pop(key) for key, part in _DISCOUNT.items() if key in entries}
        if discount and discount.get("units", row).value != "0":
            entries["discounted"] = Node(discount, row.place)
        return Node(entries, row.place)

    def _mapping(self, table: Table, spec: Node) -> tuple[dict[str, Node], dict[str, str]]:
        """The user's mapping with the usual headers added, and the columns that each hold one vehicle's results."""
        mapping = section_of(spec, "columns")
        known = {header_key(name): name for name in self.known}
        meant = {header: known.get(header_key(name_and_unit(header)[0])) for header in table.headers if header}
        meant |= {
            header: name_and_unit(str(node))[0]
            for header in table.headers
            for key, node in mapping.items()
            if fold(key) == fold(header)
        }
        given = {*filter(None, meant.values()), *section_of(spec, "defaults")}
        unread = [header for header, name in meant.items() if name is None]
        # Without their codes, the read points of one lot would pass for several lots.
        # Of two such columns, neither is read.
        codes = [header for header in unread if _LOT_CODE.fullmatch(header)]
        usual = {codes[0]: "lot"} if len(codes) == 1 and not {"lot", "code", "lots"} & given else {}
        usual |= usual_columns([header for header in unread if header not in codes], given.union(usual.values()))
        vehicles = {} if "vehicle" in {*given, *usual.values()} else dict(vehicle_columns(unread, self.parts))
        if usual:
            read = listing([f"'{header}' as {key}" for header, key in usual.items()], 40)
            self.problems.assumptions.append(Finding(code="read-as", message=f"{table.file.name}: read {read}."))
        for header in unread:
            if header not in usual and header not in vehicles and _BEARS_ON_A_VERDICT.search(header):
                text = f"the column '{header}' is ignored, and may bear on a verdict. Map or rename it."
                self.problems.warnings.append(Finding(code="ignored-columns", message=f"{table.file.name}: {text}"))
        return mapping | {header: Node(key, spec.place) for header, key in usual.items()}, vehicles

    def _rows(self, table: Table, spec: Node) -> list[Node]:
        mapping, vehicles = self._mapping(table, spec)
        of_vehicles = {index: vehicles[header] for index, header in enumerate(table.headers) if header in vehicles}
        mapped = {name_and_unit(str(node))[0] for node in mapping.values()}
        columns = bind_columns(table, mapping, self.known | (_ONLY_AS_USUAL & mapped), self.problems, None, of_vehicles)
        self.headers = {key: table.headers[column.index] for key, column in columns.items()}
        for own, key in (("lot", "code"), ("hours", "duration"), ("cycles", "duration")):
            if own in self.headers:
                self.headers.setdefault(key, self.headers[own])
        thousands: set[str] = set()
        for key in columns.keys() & {"duration", *_LENGTHS}:
            columns[key] = replace(columns[key], unit=columns[key].unit or _LENGTHS.get(key, ""))
            for cells in table.rows:
                length = cells[columns[key].index]
                cells[columns[key].index] = in_full(length)
                thousands |= {length} - {in_full(length)}
        for length in sorted(thousands):
            self.problems.assumptions.append(Finding(code=NOTATION, message=f"Read '{length}' as {in_full(length)}."))
        rows = row_nodes(table, spec, columns, self.verbatim, self.problems, self.as_tested, counts.KEYS)
        if not of_vehicles:
            return rows
        cells_of = {index: read_column(table, Column(index), str, self.problems) for index in of_vehicles}
        return [
            Node(row.entries | {"vehicle": Node(name, place), "result": Node(cell, place)}, place)
            for at, row in enumerate(rows)
            for index, name in of_vehicles.items()
            if (cell := cells_of[index][at]) and (place := table.place(at, index))
        ]

    def _has_a_result(self, row: Node, planned: Node) -> bool:
        if str(planned) != sealed(str(planned).rpartition(" [")[0]):
            cause = "this cell only repeats the plan, and what is typed into it is not read"
            self.problems.error(planned.place, cause, "undo that, and add columns such as Temperature for what was run")
        if "units" in row.entries:
            return not row.entries.keys().isdisjoint(_ENTERED_BY_THE_LAB)
        return "failures" in row.entries or not says_nothing(str(row.entries.get("report", "")))

    def _finished(self, table: Table, rows: list[Node]) -> list[Node]:
        """A plan's own sheet lists every run. A row is a result only once the lab has entered one."""
        finished, waiting = [], []
        for row in rows:
            if (planned := row.entries.pop(AS_PLANNED, None)) and not self._has_a_result(row, planned):
                waiting.append(str(row.find(["id"])))
            else:
                finished.append(row)
        if waiting:
            names = listing(list(dict.fromkeys(waiting)))
            message = f"{table.file.name}: no result is entered yet in {counted(len(waiting), 'row')} ({names})."
            self.problems.assumptions.append(Finding(code="not-yet-run", message=message))
        return finished

    def entries(self, spec: Node) -> Iterator[Printed]:
        if not (file := validate(TableFile, spec, "results", self.problems)):
            return
        table = open_table(file, spec, self.sources, self.known, self.problems, is_usual)
        rows = self._rows(table, spec)
        is_from_a_plan = any(AS_PLANNED in row.entries for row in rows)
        rows = [with_cpk_apart(self._nested(row)) for row in self._finished(table, rows)]
        yield from results_of(rows, self.headers, is_from_a_plan, self.problems)
