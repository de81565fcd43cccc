"""Checks that the tables printed in a PDF say what its attached JSON says."""

import re
from collections.abc import Callable, Iterator

from pypdf import PdfReader

from qualplan.audit.other_releases import FIRST_WITH_LEDGER, release_of
from qualplan.audit.pdf_text import pattern, section_text, squeezed
from qualplan.reports import wording
from qualplan.reports.report import status_rows
from qualplan.reports.views.matrix import alike_in_length, runs_by_test
from qualplan.reports.views.results import condition_in_words, failed_in_words, lot_in_words
from qualplan.reports.wording import NOTHING, readouts
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.runs import Run
from qualplan.schema.records import Amount
from qualplan.schema.report import Report
from qualplan.units import figure, show


def _as_first_printed(length: Amount | None) -> str:
    """Release 0.1.0 printed seconds as hours."""
    return show(length.value, length.unit, 5) if length else NOTHING


def _lengths_of(record: Plan | Report) -> Callable[[Amount | None], str]:
    return _as_first_printed if release_of(record.generator) < FIRST_WITH_LEDGER else wording.amount


def _row_layouts(run: Run, others: int, amount: Callable[[Amount | None], str]) -> list[list[str]]:
    """The notes follow the figures, or precede them as in release 0.1.0 and the templates made from it."""
    names = [run.id, f"and {others} more" if others else "", run.vehicle]
    notes = "; ".join(filter(None, [run.condition.on_vehicle, *run.notes]))
    figures = [amount(run.required), "".join(run.calculations[:1]), amount(run.standard), amount(run.duration)]
    figures += [f"{run.sample.lots} × {run.sample.per_lot}", str(run.sample.accept)]
    return [[*names, *figures, notes], [*names, notes, *figures]]


def _expected(plan: Plan, abridged: bool) -> Iterator[tuple[str, list[list[str]]]]:
    """In the order of print, each with the ways in which its cells may stand."""
    for setup in (setup for test in runs_by_test(plan) for setup in test.setups):
        first, condition = setup[0], setup[0].condition
        described = ["Condition", condition.name, ":" if condition.description else "", condition.description]
        yield f"the condition of {first.id}", [described]
        yield f"the method of {first.id}", [[condition.method or ""]]
        yield f"the preconditioning of {first.id}", [["Preconditioning", ", ".join(first.preconditioning) or "none"]]
        yield f"the readouts of {first.id}", [[readouts(setup)]]
        for alike in alike_in_length(setup) if abridged else [[run] for run in setup]:
            yield alike[0].id, _row_layouts(alike[0], len(alike) - 1, _lengths_of(plan))


def matrix_discrepancies(pdf: PdfReader, plan: Plan) -> Iterator[str]:
    spaced = section_text(pdf, "Test matrix")
    text, position = squeezed(spaced), 0
    for what, layouts in _expected(plan, abridged="Abridgedmatrix:" in text):
        if found := next(filter(None, (pattern(*cells).search(text, position) for cells in layouts)), None):
            position = found.end()
        else:
            should = " ".join(filter(None, layouts[0]))
            yield f"the printed matrix differs from plan.json in {what}, which should read: {should}"
    rows = len(re.findall(r"(?<![\d.])\d+ × \d+\s+\d+\s*$", spaced, flags=re.MULTILINE))
    if rows > len(plan.runs):
        yield f"the printed matrix has {rows} runs, and plan.json has {len(plan.runs)}"


def report_discrepancies(pdf: PdfReader, report: Report) -> Iterator[str]:
    expected = {
        "Products": [
            [", ".join(names), status, *(word for pair in details for word in pair)]
            for names, status, details in status_rows(report)
        ],
        "Results": [
            cells
            for one in report.results
            if not one.cited
            for cells in (
                [one.id, one.date or "no date", f"{one.test} on {one.vehicle}", condition_in_words(one)],
                [*(lot_in_words(lot, _lengths_of(report)) for lot in one.lots), failed_in_words(one)],
            )
        ],
        "Failure rates": [
            [f"{figure(fit, 4)} FIT at {level} %"]
            for rate in report.failure_rates
            for fit, level in ((rate.fit_60, 60), (rate.fit_90, 90))
        ],
    }
    for title, rows in expected.items():
        text, position = squeezed(section_text(pdf, title)), 0
        for cells in rows:
            if found := pattern(*cells).search(text, position):
                position = found.end()
            else:
                yield f"the printed section {title} differs from report.json, and should read: {' '.join(cells)[:200]}"
