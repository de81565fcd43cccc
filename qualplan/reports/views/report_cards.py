"""A product's summary in a report: its verdict, its construction, and its results by part."""

from collections.abc import Iterator
from typing import NamedTuple

from qualplan.reports.labels import Labels
from qualplan.reports.views import tallies as verdicts
from qualplan.reports.views.cards import MOST_WITH_CONSTRUCTION, Card, about_references_left_out, most_used_first
from qualplan.reports.views.construction import Constructions, Reference
from qualplan.reports.views.matrix import in_order
from qualplan.reports.views.rates import rate_in_brief
from qualplan.reports.views.tables import Block, Cell, Column, Table, cells
from qualplan.reports.views.tallies import Tallies, Tally, Verdict
from qualplan.reports.wording import named, sentence, standard_name
from qualplan.schema.recorded.history import Credit
from qualplan.schema.recorded.rules import TestUsed
from qualplan.schema.recorded.runs import LevelUsed
from qualplan.schema.report import FailureRate, ProductStatus, Report

_MOST_PARTS_ACROSS = 3


class _Line(NamedTuple):
    test: str
    tallies: list[Tally]  # alike but for their vehicles
    verdict: Verdict


def _condition(tally: Tally) -> str:
    result = tally.first
    if result.cited:
        return f"report {result.report}"
    return ", ".join(filter(None, [result.level.value if result.level else "", result.condition.settings]))


def _level(test: str, rule: TestUsed, level: LevelUsed, values: dict[str, str]) -> str:
    """As in HBM class 2 (2000 V), or MSL3 at 260 °C."""
    if rule.level_name and level.value.startswith(rule.level_name):
        words = level.value
    elif level.level_class:
        words = f"{test} class {level.level_class}" + ("" if level.value == level.level_class else f" ({level.value})")
    else:
        words = f"{test} {level.value}"
    return " at ".join([words, *(values[name] for name in rule.beside_level if name in values)])


class ReportCards:
    def __init__(self, report: Report, tallies: Tallies) -> None:
        self.report = report
        self.tallies = tallies
        self.labels = Labels(report.labels)
        self.order = [name for name, _ in in_order(report.tests)]
        self.constructions = Constructions(report, report.groupings, report.tests)
        self.credits: dict[str, list[tuple[Credit, str]]] = {}  # by product, each with its grouping
        for credit in report.credited:
            for grouping, products in credit.covers.items():
                for product in products:
                    self.credits.setdefault(product, []).append((credit, grouping))
        self.rates: dict[str | None, list[FailureRate]] = {}
        for rate in report.failure_rates:
            self.rates.setdefault(rate.process, []).append(rate)
        self.history: dict[str, list[str]] = {}
        for failure in report.failures:
            subject = f"{failure.test} on {failure.vehicle} ({named(failure.results)})"
            for product in failure.closed_for:
                self.history.setdefault(product, []).append(f"{subject} failed, and a later pass has closed that.")
            for product in failure.beyond_requirement_for:
                self.history.setdefault(product, []).append(f"{subject} had rejects beyond the requirement.")

    def references(self, status: ProductStatus) -> list[Reference]:
        references: dict[str, Reference] = {}
        for credit, grouping in self.credits.get(status.product, ()):
            for name in (credit.result, *credit.pooled_with):
                result = self.tallies.of_result[credit.test, name].first
                if result.vehicle != status.product:
                    if result.vehicle not in references:
                        values = self.report.values.get(result.vehicle, {}) | result.as_tested
                        references[result.vehicle] = Reference(result.vehicle, values)
                    reference = references[result.vehicle]
                    reference.groupings.add(grouping)
                    reference.tests += 1
                    reference.is_doubtful = bool(status.reservations)
        return most_used_first(references.values())

    def _lines_of(self, test: str, results: list[str], verdict: Verdict | None) -> Iterator[_Line]:
        """With no verdict, the results are passes."""
        alike: dict[tuple[str, str, bool], list[Tally]] = {}
        for tally in dict.fromkeys(self.tallies.of_result.get((test, name)) for name in results):
            if tally:
                alike.setdefault((_condition(tally), tally.length, tally.first.cited), []).append(tally)
        for own in alike.values():
            first = own[0].first
            passed = verdicts.CITED if first.cited else verdicts.PASS if first.lots else verdicts.SUPPLIED
            yield _Line(test, own, verdict or passed)
        if verdict and not alike:
            yield _Line(test, [], verdict)

    def lines(self, status: ProductStatus) -> Iterator[_Line]:
        for test in self.order:
            if test in status.failed:
                yield from self._lines_of(test, status.failed[test], verdicts.FAIL)
            elif test in status.open:
                yield _Line(test, [], verdicts.OPEN)
            else:
                yield from self._lines_of(test, status.passed.get(test, []), None)
                if test in status.waived:
                    yield _Line(test, [], verdicts.WAIVED)

    def _results(self, product: str, lines: list[_Line]) -> Table:
        vehicles = list(dict.fromkeys([product, *(tally.first.vehicle for line in lines for tally in line.tallies)]))
        across = vehicles if len(vehicles) <= _MOST_PARTS_ACROSS else []
        is_numbered = any(self.report.tests[line.test].number for line in lines)
        blocks = []
        for line in lines:
            by_part = [
                " + ".join(tally.figures for tally in line.tallies if tally.first.vehicle == vehicle)
                for vehicle in across
            ] or [", ".join(f"{tally.first.vehicle}: {tally.figures}" for tally in line.tallies)]
            settings = (_condition(line.tallies[0]), line.tallies[0].length) if line.tallies else ("", "")
            row = cells(self.report.tests[line.test].number or "", line.test, *settings, *by_part, Cell(*line.verdict))
            blocks.append(Block([tuple(row[not is_numbered :])]))
        parts = [Column(vehicle, 14) for vehicle in across] or [Column("On", 29)]
        columns = [Column("No.", 5.5), Column("Test", 17), Column("Condition", 36), Column("Length", 13), *parts]
        return Table([*columns[not is_numbered :], Column("", 11)], blocks, "dense" if across[2:] or not across else "")

    def _standards(self, status: ProductStatus) -> str:
        values = self.report.values[status.product]
        owed = {self.report.tests[test].pack for test in (*status.passed, *status.failed, *status.open, *status.waived)}
        names = [
            ", ".join(
                [standard_name(pack)]
                + [f"{self.labels.within_sentence(name)} {values[name]}" for name in pack.headline if name in values]
            )
            for pack in self.report.packs
            if pack.name in owed
        ]
        return " and ".join(names) or "the rules in this report"

    def verdict(self, status: ProductStatus) -> tuple[str, str]:
        """With its tone."""
        standards = self._standards(status)
        if status.status == "failed":
            return "no", f"Not qualified: it has failed {named(list(status.failed))}, under {standards}."
        if status.status == "open":
            lacking = f"{named(status.open, 6)} {'is' if len(status.open) == 1 else 'are'} open"
            return "no", f"Not yet qualified to {standards}: {lacking if status.open else 'no result covers it'}."
        if status.reservations or status.waived:
            return "reserved", f"Qualified to {standards}, with reservations."
        return "good", f"Qualified to {standards}."

    def _rates(self, status: ProductStatus) -> list[FailureRate]:
        """At the reference temperature first, and of each use the mechanism with the highest."""
        applications = self.report.values[status.product].get("applications", "")
        highest: dict[str, FailureRate] = {}
        for rate in sorted(self.rates.get(status.process, ()), key=lambda rate: (not rate.is_reference, -rate.fit_60)):
            if rate.is_reference or f", {rate.use}, " in f", {applications}, ":
                highest.setdefault(rate.use, rate)
        return list(highest.values())

    def card(self, status: ProductStatus) -> Card:
        product, lines = status.product, list(self.lines(status))
        values, references, rates = self.report.values[product], self.references(status), self._rates(status)
        tone, verdict = self.verdict(status)
        levels = [
            _level(test, self.report.tests[test], status.levels[test], values)
            for test in self.order
            if test in status.levels and self.report.tests[test].level_is_stress
        ]
        documents = [
            line for line in lines if self.report.tests[line.test].is_evidence and line.verdict.style == "pass"
        ]
        notes = [
            *([f"Documents supplied: {named([line.test for line in documents], 40)}."] if documents else []),
            *map(rate_in_brief, rates[1:]),
            *self.history.get(product, ()),
            *([f"Reservations: {sentence('; '.join(status.reservations))}"] if status.reservations else []),
            *about_references_left_out(references),
        ]
        is_small = len(self.report.products) <= MOST_WITH_CONSTRUCTION
        return Card(
            product=product,
            tone=tone,
            verdict=verdict,
            details=" ".join([*([sentence(", ".join(levels))] if levels else []), *map(rate_in_brief, rates[:1])]),
            construction=self.constructions.table(product, values, references) if is_small else None,
            tests=self._results(product, [line for line in lines if line not in documents]),
            notes=notes,
            also_known_as=values.get("customer_part_number", ""),
        )
