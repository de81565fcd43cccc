"""Checks that the verdicts and tables printed in a PDF say what its attached JSON says."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, partial
from typing import NamedTuple

from pypdf import PdfReader

from qualplan.audit import printed_first
from qualplan.audit.other_releases import FIRST_WITH_LEDGER, release_of
from qualplan.audit.pdf_text import pattern, section_text, squeezed
from qualplan.reports.labels import Labels
from qualplan.reports.plan import PlanViews
from qualplan.reports.report import ReportViews
from qualplan.reports.views.rates import bounds_in_words
from qualplan.reports.views.reported_tests import lots_table
from qualplan.reports.views.statuses import report_verdict
from qualplan.reports.views.summary import summarise
from qualplan.reports.views.tables import Table
from qualplan.schema.plan import Plan
from qualplan.schema.report import Report

_SAMPLE = re.compile(r"(?<![\d.])\d+\s×\s\d+\s+\d+\s")
_LONGEST_QUOTE = 200

Rows = list[list[str]]


class Expected(NamedTuple):
    what: str
    section: str
    rows: Rows  # in the order of print
    templates: tuple[str, ...] = ()  # an override of one of these may leave it out


def _rows(table: Table) -> Rows:
    return [[cell.text for cell in row] for row in table.rows]


def _of_plan(plan: Plan) -> Iterator[Expected]:
    views = PlanViews(plan, for_print=True)
    glance = [[summarise(plan).verdict], *(row for grid in views.grids for row in _rows(grid))]
    yield Expected("verdict and grid", "The plan at a glance", glance, ("plan/plan.html", "plan/summary.html"))
    if products := views.products:
        rows = _rows(products) if isinstance(products, Table) else [[line] for line in products.lines]
        others = ("plan", "coverage", "coverage-cell", "groups", "group-cell")
        yield Expected("coverage", "What covers each product", rows, tuple(f"plan/{name}.html" for name in others))


def _of_report(report: Report) -> Iterator[Expected]:
    views = ReportViews(report, for_print=True)
    if len(report.products) != 1:
        yield Expected("verdicts", "Verdict", [[report_verdict(report)[1]], *_rows(views.statuses)])
    for card in views.cards:
        rows = [[card.verdict, card.details], *_rows(card.tests), [card.reservations]]
        rows += ([note] for note in card.notes)
        yield Expected(f"summary of {card.product}", f"Qualification summary: {card.title}", rows)
    yield Expected("table of tests", "Tests and results", _rows(views.tests))
    yield Expected("lots", "Lots and failures", _rows(lots_table(report, True)), ("shared/results.html",))
    rates = [[bounds_in_words(rate)] for rate in report.failure_rates[: views.most]]
    yield Expected("failure rates", "Failure rates", rates)


class _Checker:
    def __init__(self, pdf: PdfReader, record: Plan | Report) -> None:
        self.pdf = pdf
        self.record = record
        self.labels = Labels(record.labels)
        self.text_of = cache(partial(section_text, pdf))

    def missing(self, expected: Iterable[Expected]) -> Iterator[str]:
        for what, section, rows, templates in expected:
            if not rows or self.record.document.templates.keys() & templates:
                continue
            text, position = squeezed(self.text_of(section)), 0
            for cells in rows:
                printed = list(map(self.labels.in_print, cells))
                as_it_stands = squeezed("".join(printed))
                if (start := text.find(as_it_stands, position)) >= 0 and as_it_stands.isascii():
                    position = start + len(as_it_stands)
                elif found := pattern(*printed).search(text, position):
                    position = found.end()
                else:
                    should = " ".join(filter(None, cells))[:_LONGEST_QUOTE]
                    yield f"the printed {what} differs from {self.record.kind}.json, and should read: {should}"

    def _matrix(self, plan: Plan) -> Iterator[str]:
        rows = _rows(PlanViews(plan, for_print=True).tests)
        yield from self.missing([Expected("matrix", "Tests", rows)])
        expected = sum(len(_SAMPLE.findall(" ".join(cells) + " ")) for cells in rows)
        after_heading = self.text_of("Tests").partition("Vehicle (run)")[2]
        if len(_SAMPLE.findall(after_heading)) > expected:
            yield "the printed matrix has more runs than plan.json"

    def of_plan(self, plan: Plan, is_first_release: bool) -> list[str]:
        if is_first_release:
            return list(printed_first.matrix_discrepancies(self.pdf, plan))
        in_the_matrix = list(self._matrix(plan))
        if in_the_matrix and "plan/matrix.html" in plan.document.templates:
            in_the_matrix = list(printed_first.matrix_discrepancies(self.pdf, plan))
        return [*in_the_matrix, *self.missing(_of_plan(plan))]

    def of_report(self, report: Report, is_first_release: bool) -> list[str]:
        as_first = {
            title: Expected(f"section {title}", title, rows)
            for title, rows in printed_first.report_rows(report).items()
        }
        if is_first_release:
            return list(self.missing(as_first.values()))
        discrepancies = list(self.missing(_of_report(report)))
        if discrepancies and "report/report.html" in report.document.templates:
            if "shared/results.html" not in report.document.templates:
                as_first["Results"] = Expected("lots", "Results", _rows(lots_table(report, True)))
            return list(self.missing(as_first.values()))
        return discrepancies


def printed_discrepancies(pdf: PdfReader, record: Plan | Report) -> list[str]:
    checker, is_first_release = _Checker(pdf, record), release_of(record.generator) < FIRST_WITH_LEDGER
    if isinstance(record, Plan):
        return checker.of_plan(record, is_first_release)
    return checker.of_report(record, is_first_release)
