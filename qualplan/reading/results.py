"""Results of finished tests, from YAML or from tables, over all the files of a project."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from qualplan.diagnostics import BadValue, alike_as_one, counted, listing, suggest
from qualplan.findings import NOTATION
from qualplan.reading.aliases import Aliases, Named
from qualplan.reading.as_tested import AsTested
from qualplan.reading.builds import as_any_build, build_as_tested
from qualplan.reading.citations import Citations
from qualplan.reading.descriptions import Describer
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.layers import Layered
from qualplan.reading.notation.entries import Entries
from qualplan.reading.problems import Problems
from qualplan.reading.result_conditions import AsWritten, ConditionReader
from qualplan.reading.result_rows import Printed, written_results
from qualplan.reading.result_tables import ResultTable
from qualplan.reading.validation import validate
from qualplan.schema.decisions import Decision
from qualplan.schema.parts import Part, builds_among
from qualplan.schema.recorded.rules import Override
from qualplan.schema.records import Finding
from qualplan.schema.results import Citation, LotRow, Result, ResultEntry

_PEAK = re.compile(r"(?<![\d.])(\d{3})\s*(?:°|℃|C\b|$)", re.IGNORECASE)
_A_FAILURE_IN_WORDS = re.compile(
    r"(?<!no )(?<!0 )\b(fail(ed|ures?|s)?|rejects?)\b|\b[1-9]\d?/\d{2,}\b(?!/)|/\d{2,}/[1-9]\b", re.I
)


class _Written(NamedTuple):
    entry: ResultEntry
    node: Node
    layer: str  # the project or rule file that lists it, or its table
    from_table: bool
    readings: Sequence[str]  # of its notations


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


def _document(entry: ResultEntry) -> tuple[LotRow, ...]:
    """A report has no lots. One of one unit carries its date, and any failure, in the ledger."""
    return (LotRow(None, None, 1, None, entry.total_failures, control=entry.control),)


def _in_brief(entry: ResultEntry) -> str:
    lots = counted(len(entry.lot_entries), "lot")
    subject = entry.test or entry.report
    return f"{subject} on {entry.vehicle}, {entry.date or 'no date'}: {lots}, {entry.total_failures} failed"


def _counted_failures(result: Result) -> int:
    in_control_lots = sum(row.failures or 0 for row in result.rows if row.control)
    return result.entry.total_failures - in_control_lots - sum(discount.units for discount in result.discounts)


class ResultReader:
    def __init__(
        self,
        describer: Describer,
        layered: Layered,
        parts: Mapping[str, Part],
        sources: Sources,
        decisions: Sequence[Decision],
    ) -> None:
        self.describer = describer
        self.definitions = definitions = describer.definitions
        self.problems: Problems = describer.problems
        self.parts = parts
        self._builds = builds_among(parts.values(), definitions.attributes)
        self.sources = sources
        self.overrides: list[Override] = []
        self._aliases = Aliases(definitions, layered.namespaces, layered.pack_of_test)
        self._citations = Citations(definitions, layered.namespaces, self._aliases, decisions)
        self._entries = Entries(definitions, self._aliases)
        self._readings: dict[str, list[tuple[str, str]]] = {}  # by result, each with its code
        self._numbered: Counter[str] = Counter()  # the ids given so far, by test
        self._given_ids: set[str] = set()
        self._conditions = cache(partial(ConditionReader, definitions))
        self._units_of = cache(self._units_of_length)

    def _warn(self, entry: ResultEntry, code: str, text: str) -> None:
        self.problems.warnings.append(Finding(code=code, message=f"{entry.id} {text}.", products=[entry.vehicle]))

    def _units_of_length(self, test: str) -> set[str]:
        rule, mechanisms = self.definitions.tests[test], self.definitions.mechanisms
        units = {condition.standard.unit for condition in rule.conditions if condition.standard}
        acting = [mechanisms[name].acts for name in rule.mechanisms if name in mechanisms]
        units |= {"cycles" if acts == "cycles" else "h" for acts in acting}
        return set() if any(condition.results_only for condition in rule.conditions) else units

    def _check_lengths(self, test: str, rows: tuple[LotRow, ...]) -> None:
        units = self._units_of(test)
        if units and any(row.duration is None or row.duration.unit not in units for row in rows):
            raise BadValue(f"{test} needs a duration in {' or '.join(sorted(units))}", "give the length that was run")

    def _vehicle(self, written: _Written, subject: str) -> Part | None:
        name, node = written.entry.vehicle, written.node
        as_tested, given = AsTested(self.describer), node.entries.get("as_tested")
        if name in self.parts:
            return as_tested.part(self.parts[name], given, written.from_table)
        if builds := self._builds.get(name):
            if build := build_as_tested(builds, as_tested, given, written.from_table):
                return build
            ids = [build.id for build in builds]
            message = (
                f"{written.entry.id} does not say which build of {name} was tested, so what they differ in is unknown. "
                f"Give its vehicle as {' or '.join(ids)}."
            )
            self.problems.warnings.append(Finding(code="build-unknown", message=message, products=ids))
            return as_any_build(builds, as_tested.part(builds[0], given, written.from_table))
        fix = suggest(name, self.parts, "keep a part that is no longer sold under test_chips", is_a_part=True)
        self.problems.errors.append(
            BadValue(f"there is no part '{name}'", fix).at(node.find(["vehicle"]).place, subject)
        )
        return None

    def _cited(self, entry: ResultEntry, vehicle: Part) -> list[Result]:
        if not entry.report:
            self._warn(entry, "read-as", "has no test and no figures, so it is read as a cited report; write report:")
        return [
            Result(
                entry, test, vehicle, self.definitions.tests[test].conditions[0], True, _document(entry), cited=citation
            )
            for test, citation in sorted(self._citations.by_test(entry).items())
        ]

    def _condition(self, written: _Written, named: Named) -> AsWritten:
        entry, reader = written.entry, self._conditions(named.test)
        if (entry.level or (entry.condition and entry.condition.level)) and not reader.scale:
            if not written.from_table:
                raise BadValue(f"{named.test} has no level", "give the stress under condition, or the test a level")
            self._warn(entry, "ignored-columns", f"gives a level, which is ignored, as {named.test} has none")
        as_written = reader.read(entry, named.condition)
        if as_written.reading:
            self._readings.setdefault(entry.id, []).append(("read-as", as_written.reading))
        if as_written.remark:
            finding = Finding(code="read-as", message=f"{entry.id} {as_written.remark}.", products=[entry.vehicle])
            (self.problems.warnings if entry.condition else self.problems.assumptions).append(finding)
        return as_written

    def _at_its_peak(self, entry: ResultEntry, test: str, level: str | None, vehicle: Part) -> Part:
        """The temperature in MSL1/220C is the reflow peak that the units saw, whatever the part is rated for."""
        rule, match = self.definitions.tests[test].level, _PEAK.search(level) if level else None
        for name in rule.also if rule and match else ():
            rated = vehicle.number(name)
            if match and self.definitions.attributes[name].type == "temperature" and rated and float(match[1]) < rated:
                self._warn(entry, "read-as", f"was run with a {name} of {match[1]} °C, below its part's {rated:g} °C")
                vehicle = replace(vehicle, values=vehicle.values | {name: float(match[1])})
        return vehicle

    def _tested(self, written: _Written, named: Named, vehicle: Part, subject: str) -> Iterator[Result]:
        entry, node = written.entry, written.node
        if entry.lots and (entry.tests or entry.groupings) and not written.from_table:
            raise BadValue("tests and groupings are for a cited report, which has no lots", "keep test alone")
        if not (entry.lots or self.definitions.tests[named.test].is_evidence):
            raise BadValue("'lots' is missing", "add it, or cite a report whose figures you do not have with report:")
        rows, as_written = _rows(entry) if entry.lots else _document(entry), None
        with self.problems.at(node.find(["level" if entry.level else "condition"]).place, subject):
            as_written = self._condition(written, named)
        if as_written and as_written.level and as_written.as_listed and as_written.condition.level:
            rows = tuple(row._replace(duration=row.duration or as_written.condition.standard) for row in rows)
        with self.problems.at(node.find(["duration"]).place, subject):
            self._check_lengths(named.test, rows)
        if as_written:
            vehicle = self._at_its_peak(entry, named.test, as_written.level, vehicle)
            yield Result(
                entry, named.test, vehicle, as_written.condition, as_written.as_listed, rows, level=as_written.level
            )

    def _uncounted(self, written: _Written, named: Named, vehicle: Part) -> Result:
        """A pass without a count is a report cited for one test."""
        entry, rule = written.entry, self.definitions.tests[named.test]
        is_stated = entry.condition or entry.duration or (entry.level and rule.level)
        stated = self._condition(written, named) if is_stated else AsWritten(rule.conditions[0], True)
        if entry.duration:
            self._check_lengths(named.test, (LotRow(None, None, 1, entry.duration, 0),))
        cited = None if rule.is_evidence else Citation(entry.report or entry.id, tuple(sorted(rule.groupings)))
        rows, vehicle = _document(entry), self._at_its_peak(entry, named.test, stated.level, vehicle)
        return Result(
            entry, named.test, vehicle, stated.condition, stated.as_listed, rows, level=stated.level, cited=cited
        )

    def _is_citation(self, written: _Written, named: Named | None) -> bool:
        entry = written.entry
        if entry.lots or (named and not entry.tests and self.definitions.tests[named.test].is_evidence):
            return False
        return bool(entry.report) or (not written.from_table and self._citations.is_bare_reference(entry))

    def _results(self, written: _Written, changes: set[str]) -> list[Result]:
        """One, or for a cited report one for each of its tests. None if it has errors."""
        entry, node = written.entry, written.node
        errors, named = len(self.problems.errors), None
        subject = "result" if entry.id in self._given_ids else f"result {entry.id}"
        with self.problems.at(node.find(["test"]).place, subject):
            named = self._aliases.find(entry.test) if entry.test else None
        for name in sorted(set(entry.changes) - changes):
            error = BadValue(f"there is no change '{name}'", suggest(name, changes))
            self.problems.errors.append(error.at(node.find(["changes"]).place, subject))
        vehicle = self._vehicle(written, subject) or Part(entry.vehicle, {}, node.place)
        if vehicle.id != entry.vehicle:
            entry = entry.model_copy(update={"vehicle": vehicle.id})
            written = written._replace(entry=entry)
        if entry.test and (named is None or named.test not in self.definitions.tests):
            return []
        if written.from_table and entry.note and not entry.total_failures and _A_FAILURE_IN_WORDS.search(entry.note):
            self._warn(entry, "failure-in-note", "counts no failure, and its note seems to tell of one")
        results: list[Result] = []
        with self.problems.at(node.place, subject):
            if entry.uncounted_pass and named:
                results.append(self._uncounted(written, named, vehicle))
            elif self._is_citation(written, named):
                results += self._cited(entry, vehicle)
            elif named:
                results += self._tested(written, named, vehicle, subject)
            else:
                raise BadValue(
                    "'test' is missing", "add it, or cite a whole report with report: and its tests or groupings"
                )
        return [] if len(self.problems.errors) > errors else results

    def _printed(self) -> Iterator[tuple[Printed, str, Mapping[str, str] | None]]:
        """Each with the file that lists it and, for a table, its headers by key."""
        section = self.definitions.root.entries.get("results")
        items = [
            replace(item, value={"file": item}) if isinstance(item.value, str) else item
            for item in (section.items if section else ())
        ]
        in_yaml: dict[str, list[Node]] = {}
        for item in items:
            if "file" not in item.entries:
                in_yaml.setdefault(item.place.file, []).append(item)
        written = {file: written_results(own, self.problems) for file, own in in_yaml.items()}
        for item in items:
            if "file" in item.entries:
                table, rows = ResultTable(self.describer, self.sources, {*self.parts, *self._builds}), []
                with self.problems.at(item.find(["file"]).place):
                    rows = list(table.entries(item))
                yield from ((row, item.place.file, table.headers) for row in rows)
            elif entry := next(written[item.place.file]):
                yield entry, item.place.file, None

    def _with_id(self, node: Node, taken: set[str]) -> Node:
        """Never one that another result has, as the same id would replace it."""
        if "id" in node.entries or not node.entries:
            return node
        named = self._aliases.find_if_any(str(node.find(["test"]))) if "test" in node.entries else None
        stem = named.test.rpartition("/")[2] if named else "report"
        self._numbered[stem] += 1
        while (name := f"{stem}-R{self._numbered[stem]}") in taken:
            self._numbered[stem] += 1
        self._given_ids.add(name)
        return replace(node, value={"id": Node(name, node.place), **node.entries})

    def _written(self) -> Iterator[_Written]:
        printed, context = list(self._printed()), {"stresses": self.definitions.stresses}
        taken = {str(one.node.entries["id"]) for one, _, _ in printed if "id" in one.node.entries}
        for (node, readings), layer, headers in printed:
            with self.problems.at(node.place):
                node, more = self._entries.read(node)
                node = self._with_id(node, taken)
                if entry := validate(ResultEntry, node, "results", self.problems, context, headers):
                    yield _Written(entry, node, layer, headers is not None, [*more, *readings])

    def _tell_readings(self, results: Mapping[str, list[Result]]) -> None:
        """A notation that many results share is told once."""
        alike: dict[tuple[str, str], list[Result]] = {}
        for name, readings in self._readings.items():
            for coded in dict.fromkeys(readings) if name in results else ():
                alike.setdefault(coded, []).append(results[name][0])
        for (code, reading), own in alike.items():
            message = f"Read {reading}, in {listing([result.id for result in own], 3)}."
            vehicles = sorted({result.vehicle.id for result in own})
            self.problems.assumptions.append(Finding(code=code, message=message, products=vehicles))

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

    def read(self, changes: set[str], nodes: dict[str, Node] | None = None) -> list[Result]:
        """`nodes` is given each result as it was written."""
        results: dict[str, list[Result]] = {}
        layers: dict[str, str] = {}
        earlier_errors = len(self.problems.errors)
        for written in self._written():
            name = written.entry.id
            if written.readings or name in self._readings:
                self._readings[name] = [(NOTATION, reading) for reading in written.readings]
            if layers.get(name) == written.layer:
                self.problems.error(written.node.place, f"two results have the id '{name}'", "rename one")
            elif read := self._results(written, changes):
                if name in results:
                    read[0] = self._overriding(results[name][0], read[0], written.node)
                results[name] = read
            layers[name] = written.layer
            if nodes is not None:
                nodes[name] = written.node
        self.problems.errors[earlier_errors:] = alike_as_one(self.problems.errors[earlier_errors:])
        self._tell_readings(results)
        return [result for name in sorted(results) for result in results[name]]
