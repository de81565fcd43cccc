"""The table of tests with their results, and the lots behind it."""

from collections.abc import Iterator

from qualplan.diagnostics import counted, listing
from qualplan.reports.views.results import lot_details, remarks
from qualplan.reports.views.standard_order import Entries, condition_in_full, electrical_test, table_of_tests
from qualplan.reports.views.tables import Block, Cell, Column, Table, cells
from qualplan.reports.views.tallies import FAILURES, OPEN, WAIVED, Tallies, Tally
from qualplan.reports.wording import anchor, sentence
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.history import LotUsed, ResultUsed
from qualplan.schema.report import Report

_COLUMNS = [
    Column("Condition", 26), Column("Length", 8, "whole"), Column("Electrical test", 6.8),
    Column("Required sample", 6.6), Column("Vehicle (result)", 14), Column("Lots / units / failures", 8.5),
    Column("Verdict", 8),
]  # fmt: skip
_MOST_LOTS_LISTED = 9
MOST_ROWS_OF_A_TEST = 60
MOST_RESULTS = 300


def may_leave_rows_to_workbook(results: list[ResultUsed]) -> bool:
    too_many = len(results) > min(MOST_RESULTS, MOST_ROWS_OF_A_TEST)
    return too_many or any(len(result.lots) > _MOST_LOTS_LISTED for result in results)


def result_condition(result: ResultUsed) -> str:
    return f"report {result.report}" if result.cited else condition_in_full(result.condition, result.level)


class _Rows:
    def __init__(self, record: Plan | Report, tallies: Tallies, for_print: bool) -> None:
        self.record = record
        self.tallies = tallies
        self.most = MOST_ROWS_OF_A_TEST if for_print else None
        self.lacking: dict[tuple[str, bool], list[str]] = {}  # by test, and whether it is waived
        for product in record.products if isinstance(record, Report) else ():
            for is_waived, tests in ((False, product.open), (True, product.waived)):
                for test in tests:
                    self.lacking.setdefault((test, is_waived), []).append(product.product)

    def _rule(self, test: str) -> list[str]:
        rule = self.record.tests[test]
        sample = [
            f"{rule.lots} × {rule.per_lot}" if rule.per_lot else "",
            f"{rule.generic_lots} lots on another part" if rule.generic_lots not in (None, rule.lots) else "",
            f"accept {rule.accept}" if rule.accept else "",
        ]
        return [electrical_test(rule), "; ".join(filter(None, sample))]

    def _row(self, test: str, tally: Tally) -> list[Cell]:
        first = tally.first
        return cells(
            first.condition.method or self.record.tests[test].method or "",
            result_condition(first),
            tally.length,
            *self._rule(test),
            Cell(f"{first.vehicle} ({listing([one.id for one in tally.results], 3)})", link=anchor(first.id, "result")),
            tally.figures,
            Cell(*tally.verdict),
        )

    def _lacking(self, test: str) -> Iterator[list[Cell]]:
        for verdict, words in ((OPEN, "No sufficient result for"), (WAIVED, "Not tested, by a waiver, for")):
            if products := self.lacking.get((test, verdict is WAIVED)):
                about = Cell(f"{words} {listing(products, 4)}", span=2)
                method = self.record.tests[test].method or ""
                yield cells(method, about, *self._rule(test), "", "", Cell(*verdict))

    def entries(self, test: str) -> Entries:
        tallies = self.tallies.of_test[test]
        printed = [tally for tally in tallies if tally.verdict in FAILURES]
        printed += [tally for tally in tallies if tally.verdict not in FAILURES][: self.most]
        rows = [*(self._row(test, tally) for tally in printed), *self._lacking(test)]
        if len(printed) < len(tallies):
            text = f"The workbook has the other {counted(len(tallies) - len(printed), 'row')}, none a failure."
            rows.append([Cell(text, "soft", 1 + len(_COLUMNS))])
        return Entries(rows)


def reported_tests(record: Plan | Report, tallies: Tallies, for_print: bool) -> Table:
    tests = record.tests
    if isinstance(record, Plan):  # its own table has the tests with no result
        tests = {name: rule for name, rule in tests.items() if tallies.of_test[name]}
    return table_of_tests(tests, record.packs, _COLUMNS, _Rows(record, tallies, for_print).entries)


def _codes(lots: list[LotUsed]) -> str:
    codes = [
        (lot.code or "no code") + (f" (date code {lot.date_code})" if lot.date_code else "")
        for lot in lots
        if any(one.code or one.date_code for one in lots)
    ]
    return (", ".join(codes) or counted(len(lots), "lot")) + (", each" if lots[1:] else "")


def _lots(result: ResultUsed) -> str:
    if len(result.lots) <= _MOST_LOTS_LISTED:
        alike: dict[str, list[LotUsed]] = {}
        for lot in result.lots:
            alike.setdefault(lot_details(lot, counted(lot.units, "unit")), []).append(lot)
        in_all = [f"{result.failures} failed in all"] if any(lot.failures is None for lot in result.lots) else []
        return "; ".join([*(f"{_codes(lots)}: {about}" for about, lots in alike.items()), *in_all])
    tally = Tally([result])
    return f"{counted(tally.lots, 'lot')}, {tally.units:,} units, {tally.failures} failed; the workbook has each"


def lots_table(record: Plan | Report, for_print: bool) -> Table:
    """In print, the results with failures or discounts, and as many of the others as anyone would read."""
    results = list({result.id: result for result in record.results}.values())
    if for_print and len(results) > MOST_RESULTS:
        results = [result for result in results if result.failures or Tally([result]).discounted]
    blocks = []
    for result in results:
        notes = " ".join(f"{name}: {sentence(text)}" for name, text in remarks(result))
        if result.cited:
            notes += " Accepted by judgment: its conditions, lots and failures were not seen."
        subject = f"{'' if result.cited else f'{result.test} '}on {result.vehicle}"
        row = cells(Cell(result.id, "strong"), result.date or "no date", subject, _lots(result), notes)
        blocks.append(Block([row], [anchor(result.id, "result")]))
    columns = [
        Column("Result", 9), Column("Date", 6.5), Column("Test and vehicle", 14),
        Column("Lots", 48), Column("Notes", 28),
    ]  # fmt: skip
    return Table(columns, blocks, "dense sortable")
