"""The documents of the qualification report and of the monitoring plan."""

from collections.abc import Callable, Iterable
from pathlib import Path

from qualplan.reports.documents import makers_for
from qualplan.reports.html import render_published
from qualplan.reports.output import Rendered, write_documents
from qualplan.reports.workbook import Sheet, workbook_bytes
from qualplan.schema.report import Monitor, ProductStatus, Report

_NAMES_PER_ROW = 40


def _by_test(results: dict[str, list[str]]) -> str:
    return "; ".join(f"{test}: {' + '.join(names)}" for test, names in results.items())


def status_details(product: ProductStatus) -> list[tuple[str, str]]:
    details = {
        "Failed": _by_test(product.failed),
        "Open": ", ".join(product.open),
        "Passed": _by_test(product.passed),
        "Waived": ", ".join(product.waived),
        "Reservations": "; ".join(product.reservations),
    }
    return [(name, text) for name, text in details.items() if text]


def status_rows(report: Report) -> list[tuple[list[str], str, list[tuple[str, str]]]]:
    """Products in the same state share a row; failures come first."""
    alike: dict[tuple[str, tuple[tuple[str, str], ...]], list[str]] = {}
    for product in sorted(report.products, key=lambda one: one.status):
        alike.setdefault((product.status, tuple(status_details(product))), []).append(product.product)
    return [
        (names[start : start + _NAMES_PER_ROW], status, list(details))
        for (status, details), names in alike.items()
        for start in range(0, len(names), _NAMES_PER_ROW)
    ]


def _report_sheets(report: Report) -> list[Sheet]:
    kinds = ("Failed", "Open", "Passed", "Waived", "Reservations")
    return [
        Sheet(
            "Products",
            [("Product", 22), ("Status", 10), *((kind, 40) for kind in kinds)],
            ([one.product, one.status, *map(dict(status_details(one)).get, kinds)] for one in report.products),
        ),
        Sheet(
            "Lots",
            [
                (title, 14)
                for title in (
                    "Result",
                    "Test",
                    "Vehicle",
                    "Condition",
                    "Date",
                    "Lot",
                    "Date code",
                    "Units",
                    "Length",
                    "Unit",
                    "Failures",
                    "Failures in all",
                )
            ],
            (
                [
                    *(one.id, one.test, one.vehicle, one.condition.name, one.date, lot.code, lot.date_code, lot.units),
                    *((lot.duration.value, lot.duration.unit) if lot.duration else (None, None)),
                    *(lot.failures, one.failures),
                ]
                for one in report.results
                for lot in one.lots
            ),
        ),
        Sheet(
            "Failure rates",
            [
                ("Process", 40),
                ("Use", 24),
                *((title, 14) for title in ("Hours in use", "Failures", "FIT, 60 %", "FIT, 90 %")),
            ],
            (
                [one.process, one.use, one.use_hours, one.failures, one.fit_60, one.fit_90]
                for one in report.failure_rates
            ),
        ),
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
            *(run.sample.lots, run.sample.per_lot, run.sample.accept),
        ]
        for run in monitor.runs
    )
    makers = makers_for(
        monitor,
        lambda for_print: render_published(monitor, "Monitoring plan", {"for_print": for_print}),
        lambda: workbook_bytes(
            [Sheet("Runs", [(title, 14) for title in titles], rows)], monitor.title, monitor.document.date
        ),
    )
    return write_documents(folder, "monitor", makers, formats, progress, monitor.inputs)
