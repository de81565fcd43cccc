"""Earlier results, from YAML or from tables."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from qualplan.diagnostics import BadValue, suggest
from qualplan.reading.descriptions import Describer
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.namespaces import Namespaces
from qualplan.reading.problems import Problems
from qualplan.reading.tables.rows import row_nodes
from qualplan.reading.tables.table import open_table
from qualplan.reading.validation import validate
from qualplan.schema.history import Lot, ResultEntry
from qualplan.schema.missions import COMMON_STRESSES
from qualplan.schema.project import Part, Result, TestedLot
from qualplan.schema.settings import TableFile
from qualplan.schema.stress_tests import Condition
from qualplan.schema.values import BUILT_IN_ATTRIBUTES
from qualplan.units import DIMENSIONS

_LEVELS = {
    "temperature",
    "junction_temperature",
    "humidity",
    "powered",
    "low",
    "high",
    "swing",
    "frequency",
    "dwell",
    "power",
    "duty",
}
_OF_A_LOT = {"lot", *Lot.model_fields}
_NUMERIC = {"duration", "lots", "per_lot", "units", "failures"}


class _TableReader:
    """A row is a result. Rows that give `units` are lots instead, and those with the same id form one result."""

    def __init__(self, describer: Describer, sources: Sources, problems: Problems) -> None:
        self.sources, self.problems = sources, problems
        self.attributes = {name: one for name, one in describer.attributes.items() if name not in BUILT_IN_ATTRIBUTES}
        self.levels = _LEVELS | COMMON_STRESSES | describer.definitions.stresses
        self.known = {*ResultEntry.model_fields, *_OF_A_LOT, *self.levels, *self.attributes} - {"as_tested", "status"}

    def _nested(self, row: Node) -> Node:
        entries = dict(row.entries)
        levels = {key: entries.pop(key) for key in row.entries if key in self.levels}
        as_tested = {key: entries.pop(key) for key in list(entries) if key in self.attributes}
        if levels:
            name = {"name": entries["condition"]} if "condition" in entries else {}
            entries["condition"] = Node(name | levels, row.place)
        return replace(row, value=entries | {"as_tested": Node(as_tested, row.place)})

    def entries(self, spec: Node) -> Iterator[Node]:
        if not (file := validate(TableFile, spec, "results", self.problems)):
            return
        numeric = (
            _NUMERIC
            | (self.levels - {"powered"})
            | {name for name, one in self.attributes.items() if one.type in DIMENSIONS}
        )
        table = open_table(file, spec, self.sources, self.known, self.problems)
        by_id: dict[str, tuple[Node, list[Node]]] = {}
        for row in map(self._nested, row_nodes(table, spec, self.known, self.known - numeric, self.problems)):
            if "lots" in row.entries or not row.entries.keys() & {"lot", "code", "units"}:
                yield row
                continue
            lot = {"code" if key == "lot" else key: node for key, node in row.entries.items() if key in _OF_A_LOT}
            common = replace(row, value={key: node for key, node in row.entries.items() if key not in _OF_A_LOT})
            first, lots = by_id.setdefault(str(row.find(["id"])), (common, []))
            for key, node in common.entries.items():
                if str(first.entries.setdefault(key, node)) != str(node):
                    cause = f"{key} differs from line {first.place.line}, which has the same id"
                    self.problems.error(node.place, cause, "give each result its own id")
            lots.append(Node(lot, row.place))
        for first, lots in by_id.values():
            yield replace(first, value=first.entries | {"lots": Node(lots, first.place)})


def _names_in(node: Node, prefix: str = "") -> Iterator[str]:
    for key, child in node.entries.items():
        yield prefix + key
        yield from _names_in(child, f"{prefix}{key}.")


def _lots(entry: ResultEntry) -> tuple[TestedLot, ...]:
    lots = entry.lots.each or (Lot(),) * (entry.lots.count or 0)
    attributed = entry.failures == 0 or len(lots) == 1 or any(lot.failures is not None for lot in lots)
    return tuple(
        TestedLot(
            lot.code,
            lot.date_code,
            lot.units or entry.per_lot or 0,
            lot.duration or entry.duration,
            (lot.failures or (entry.failures if len(lots) == 1 else 0) or 0) if attributed else None,
        )
        for lot in lots
    )


class ResultReader:
    def __init__(
        self, describer: Describer, namespaces: Namespaces, parts: Mapping[str, Part], problems: Problems
    ) -> None:
        self.describer, self.namespaces = describer, namespaces
        self.definitions, self.parts, self.problems = describer.definitions, parts, problems

    def _condition(self, entry: ResultEntry, test: str, node: Node) -> Condition:
        listed = {condition.name: condition for condition in self.definitions.tests[test].conditions}
        if node.find(["condition"]).entries.keys() - {"name"}:
            for level in entry.condition.stresses.values():
                if unknown := [name for name in level.attributes if name not in self.definitions.attributes]:
                    raise BadValue(
                        f"there is no attribute '{unknown[0]}'", suggest(unknown[0], self.definitions.attributes)
                    )
            return entry.condition
        if entry.condition.name not in listed:
            raise BadValue(f"{test} has no condition '{entry.condition.name}'", suggest(entry.condition.name, listed))
        return listed[entry.condition.name]

    def _check_lengths(self, test: str, lots: tuple[TestedLot, ...]) -> None:
        rule, mechanisms = self.definitions.tests[test], self.definitions.mechanisms
        units = {condition.standard.unit for condition in rule.conditions if condition.standard}
        units |= {
            "cycles" if mechanisms[name].acts == "cycles" else "h" for name in rule.mechanisms if name in mechanisms
        }
        for lot in lots if units else ():
            if lot.duration is None or lot.duration.unit not in units:
                raise BadValue(
                    f"{test} needs a duration in {' or '.join(sorted(units))}", "give the length that was run"
                )

    def _result(self, entry: ResultEntry, node: Node, changes: set[str]) -> Result | None:
        errors, subject, test = len(self.problems.errors), f"result {entry.id}", entry.test
        with self.problems.at(node.find(["test"]).place, subject):
            if (test := self.namespaces.resolve("tests", entry.test)) not in self.definitions.written("tests"):
                raise BadValue(
                    f"there is no test '{entry.test}'", suggest(entry.test, self.definitions.written("tests"))
                )
        if entry.vehicle not in self.parts:
            fix = suggest(entry.vehicle, self.parts, "keep a part that is no longer sold under test_chips")
            self.problems.error(node.find(["vehicle"]).place, f"{subject}: there is no part '{entry.vehicle}'", fix)
        for name in sorted(set(entry.changes) - changes):
            self.problems.error(
                node.find(["changes"]).place, f"{subject}: there is no change '{name}'", suggest(name, changes)
            )
        as_tested = self.describer.describe(node.entries["as_tested"]) if "as_tested" in node.entries else {}
        if test not in self.definitions.tests:
            return None
        lots = _lots(entry)
        with self.problems.at(node.find(["duration"]).place, subject):
            self._check_lengths(test, lots)
        with self.problems.at(node.find(["condition"]).place, subject):
            condition = self._condition(entry, test, node)
        if len(self.problems.errors) > errors:
            return None
        present = self.parts[entry.vehicle]
        failures = entry.failures if entry.failures is not None else sum(lot.failures or 0 for lot in lots)
        # What is written as unknown must not fall back to today's value.
        written = set(_names_in(node.entries["as_tested"])) if "as_tested" in node.entries else set()
        values = {name: value for name, value in present.values.items() if name not in written} | as_tested
        return Result(entry, test, replace(present, values=values), condition, lots, failures)

    def read(self, sources: Sources, changes: set[str]) -> list[Result]:
        section = self.definitions.root.entries.get("results")
        nodes: list[Node] = []
        for node in section.items if section else ():
            if isinstance(node.value, str):
                node = replace(node, value={"file": node})
            with self.problems.at(node.find(["file"]).place):
                nodes += (
                    _TableReader(self.describer, sources, self.problems).entries(node)
                    if "file" in node.entries
                    else [node]
                )
        results: dict[str, Result] = {}
        for node in nodes:
            entry = validate(ResultEntry, node, "results", self.problems, {"stresses": self.definitions.stresses})
            if entry and entry.id in results:
                self.problems.error(node.place, f"two results have the id '{entry.id}'", "rename one")
            elif entry and (result := self._result(entry, node, changes)):
                results[entry.id] = result
        return [results[name] for name in sorted(results)]
