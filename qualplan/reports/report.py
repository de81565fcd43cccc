"""The documents of the qualification report and of the monitoring plan."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from qualplan.reports.disclosure import disclosure_sheet
from qualplan.reports.documents import makers_for
from qualplan.reports.html import render_published
from qualplan.reports.output import Rendered, write_documents
from qualplan.reports.workbook import Cell, Sheet, workbook_bytes
from qualplan.schema.recorded.history import LotUsed, ResultUsed
from qualplan.schema.report import Monitor, ProductStatus, Report

_NAMES_PER_ROW = 40
_LOT_COLUMNS = (
    "Result", "Test", "Vehicle", "Condition", "Date", "Lot", "Date code", "Units", "Length", "Unit", "Failures",
    "Failures in all", "Control", "Discounted", "Why discounted", "Level", "Report",
)  # fmt: skip


def _by_test(results: dict[str, list[str]]) -> str:
    return "; ".join(f"{test}: {' + '.join(names)}" for test, names in results.items())


def status_details(product: ProductStatus) -> list[tuple[str, str]]:
    details = {
        "Failed": _by_test(product.failed),
        "Open": ", ".join(product.open),
        "Passed": _by_test(product.passed),
        "Levels": "; ".join(f"{test}: {level.words}" for test, level in product.levels.items()),
        "Waived": ", ".join(product.waived),
        "Reservations": "; ".join(product.reservations),
    }
    return [(name, text) for name, text in details.items() if text]


def status_rows(report: Report) -> list[tuple[list[str], str, list[tuple[str, str]]]]:
    """Products in the same state share a row; failures come first."""
    alike: dict[tuple[str, tuple[tuple[str, str], ...]], list[str]] = {}
    for product in sorted(report.products, key=lambda product: product.status):
        alike.setdefault((product.status, tuple(status_details(product))), []).append(product.product)
    return [
        (names[start : start + _NAMES_PER_ROW], status, list(details))
        for (status, details), names in alike.items()
        for start in range(0, len(names), _NAMES_PER_ROW)
    ]


def _discounted(result: ResultUsed, lot: LotUsed) -> tuple[int | None, str]:
    """What a whole result discounts stands beside its first lot."""
    discounts = list(filter(None, [lot.discounted, result.discounted if lot is result.lots[0] else None]))
    return sum(discount.units for discount in discounts) or None, "; ".join(discount.reason for discount in discounts)


def _lot_rows(report: Report) -> Iterator[list[Cell]]:
    for result in report.results:
        level = result.level.words if result.level else None
        if not result.lots:
            heading = [result.id, result.test, result.vehicle, result.condition.name, result.date]
            yield [*heading, *[None] * (len(_LOT_COLUMNS) - len(heading) - 1), result.report]
        for lot in result.lots:
            yield [
                *(result.id, result.test, result.vehicle, result.condition.name, lot.date or result.date),
                *(lot.code, lot.date_code, lot.units),
                *((lot.duration.value, lot.duration.unit) if lot.duration else (None, None)),
                *(lot.failures, result.failures, "yes" if lot.control else None),
                *_discounted(result, lot),
                *(level, result.report),
            ]


def _report_sheets(report: Report) -> list[Sheet]:
    kinds = ("Failed", "Open", "Passed", "Waived", "Reservations", "Levels")
    figures = ("Hours in use", "Failures", "FIT, 60 %", "FIT, 90 %")
    return [
        Sheet(
            "Products",
            [("Product", 22), ("Status", 10), *((kind, 40) for kind in kinds)],
            ([row.product, row.status, *map(dict(status_details(row)).get, kinds)] for row in report.products),
        ),
        Sheet("Lots", [(title, 14) for title in _LOT_COLUMNS], _lot_rows(report)),
        Sheet(
            "Failure rates",
            [("Process", 40), ("Use", 24), *((title, 14) for title in figures)],
            (
                [rate.process, rate.use, rate.use_hours, rate.failures, rate.fit_60, rate.fit_90]
                for rate in report.failure_rates
            ),
        ),
        disclosure_sheet(report),
    ]


def write_report(
    report: Report, folder: Path, formats: Iterable[str] | None, progress: Callable[[str], None]
) -> Rendered:
    makers = makers_for(
        report,
        lambda for_print: render_published(
            report, "Qualification report", {"for_print": for_print, "rows": status_rows(report)}
        ),
        lambda: workbook_bytes(_report_sheets(report), report.title, report.document.date),
    )
    return write_documents(folder, "report", makers, formats, progress, report.inputs)


def write_monitor(
    monitor: Monitor, folder: Path, formats: Iterable[str] | None, progress: Callable[[str], None]
) -> Rendered:
    titles = (
        "Period",
        "Start",
        "Family",
        "Test",
        "Vehicle",
        "Condition",
        "Length",
        "Unit",
        "Lots",
        "Units per lot",
        "Accept",
        "Preconditioning",
    )
    rows = (
        [
            *(
                run.period,
                run.start,
                run.family,
                run.test,
                run.vehicle,
                run.condition.description or run.condition.name,
            ),
            *((run.duration.value, run.duration.unit) if run.duration else (None, None)),
            *(run.sample.lots, run.sample.per_lot, run.sample.accept, ", ".join(run.preconditioning)),
        ]
        for run in monitor.runs
    )
    makers = makers_for(
        monitor,
        lambda for_print: render_published(monitor, "Monitoring plan", {"for_print": for_print}),
        lambda: workbook_bytes(
            [Sheet("Runs", [(title, 14) for title in titles], rows), disclosure_sheet(monitor)],
            monitor.title,
            monitor.document.date,
        ),
    )
    return write_documents(folder, "monitor", makers, formats, progress, monitor.inputs)
