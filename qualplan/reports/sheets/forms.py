"""A standard's forms, filled in for each product. What the project does not say is marked, and never guessed."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from qualplan.reports.labels import Labels
from qualplan.reports.views.construction import Reference
from qualplan.reports.views.matrix import in_order
from qualplan.reports.views.standard_order import electrical_test
from qualplan.reports.workbook import FormCell, FormSheet
from qualplan.schema.plan import Plan
from qualplan.schema.published import FormBlockUsed, FormUsed, PackUsed
from qualplan.schema.recorded.rules import TestUsed
from qualplan.schema.report import Report

GAP = "to be completed"

_MOST_PRODUCTS = 100
_WIDTHS = [40, 30, 22, 22, 50, 12, 12, 30, *[24] * 12]
_OF_THE_DOCUMENT = "document."


@dataclass(frozen=True)
class TestEntry:
    """What a form says of one test for one product."""

    condition: str
    results: str | None  # None while they are still to come
    by_part: Mapping[str, str]
    method: str | None = None


@dataclass(frozen=True)
class Subject:
    product: str
    values: Mapping[str, str]
    references: Sequence[Reference]
    tests: Mapping[str, TestEntry]  # those that it owes
    remarks: Sequence[str]  # its reservations, and failures that no row shows


def _answer(text: str | None) -> FormCell:
    return FormCell(GAP, "gap") if text is None else FormCell(text)


class _Filler:
    def __init__(self, record: Plan | Report, pack: PackUsed, subject: Subject) -> None:
        self.record = record
        self.pack = pack
        self.subject = subject
        self.labels = Labels(record.labels)
        self.parts = [(subject.product, subject.values), *((one.name, one.values) for one in subject.references)]

    def _value(self, name: str, part: str, values: Mapping[str, str]) -> str | None:
        if name.startswith(_OF_THE_DOCUMENT):
            stated = dict(self.record.document).get(name.removeprefix(_OF_THE_DOCUMENT))
            return stated if isinstance(stated, str) else None
        return part if name == "id" else values.get(name)

    def _field(self, names: list[str], part: str, values: Mapping[str, str]) -> FormCell:
        found = {name: self._value(name, part, values) for name in names}
        if len(found) < 2 or not any(found.values()):
            return _answer(next(iter(found.values()), None))
        text = "; ".join(f"{self.labels.within_sentence(name)}: {value or GAP}" for name, value in found.items())
        return FormCell(text, "answer" if all(found.values()) else "gap")

    def _test_cells(self, column: str, name: str, rule: TestUsed) -> list[FormCell]:
        entry = self.subject.tests.get(name)
        if column == "by_part":
            if entry and not entry.by_part:
                return [_answer(entry.results), *(FormCell("") for _ in self.parts[1:])]
            return [FormCell(entry.by_part.get(part, "") if entry else "") for part, _ in self.parts]
        if column == "results":
            return [_answer(entry.results if entry else "see the tests after it" if rule.as_preconditioning else "n/a")]
        not_run = rule.as_preconditioning or rule.not_owed or "Not owed by this part."
        counts = {"lots": rule.lots, "per_lot": rule.per_lot, "units": (rule.lots or 0) * (rule.per_lot or 0)}
        texts = {
            "number": rule.number,
            "test": name,
            "title": rule.title or name,
            "method": (entry and entry.method) or rule.method,
            "condition": self.labels.plain(entry.condition if entry else not_run),
            "electrical_test": electrical_test(rule),
            **{key: str(count or "") for key, count in counts.items()},
        }
        return [FormCell(texts[column] or "")]

    def _tests(self, block: FormBlockUsed) -> Iterator[list[FormCell]]:
        yield [
            FormCell(title, "caption")
            for heading, (column,) in block.entries
            for title in ([f"{heading}: {part}" for part, _ in self.parts] if column == "by_part" else [heading])
        ]
        for name, rule in in_order(self.record.tests):
            if rule.pack == self.pack.name:
                yield [cell for _, (column,) in block.entries for cell in self._test_cells(column, name, rule)]

    def _block(self, block: FormBlockUsed) -> Iterator[list[FormCell]]:
        yield []
        if block.title:
            yield [FormCell(block.title, "subtitle")]
        if block.kind == "tests":
            yield from self._tests(block)
            return
        parts = self.parts if block.kind == "compared" else self.parts[:1]
        for caption, names in block.entries:
            yield [FormCell(caption, "caption"), *(self._field(names, *part) for part in parts)]

    def page(self, form: FormUsed) -> list[list[FormCell]]:
        remarks = self.subject.remarks if any(block.kind == "tests" for block in form.blocks) else ()
        note = f"After {form.source}. " if form.source else ""
        return [
            [FormCell(f"{form.title}: {self.subject.product}", "title")],
            [FormCell(f"{note}The project does not give what is shaded.", "note")],
            *([FormCell(self.labels.plain(remark), "subtitle")] for remark in remarks),
            *(row for block in form.blocks for row in self._block(block)),
        ]


def filled_forms(
    record: Plan | Report, products: Sequence[str], subject_of: Callable[[str], Subject]
) -> Iterator[FormSheet]:
    """A sheet for each form, with a page for each product that owes its standard's tests."""
    subjects = list(map(subject_of, products[:_MOST_PRODUCTS])) if any(pack.forms for pack in record.packs) else []
    for pack in record.packs:
        owing = [one for one in subjects if any(record.tests[test].pack == pack.name for test in one.tests)]
        for form in pack.forms:
            pages = [_Filler(record, pack, subject).page(form) for subject in owing]
            if len(products) > _MOST_PRODUCTS:
                note = f"Only the first {_MOST_PRODUCTS} products are here. For others, give --product."
                pages.insert(0, [[FormCell(note, "subtitle")]])
            if pages:
                yield FormSheet(form.name, _WIDTHS, pages)
