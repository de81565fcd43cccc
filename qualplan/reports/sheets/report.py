"""report.xlsx: every product, lot and failure rate, which the PDF sums."""

from collections.abc import Iterator

from qualplan.reports.labels import Labels
from qualplan.reports.sheets.disclosure import disclosure_sheet
from qualplan.reports.sheets.form_subjects import report_forms
from qualplan.reports.sheets.products import products_sheet
from qualplan.reports.views.matrix import in_order
from qualplan.reports.views.rates import mtbf
from qualplan.reports.views.report_cards import ReportCards
from qualplan.reports.views.reported_tests import result_condition
from qualplan.reports.views.statuses import status_details
from qualplan.reports.views.tallies import Tallies
from qualplan.reports.workbook import Cell, FormSheet, Sheet
from qualplan.schema.recorded.history import LotUsed, ResultUsed
from qualplan.schema.report import Report

_LOT_COLUMNS = (
    "Result", "Test", "Vehicle", "Condition", "Date", "Lot", "Date code", "Units", "Length", "Unit", "Failures",
    "Failures in all", "Control", "Discounted", "Why discounted", "Level", "Report",
)  # fmt: skip


def _discounted(result: ResultUsed, lot: LotUsed) -> tuple[int | None, str]:
    """What a whole result discounts stands beside its first lot."""
    discounts = list(filter(None, [lot.discounted, result.discounted if lot is result.lots[0] else None]))
    return sum(discount.units for discount in discounts) or None, "; ".join(discount.reason for discount in discounts)


def _lot_rows(report: Report) -> Iterator[list[Cell]]:
    for result in report.results:
        level = result.level.words if result.level else None
        if not result.lots:
            heading = [result.id, result.test, result.vehicle, result_condition(result), result.date]
            yield [*heading, *[None] * (len(_LOT_COLUMNS) - len(heading) - 1), result.report]
        for lot in result.lots:
            yield [
                *(result.id, result.test, result.vehicle, result_condition(result), lot.date or result.date),
                *(lot.code, lot.date_code, lot.units),
                *((lot.duration.value, lot.duration.unit) if lot.duration else (None, None)),
                *(lot.failures, result.failures, "yes" if lot.control else None),
                *_discounted(result, lot),
                *(level, result.report),
            ]


def _lots(report: Report) -> Sheet:
    return Sheet("Lots", [(title, 40 if title == "Condition" else 14) for title in _LOT_COLUMNS], _lot_rows(report))


def _tests(report: Report, tallies: Tallies) -> Sheet:
    columns = [("No.", 6), ("Test", 14), ("Method", 18), ("Condition", 44), ("Length", 12), ("Vehicle", 22)]
    columns += [("Results", 20), ("Lots", 7), ("Units", 8), ("Failures", 9), ("Verdict", 24)]
    rows = (
        [
            *(rule.number, name, tally.first.condition.method or rule.method, result_condition(tally.first)),
            *(tally.length, tally.first.vehicle, ", ".join(result.id for result in tally.results)),
            *((tally.lots, tally.units, tally.failures) if tally.first.lots else (None, None, None)),
            tally.verdict.words,
        ]
        for name, rule in in_order(report.tests)
        for tally in tallies.of_test[name]
    )
    return Sheet("Tests", columns, rows)


def _rates(report: Report) -> Iterator[Sheet]:
    figures = ("Hours in use", "Failures", "FIT, 60 %", "FIT, 90 %", "MTBF, h, 60 %")
    yield Sheet(
        "Failure rates",
        [("Process", 40), ("Use", 24), *((title, 14) for title in figures)],
        (
            [
                rate.process_in_words,
                rate.use,
                rate.use_hours,
                rate.failures,
                rate.fit_60,
                rate.fit_90,
                mtbf(rate.fit_60),
            ]
            for rate in report.failure_rates
        ),
    )
    titles = ("Result", "Lot", "Units", "Hours", "Tj, °C", "AF", "Failures", "Hours in use")
    yield Sheet(
        "Failure rate lots",
        [("Process", 40), ("Use", 24), *((title, 13) for title in titles)],
        ([rate.process_in_words, rate.use, *dict(row).values()] for rate in report.failure_rates for row in rate.rows),
    )


def report_sheets(report: Report, tallies: Tallies) -> list[Sheet | FormSheet]:
    kinds = ("Failed", "Open", "Passed", "Waived", "Reservations", "Levels")
    as_tested = {result.vehicle: result.as_tested for result in report.results}
    return [
        Sheet(
            "Products",
            [("Product", 22), ("Status", 10), *((kind, 40) for kind in kinds)],
            ([row.product, row.status, *map(dict(status_details(row)).get, kinds)] for row in report.products),
        ),
        _tests(report, tallies),
        _lots(report),
        *_rates(report),
        products_sheet("Construction", as_tested | report.values, Labels(report.labels)),
        disclosure_sheet(report),
        *report_forms(report, ReportCards(report, tallies)),
    ]
