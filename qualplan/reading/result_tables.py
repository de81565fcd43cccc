"""A table of results, as the nodes that YAML would give."""

import re
from collections.abc import Iterator
from dataclasses import replace

from qualplan.diagnostics import counted, listing
from qualplan.reading.descriptions import Describer
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.tables.rows import row_nodes
from qualplan.reading.tables.table import Table, header_key, name_and_unit, open_table
from qualplan.reading.validation import validate
from qualplan.schema.records import Finding
from qualplan.schema.results import AS_PLANNED, LotEntry, ResultEntry, sealed
from qualplan.schema.samples import Items
from qualplan.schema.settings import TableFile
from qualplan.schema.stresses import COMMON_STRESSES
from qualplan.schema.values import NOT_MATERIAL, fold, says_nothing, set_members
from qualplan.units import DIMENSIONS

_LEVELS = {
    "temperature", "junction_temperature", "humidity", "powered", "low", "high", "swing", "frequency", "dwell",
    "power", "duty",
}  # fmt: skip
_OF_A_LOT = {"lot", *LotEntry.model_fields}
_COUNTS = {
    "duration",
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
    r"(?<![a-z])(lot|fails?|failed|failures|rejects?|control|tj|ta)(?![a-z])", re.IGNORECASE
)
_ENTERED_BY_THE_LAB = ("failures", "date", "report", "analysis", "corrective_action", "discounted", "note")
_JOINED = ("analysis", "report", "note")  # where the rows of one result each have their own
_DISCOUNT = {"discounted": "units", "discounted_units": "units", "discounted_reason": "reason"}


class ResultTable:
    """A row is a result. Rows that give `units` are lots instead, and those with the same id form one result."""

    def __init__(self, describer: Describer, sources: Sources, problems: Problems) -> None:
        self.sources = sources
        self.problems = problems
        self.levels = _LEVELS | COMMON_STRESSES | describer.definitions.stresses
        attributes = describer.attributes.keys() - NOT_MATERIAL - self.levels
        components = {kind for kind, defined in describer.components.items() if defined}
        self.as_tested = attributes | components
        self.known = {*ResultEntry.model_fields, *_OF_A_LOT, *_DISCOUNT, *self.levels, *self.as_tested}
        self.known.add(AS_PLANNED)
        self.known -= {"as_tested", "status"}
        measured = {name for name in attributes if describer.attributes[name].type in DIMENSIONS}
        self.verbatim = self.known - _COUNTS - measured - (self.levels - {"powered"})

    def _nested(self, row: Node) -> Node:
        entries = dict(row.entries)
        levels = {key: entries.pop(key) for key in row.entries if key in self.levels}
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

    def _merge(self, first: Node, common: dict[str, Node]) -> None:
        for key, node in common.items():
            known = first.entries.setdefault(key, node)
            if key in _JOINED and f"; {node}; " not in f"; {known}; ":
                first.entries[key] = replace(known, value=f"{known}; {node}")
            elif key not in _JOINED and known.value != node.value and str(known) != str(node):
                cause = f"{key} differs from line {first.place.line}, which has the same id"
                self.problems.error(node.place, cause, "give each result its own id")

    def _with_lot_column(self, table: Table, spec: Node) -> Node:
        """Without their codes, the read points of one lot would pass for several lots."""
        mapping = section_of(spec, "columns")
        known = {header_key(name): name for name in self.known}
        meant = {header: known.get(header_key(name_and_unit(header)[0])) for header in table.headers}
        meant |= {
            header: str(node) for header in table.headers for key, node in mapping.items() if fold(key) == fold(header)
        }
        unread = [header for header, name in meant.items() if name is None and _BEARS_ON_A_VERDICT.search(header)]
        codes = [header for header in unread if _LOT_CODE.fullmatch(header)]
        if len(codes) == 1 and not {"lot", "code", "lots"} & {*meant.values(), *section_of(spec, "defaults")}:
            unread.remove(codes[0])
            mapping = mapping | {codes[0]: Node("lot", spec.place)}
            spec = replace(spec, value=spec.entries | {"columns": Node(mapping, spec.place)})
        for header in unread:
            message = (
                f"{table.file.name}: the column '{header}' is ignored, and may bear on a verdict. Map or rename it."
            )
            self.problems.warnings.append(Finding(code="ignored-columns", message=message))
        return spec

    def _check_codes(self, lots: list[Node], is_from_a_plan: bool) -> None:
        uncoded = [lot for lot in lots if "code" not in lot.entries]
        if (
            uncoded
            and (is_from_a_plan or len(uncoded) < len(lots))
            and len({str(lot.entries.get("duration")) for lot in lots}) > 1
        ):
            cause = "this row has no lot code, so it may be another lot or a read point of the same one"
            self.problems.error(uncoded[0].place, cause, "give each row its code")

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

    def entries(self, spec: Node) -> Iterator[Node]:
        if not (file := validate(TableFile, spec, "results", self.problems)):
            return
        table = open_table(file, spec, self.sources, self.known, self.problems)
        spec = self._with_lot_column(table, spec)
        rows = row_nodes(table, spec, self.known, self.verbatim, self.problems, keep_unknown=self.as_tested)
        is_from_a_plan = any(AS_PLANNED in row.entries for row in rows)
        results: dict[str, Node] = {}
        lots: dict[str, list[Node]] = {}
        for row in map(self._nested, self._finished(table, rows)):
            if "lots" in row.entries or not row.entries.keys() & {"lot", "code", "units"}:
                yield row
                continue
            name = str(row.find(["id"]))
            lot = {"code" if key == "lot" else key: node for key, node in row.entries.items() if key in _OF_A_LOT}
            lots.setdefault(name, []).append(Node(lot, row.place))
            if name not in results:
                results[name] = Node({}, row.place)
            self._merge(results[name], {key: node for key, node in row.entries.items() if key not in _OF_A_LOT})
        for name, result in results.items():
            self._check_codes(lots[name], is_from_a_plan)
            yield _with_lots(result, lots[name])


def _with_lots(result: Node, lots: list[Node]) -> Node:
    """A date that the rows agree on is the result's, also where only one row gives it."""
    entries = dict(result.entries)
    dates = {str(lot.entries["date"]): lot.entries["date"] for lot in lots if "date" in lot.entries}
    if len(dates) == 1:
        (entries["date"],) = dates.values()
        for lot in lots:
            lot.entries.pop("date", None)
    return replace(result, value=entries | {"lots": Node(lots, result.place)})
