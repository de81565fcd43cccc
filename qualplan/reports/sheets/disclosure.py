"""The disclosure block as a sheet, for readers who get only the workbook."""

from collections.abc import Iterator

from qualplan.reports.labels import Labels
from qualplan.reports.workbook import Cell, Sheet
from qualplan.schema.published import Disclosing


def _rows(record: Disclosing) -> Iterator[list[Cell]]:
    plain = Labels(record.labels).plain
    for text in record.external.on_trust if record.external else ():
        yield ["On trust", None, text]
    for reservation in record.reservations:
        yield ["Reservation", reservation.test, plain(reservation.message), ", ".join(reservation.products)]
    for decision in record.decisions:
        tests = ", ".join(decision.tests) or "every test"
        yield ["Decision", f"{decision.kind}: {tests}", decision.reason, ", ".join(decision.parts)]
    for override in record.overrides:
        yield ["Override", override.key, f"was {override.old or 'not set'}; is {override.new or 'removed'}"]
    for mark in record.unverified:
        yield [mark.status.capitalize(), ", ".join(mark.subjects), mark.source]
    for kind, findings in (("Assumption", record.assumptions), ("Warning", record.warnings)):
        for finding in findings:
            yield [kind, finding.code, plain(finding.message), ", ".join(finding.products)]


def disclosure_sheet(record: Disclosing) -> Sheet:
    return Sheet("Disclosure", [("Kind", 14), ("About", 30), ("Says", 100), ("Parts", 40)], _rows(record))
