"""The documents of the monitoring plan."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from qualplan.reports.documents import makers_for
from qualplan.reports.html import render_published
from qualplan.reports.output import Rendered, write_documents
from qualplan.reports.sheets.disclosure import disclosure_sheet
from qualplan.reports.views.standard_order import condition_in_full
from qualplan.reports.workbook import Cell, Sheet, workbook_bytes
from qualplan.schema.report import Monitor

_COLUMNS = (
    "Period", "Start", "Family", "Test", "Vehicle", "Condition", "Length", "Unit", "Lots", "Units per lot", "Accept",
    "Preconditioning",
)  # fmt: skip


def _rows(monitor: Monitor) -> Iterator[list[Cell]]:
    for run in monitor.runs:
        yield [
            *(run.period, run.start, run.family, run.test, run.vehicle, condition_in_full(run.condition, run.level)),
            *((run.duration.value, run.duration.unit) if run.duration else (None, None)),
            *(run.sample.lots, run.sample.per_lot, run.sample.accept, ", ".join(run.preconditioning)),
        ]


def write_monitor(
    monitor: Monitor, folder: Path, formats: Iterable[str] | None, progress: Callable[[str], None]
) -> Rendered:
    def workbook() -> bytes:
        sheets = [Sheet("Runs", [(title, 14) for title in _COLUMNS], _rows(monitor)), disclosure_sheet(monitor)]
        return workbook_bytes(sheets, monitor.title, monitor.document.date)

    makers = makers_for(
        monitor, lambda for_print: render_published(monitor, "Monitoring plan", {"for_print": for_print}), workbook
    )
    return write_documents(folder, "monitor", makers, formats, progress, monitor.inputs)
