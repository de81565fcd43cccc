"""Results of finished tests, from YAML or from tables, over all the files of a project."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from qualplan.diagnostics import BadValue, counted, suggest
from qualplan.reading.as_tested import AsTested
from qualplan.reading.descriptions import Describer
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.namespaces import Namespaces
from qualplan.reading.problems import Problems
from qualplan.reading.result_tables import ResultTable
from qualplan.reading.validation import validate
from qualplan.schema.parts import Part
from qualplan.schema.recorded.rules import Override
from qualplan.schema.records import Finding
from qualplan.schema.results import LotRow, Result, ResultEntry
from qualplan.schema.stress_tests import Condition


class _Written(NamedTuple):
    entry: ResultEntry
    node: Node
    layer: str  # the project or rule file that lists it, or its table
    from_table: bool


def _rows(entry: ResultEntry) -> tuple[LotRow, ...]:
    lots = entry.lot_entries
    attributed = entry.failures == 0 or any(lot.failures is not None for lot in lots)
    rows = []
    for lot in lots:
        failures = (lot.failures or 0) if attributed else None
        rows.append(
            LotRow(
                code=lot.code,
                date_code=lot.date_code,
                units=lot.units or entry.per_lot or 0,
                duration=lot.duration or entry.duration,
                failures=entry.total_failures if len(lots) == 1 else failures,
                date=lot.date,
                control=entry.control if lot.control is None else lot.control,
                discounted=lot.discounted,
            )
        )
    return tuple(rows)


def _in_brief(entry: ResultEntry) -> str:
    lots = counted(len(entry.lot_entries), "lot")
    return f"{entry.test} on {entry.vehicle}, {entry.date or 'no date'}: {lots}, {entry.total_failures} failed"


def _counted_failures(result: Result) -> int:
    in_control_lots = sum(row.failures or 0 for row in result.rows if row.control)
    return result.entry.total_failures - in_control_lots - sum(discount.units for discount in result.discounts)


class ResultReader:
    def __init__(
        self, describer: Describer, namespaces: Namespaces, parts: Mapping[str, Part], sources: Sources
    ) -> None:
        self.describer = describer
        self.definitions = describer.definitions
        self.problems: Problems = describer.problems
        self.namespaces = namespaces
        self.parts = parts
        self.sources = sources
        self.overrides: list[Override] = []
        self._test_named = cache(self._resolved_test)
        self._units_of = cache(self._units_of_length)

    def _resolved_test(self, name: str) -> str:
        test, known = self.namespaces.resolve("tests", name), self.definitions.written("tests")
        if test not in known:
            raise BadValue(f"there is no test '{name}'", suggest(name, known))
        return test

    def _units_of_length(self, test: str) -> set[str]:
        rule, mechanisms = self.definitions.tests[test], self.definitions.mechanisms
        units = {condition.standard.unit for condition in rule.conditions if condition.standard}
        acting = [mechanisms[name].acts for name in rule.mechanisms if name in mechanisms]
        return units | {"cycles" if acts == "cycles" else "h" for acts in acting}

    def _check_lengths(self, test: str, rows: tuple[LotRow, ...]) -> None:
        units = self._units_of(test)
        if units and any(row.duration is None or row.duration.unit not in units for row in rows):
            raise BadValue(f"{test} needs a duration in {' or '.join(sorted(units))}", "give the length that was run")

    def _listed_condition(self, entry: ResultEntry, test: str) -> Condition:
        listed = {condition.name: condition for condition in self.definitions.tests[test].conditions}
        if "name" not in entry.condition.model_fields_set:
            raise BadValue("the condition is empty", f"give its stresses, or a name such as {next(iter(listed))}")
        if entry.condition.name not in listed:
            raise BadValue(f"{test} has no condition '{entry.condition.name}'", suggest(entry.condition.name, listed))
        return listed[entry.condition.name]

    def _own_condition(self, entry: ResultEntry) -> Condition:
        attributes = self.definitions.attributes
        for level in entry.condition.stresses.values():
            if unknown := [name for name in level.attributes if name not in attributes]:
                raise BadValue(f"there is no attribute '{unknown[0]}'", suggest(unknown[0], attributes))
        return entry.condition

    def _result(self, written: _Written, changes: set[str]) -> Result | None:
        entry, node = written.entry, written.node
        errors, subject, test = len(self.problems.errors), f"result {entry.id}", ""
        with self.problems.at(node.find(["test"]).place, subject):
            test = self._test_named(entry.test)
        for name in sorted(set(entry.changes) - changes):
            cause = f"{subject}: there is no change '{name}'"
            self.problems.error(node.find(["changes"]).place, cause, suggest(name, changes))
        if entry.vehicle in self.parts:
            as_tested = node.entries.get("as_tested")
            vehicle = AsTested(self.describer).part(self.parts[entry.vehicle], as_tested, written.from_table)
        else:
            fix = suggest(entry.vehicle, self.parts, "keep a part that is no longer sold under test_chips")
            self.problems.error(node.find(["vehicle"]).place, f"{subject}: there is no part '{entry.vehicle}'", fix)
        if test not in self.definitions.tests:
            return None
        rows = _rows(entry)
        with self.problems.at(node.find(["duration"]).place, subject):
            self._check_lengths(test, rows)
        as_listed = not node.find(["condition"]).entries.keys() - {"name"}
        with self.problems.at(node.find(["condition"]).place, subject):
            condition = self._listed_condition(entry, test) if as_listed else self._own_condition(entry)
        return None if len(self.problems.errors) > errors else Result(entry, test, vehicle, condition, as_listed, rows)

    def _written(self) -> Iterator[_Written]:
        section, context = self.definitions.root.entries.get("results"), {"stresses": self.definitions.stresses}
        for item in section.items if section else ():
            if isinstance(item.value, str):
                item = replace(item, value={"file": item})
            nodes, from_table = [], "file" in item.entries
            with self.problems.at(item.find(["file"]).place):
                table = ResultTable(self.describer, self.sources, self.problems)
                nodes = list(table.entries(item)) if from_table else [item]
            for node in nodes:
                if entry := validate(ResultEntry, node, "results", self.problems, context):
                    yield _Written(entry, node, item.place.file, from_table)

    def _overriding(self, earlier: Result, later: Result, node: Node) -> Result:
        if earlier.entry == later.entry:
            return earlier
        self.overrides.append(
            Override(
                key=f"results.{later.id}",
                old=_in_brief(earlier.entry),
                new=_in_brief(later.entry),
                file=self.sources.name_of(node.place),
                line=node.place.line,
            )
        )
        same_subject = (earlier.test, earlier.vehicle.id) == (later.test, later.vehicle.id)
        kept = _counted_failures(later) if same_subject else 0
        if _counted_failures(earlier) <= kept:
            return replace(later, replaces_failure=earlier.replaces_failure)
        message = f"{later.id} replaces a result of the same id that had more failures ({_in_brief(earlier.entry)})."
        warning = Finding(code="failure-overridden", message=message, products=[earlier.vehicle.id])
        self.problems.warnings.append(warning)
        return replace(later, replaces_failure=True)

    def read(self, changes: set[str]) -> list[Result]:
        results: dict[str, Result] = {}
        layers: dict[str, str] = {}
        for written in self._written():
            name = written.entry.id
            if layers.get(name) == written.layer:
                self.problems.error(written.node.place, f"two results have the id '{name}'", "rename one")
            elif result := self._result(written, changes):
                results[name] = self._overriding(results[name], result, written.node) if name in results else result
            layers[name] = written.layer
        return [results[name] for name in sorted(results)]
