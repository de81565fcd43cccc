"""The same check of the printed tables, for the layout of release 0.1.0 and of the templates made from it."""

import re
from collections.abc import Callable, Iterator

from pypdf import PdfReader

from qualplan.audit.other_releases import FIRST_WITH_LEDGER, release_of
from qualplan.audit.pdf_text import pattern, section_text, squeezed
from qualplan.reports import wording
from qualplan.reports.labels import Labels
from qualplan.reports.views.matrix import alike_in_length, runs_by_test
from qualplan.reports.views.results import lot_in_words
from qualplan.reports.views.statuses import status_rows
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


def _row(run: Run, others: int, amount: Callable[[Amount | None], str]) -> list[str]:
    names = [run.id, f"and {others} more" if others else "", run.vehicle]
    notes = "; ".join(filter(None, [run.condition.on_vehicle, *run.notes]))
    figures = [amount(run.required), "".join(run.calculations[:1]), amount(run.standard), amount(run.duration)]
    return [*names, notes, *figures, f"{run.sample.lots} × {run.sample.per_lot}", str(run.sample.accept)]


def _expected(plan: Plan, abridged: bool) -> Iterator[tuple[str, list[str]]]:
    """In the order of print."""
    for setup in (setup for test in runs_by_test(plan) for setup in test.setups):
        first, condition = setup[0], setup[0].condition
        described = ["Condition", condition.name, ":" if condition.description else "", condition.description]
        yield f"the condition of {first.id}", described
        yield f"the method of {first.id}", [condition.method or ""]
        yield f"the preconditioning of {first.id}", ["Preconditioning", ", ".join(first.preconditioning) or "none"]
        yield f"the readouts of {first.id}", [readouts(setup)]
        for alike in alike_in_length(setup) if abridged else [[run] for run in setup]:
            yield alike[0].id, _row(alike[0], len(alike) - 1, _lengths_of(plan))


def matrix_discrepancies(pdf: PdfReader, plan: Plan) -> Iterator[str]:
    spaced, labels = section_text(pdf, "Test matrix"), Labels(plan.labels)
    text, position = squeezed(spaced), 0
    for what, cells in _expected(plan, abridged="Abridgedmatrix:" in text):
        if found := pattern(*map(labels.in_print, cells)).search(text, position):
            position = found.end()
        else:
            should = " ".join(filter(None, cells))
            yield f"the printed matrix differs from plan.json in {what}, which should read: {should}"
    rows = len(re.findall(r"(?<![\d.])\d+ × \d+\s+\d+\s*$", spaced, flags=re.MULTILINE))
    if rows > len(plan.runs):
        yield f"the printed matrix has {rows} runs, and plan.json has {len(plan.runs)}"


def report_rows(report: Report) -> dict[str, list[list[str]]]:
    """By the titles of their sections."""
    return {
        "Products": [
            [", ".join(names), status, *(word for pair in details for word in pair)]
            for names, status, details in status_rows(report)
        ],
        "Results": [
            cells
            for one in report.results
            if not one.cited
            for cells in (
                [one.id, one.date or "no date", f"{one.test} on {one.vehicle}", one.condition.name],
                [*(lot_in_words(lot, _lengths_of(report)) for lot in one.lots), f"{one.failures} of {one.units}"],
            )
        ],
        "Failure rates": [
            [f"{figure(fit, 4)} FIT at {level} %"]
            for rate in report.failure_rates
            for fit, level in ((rate.fit_60, 60), (rate.fit_90, 90))
        ],
    }
