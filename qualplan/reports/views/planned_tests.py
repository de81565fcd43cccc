"""The plan's table of tests, and the evidence to supply."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from qualplan.diagnostics import counted, listing
from qualplan.reports.labels import NO_BREAK
from qualplan.reports.views.matrix import in_order, is_longer
from qualplan.reports.views.standard_order import Entries, condition_in_full, electrical_test, table_of_tests, title_of
from qualplan.reports.views.tables import Block, Cell, Column, Table, batches, cells
from qualplan.reports.wording import amount, anchor, named, needed, sentence, upper_first
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.runs import Run
from qualplan.schema.records import Amount
from qualplan.units import figure

_COLUMNS = [
    Column("Condition", 22), Column("Length", 8.4, "whole"), Column("Mission needs", 12.4), Column("Read points", 9),
    Column("Electrical test", 6.4, "whole"), Column("Lots × units", 5.2, "whole"), Column("Accept", 4.9, "whole"),
    Column("Vehicle (run)", 14.5),
]  # fmt: skip
_RUNS_IN_A_CELL = 2
_RUNS_IN_A_ROW = 60  # a row cannot break across pages
_MOST_LENGTHS_EXPLAINED = 6


def _length(length: Amount | None) -> str:
    return amount(length) if length else ""


def run_condition(run: Run) -> str:
    """The level leads, so its note gives only what stands beside it."""
    own_level = f"level {run.level.words}" if run.level else ""
    notes = [note.removeprefix(own_level).lstrip(", ") for note in run.notes]
    if unnoted := [test for test in run.preconditioning if test not in run.preconditioning_levels]:
        notes.insert(0, f"after {named(unnoted)}")
    return "; ".join(filter(None, [condition_in_full(run.condition, run.level), *notes]))


class _Rows:
    def __init__(self, plan: Plan, numbers: Mapping[str, str], most_runs: int | None) -> None:
        self.plan = plan
        self.numbers = numbers
        self.most_runs = most_runs
        self.runs: dict[str, list[Run]] = {}
        for run in plan.runs:
            self.runs.setdefault(run.test, []).append(run)
        self.results = {result.id: result for result in plan.results}

    def _need(self, run: Run) -> Cell:
        first = run.calculations[0] if run.calculations else ""
        mission = f"{needed(run.required)} (calc.{NO_BREAK}{self.numbers[first]})" if first else ""
        standard = f"standard {amount(run.standard)}" if run.standard and run.standard != run.duration else ""
        return Cell("; ".join(filter(None, [mission, standard])), link=first)

    def _figures(self, run: Run) -> tuple[Cell, ...]:
        readouts = ", ".join(figure(readout.value) for readout in run.readouts) if run.readouts[1:] else ""
        return tuple(
            cells(
                run.condition.method or "",
                run_condition(run),
                Cell(_length(run.duration), "longer whole" if is_longer(run) else ""),
                self._need(run),
                readouts or ("at the end" if run.readouts else ""),
                electrical_test(self.plan.tests[run.test]),
                f"{run.sample.lots} × {run.sample.per_lot}",
                str(run.sample.accept),
            )
        )

    def _of_runs(self, runs: list[Run]) -> Iterator[list[Cell]]:
        alike: dict[tuple[Cell, ...], list[str]] = {}
        for run in runs:
            alike.setdefault(self._figures(run), []).append(f"{run.vehicle} ({run.id})")
        method = None
        for (own_method, *figures), names in alike.items():
            shown, method = Cell("") if own_method == method else own_method, own_method
            if len(names) <= _RUNS_IN_A_CELL:
                yield [shown, *figures, Cell(", ".join(names), "names")]
                continue
            yield [shown, *figures, Cell(f"{len(names):,} runs, on:")]
            yield from (self._across(", ".join(some), "names") for some in batches(names, _RUNS_IN_A_ROW))

    def _across(self, text: str, style: str = "soft") -> list[Cell]:
        return [Cell(text, style, 1 + len(_COLUMNS))]

    def _without_a_run(self, test: str) -> Iterator[str]:
        credits = [credit for credit in self.plan.credited if credit.test == test]
        if earlier := sorted({name for credit in credits for name in credit.results}):
            products = {name for credit in credits for names in credit.covers.values() for name in names}
            on = [f"{name} on {self.results[name].vehicle}" for name in earlier]
            scope = f" for {counted(len(products), 'product')}" if len(self.plan.products) > 1 else ""
            yield f"Met by earlier results{scope}: {listing(on, 6)}."
        for words, entries in (("Waived", self.plan.waived), ("NOT COVERED", self.plan.unmet)):
            if names := sorted({entry.product for entry in entries if entry.test == test}):
                yield f"{words} for {listing(names, 6)}."

    def entries(self, test: str) -> Entries:
        rule, runs = self.plan.tests[test], self.runs.get(test, [])
        printed = runs[: self.most_runs]
        rows = list(self._of_runs(printed))
        if len(runs) > len(printed):
            rows.append(self._across(f"The attached workbook lists all {len(runs):,} runs.", "strong"))
        if rule.products and (others := " ".join(self._without_a_run(test))):
            rows.append([Cell("" if rows else rule.method or ""), Cell(others, span=len(_COLUMNS))])
        remarks = [*rule.steps, *dict.fromkeys(f"Sample: {run.sample.basis}" for run in printed if run.sample.basis)]
        if rule.site and rule.site != self.plan.document.site:
            remarks.append(f"At {rule.site}")
        if runs and remarks:
            rows.append(self._across(" ".join(map(sentence, remarks))))
        return Entries(rows, [anchor(run.id, "run") for run in printed])


def planned_tests(plan: Plan, numbers: Mapping[str, str], most_runs: int | None) -> Table:
    """`most_runs` is for each test."""
    return table_of_tests(plan.tests, plan.packs, _COLUMNS, _Rows(plan, numbers, most_runs).entries)


class _Excess(NamedTuple):
    duration: str
    standard: str
    why: str


def _why_longer(plan: Plan, run: Run, numbers: Mapping[str, str]) -> str:
    as_planned = plan.external.runs.get(run.id) if plan.external else None
    is_for_others = as_planned and as_planned.duration
    if is_for_others or not (
        run.governing and run.required and run.standard and run.required.value > run.standard.value
    ):
        return f"its length is {run.length_basis}"
    words = (
        f"the mission profile {run.governing.application} needs {needed(run.required)} "
        f"(calculation {numbers[run.calculations[0]]})"
    )
    return words if needed(run.required) == amount(run.duration) else f"{words}, rounded up to the next read point"


def longer_in_words(plan: Plan, numbers: Mapping[str, str]) -> list[str]:
    """Where they are few. The table's columns say the same of any number."""
    runs: dict[_Excess, list[str]] = {}
    for run in sorted(filter(is_longer, plan.runs), key=lambda run: plan.tests[run.test].position):
        excess = _Excess(amount(run.duration), amount(run.standard), _why_longer(plan, run, numbers))
        runs.setdefault(excess, []).append(run.id)
    if len(runs) > _MOST_LENGTHS_EXPLAINED:
        return []
    return [
        f"{named(names)}: {excess.duration} and not the standard {excess.standard}, because {excess.why}."
        for excess, names in runs.items()
    ]


def evidence_to_supply(plan: Plan) -> Table:
    by_test: dict[str, list[Run]] = {}
    for item in plan.evidence:
        by_test.setdefault(item.test, []).append(item)
    blocks = []
    for name, rule in in_order(plan.tests):
        if items := by_test.get(name):
            condition = items[0].condition
            subjects = listing([f"{item.vehicle} ({item.id})" for item in items], 40)
            what = upper_first(condition_in_full(condition, None))
            row = cells(rule.number or "", title_of(name, rule), condition.method or "", what, Cell(subjects, "names"))
            blocks.append(Block([row], [anchor(item.id, "run") for item in items]))
    columns = [Column("No.", 3.2), Column("Subject", 24), Column("Method", 10), Column("What", 46), Column("For", 22)]
    return Table(columns, blocks).without_empty_columns()
