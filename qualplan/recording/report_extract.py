"""The part of a report that concerns some products. Their verdicts and failure rates stay as in the whole."""

from collections.abc import Collection

from qualplan.qualification.outcomes import Qualification
from qualplan.recording.extract import Cut, notes_and_tests, results_concerning
from qualplan.recording.report import counts_of
from qualplan.recording.results import refusals_used
from qualplan.schema.report import FailureRate, ProductStatus, Report

_OF_STRANGERS = ("other-family", "no-similarity")


def _rates(qualification: Qualification, report: Report, products: list[ProductStatus]) -> list[FailureRate]:
    processes = {product.process for product in products}
    uses = {
        (product.process, name)
        for product in products
        for name in qualification.project.part[product.product].applications
    }
    return [
        rate
        for rate in report.failure_rates
        if (rate.process, rate.use) in uses or (rate.is_reference and rate.process in processes)
    ]


def extract_report(qualification: Qualification, report: Report, chosen: Collection[str]) -> Report:
    cut = Cut(chosen)
    products = [product for product in report.products if product.product in cut.chosen]
    credited = cut.covering(report.credited)
    refused = [refusal for refusal in refusals_used(qualification, cut.chosen) if refusal.code not in _OF_STRANGERS]
    shown = results_concerning(qualification, cut) | {refusal.result for refusal in refused}
    shown.update(name for credit in credited for name in credit.results)
    results = [result for result in report.results if result.id in shown or result.vehicle in cut.chosen]
    cited = {name for credit in credited for name in credit.calculations}
    update = {
        "selection": sorted(cut.chosen),
        "counts": counts_of(products),
        "products": products,
        "part_numbers": [one for one in report.part_numbers if cut.chosen.issuperset(one.builds)],
        "values": {name: report.values[name] for name in sorted(cut.chosen)},
        "results": results,
        "credited": credited,
        "refused": refused,
        "failures": [cut.failure(failure) for failure in report.failures if shown.issuperset(failure.results)],
        "waived": [waiver for waiver in report.waived if waiver.product in cut.chosen],
        "reservations": cut.naming(report.reservations),
        "lives": cut.naming(report.lives),
        "failure_rates": _rates(qualification, report, products),
        "calculations": [calculation for calculation in report.calculations if calculation.id in cited],
        **notes_and_tests(qualification, report, cut, {result.vehicle for result in results}),
    }
    return report.model_copy(update=update)
