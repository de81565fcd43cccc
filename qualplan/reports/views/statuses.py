"""A report's verdict, and each product's."""

from qualplan.diagnostics import counted, listing
from qualplan.reports.views.tables import Block, Cell, Column, Table, batches, cells
from qualplan.reports.wording import named, with_customers_number
from qualplan.schema.report import ProductStatus, Report

_NAMES_PER_ROW = 40  # a row cannot break across pages
_STYLES = {"qualified": "pass", "open": "open", "failed": "alarm"}
_WORDS = {"qualified": "is qualified", "open": "is not yet qualified", "failed": "has failed"}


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


def status_rows(report: Report, without: tuple[str, ...] = ()) -> list[tuple[list[str], str, list[tuple[str, str]]]]:
    """Products in the same state share a row; failures come first."""
    alike: dict[tuple[str, tuple[tuple[str, str], ...]], list[str]] = {}
    for product in sorted(report.products, key=lambda product: product.status):
        details = tuple(detail for detail in status_details(product) if detail[0] not in without)
        alike.setdefault((product.status, details), []).append(product.product)
    return [
        (list(some), status, list(details))
        for (status, details), names in alike.items()
        for some in batches(names, _NAMES_PER_ROW)
    ]


def status_table(report: Report, most_rows: int | None) -> Table:
    blocks = []
    for names, status, details in status_rows(report, without=("Passed", "Levels"))[:most_rows]:
        otherwise = "Every test that it owes is passed." if status == "qualified" else "It owes no test."
        why = " ".join(f"{name}: {text}." for name, text in details) or otherwise
        titles = [with_customers_number(name, report.values[name].get("customer_part_number")) for name in names]
        row = cells(Cell(", ".join(titles), "names"), Cell(status.capitalize(), _STYLES[status]), why)
        blocks.append(Block([row], style="findable"))
    return Table([Column("Product", 35), Column("Verdict", 7), Column("Why", 58)], blocks, "sortable")


def report_verdict(report: Report) -> tuple[str, str]:
    """With its tone."""
    counts, products = report.counts, report.products
    reserved = sum(bool(one.reservations or one.waived) for one in products if one.status == "qualified")
    if not products:
        return "no", "The project has no products."
    if len(products) == 1:
        sentence = f"{products[0].product} {_WORDS[products[0].status]}{', with reservations' if reserved else ''}."
    elif len(report.part_numbers) == 1 and len(report.part_numbers[0].builds) == len(products):
        (whole,) = report.part_numbers
        how = ", with reservations" if reserved and whole.status == "qualified" else ""
        sentence = (
            f"{whole.product} {_WORDS[whole.status]}{how}. Builds qualified: {counts['qualified']} of {len(products)}."
        )
    elif counts["qualified"] == len(products):
        everything = "Both products" if len(products) == 2 else f"All {len(products):,} products"
        sentence = f"{everything} are qualified{f', {reserved:,} with reservations' if reserved else ''}."
    else:
        states = [f"{count:,} {status}" for status, count in counts.items()]
        states[0] += f" ({reserved:,} with reservations)" if reserved else ""
        sentence = f"Of {counted(len(products), 'product')}: {named(states)}."
        if lacking := [one.product for one in report.part_numbers if one.status != "qualified"]:
            sentence += f" Not qualified in every build: {listing(lacking, 4)}."
    return "no" if counts["qualified"] < len(products) else "reserved" if reserved else "good", sentence
