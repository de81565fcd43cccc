"""`plan` and `check`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from qualplan import api
from qualplan.cli import terminal
from qualplan.cli.options import AsJson, External, Formats, Output, Products, ProjectPath, Strict
from qualplan.diagnostics import counted, first_to_last, listing

if TYPE_CHECKING:
    from qualplan.reports.views.matrix import TestRuns
    from qualplan.reports.views.missing_data import Advice
    from qualplan.schema.plan import Plan

CARRIES_EVERYTHING = (
    "note: the JSON, also inside the PDF, still carries every input, with all the other products. For a customer, add "
    "--external."
)
_MOST_GAPS = 20
_LONGEST_CONDITION = 44


def _line(test: TestRuns) -> list[str]:
    from qualplan.reports.wording import amount, needed

    runs = test.runs
    conditions = {run.level.value if run.level else run.condition.settings for run in runs}
    condition = conditions.pop() if len(conditions) == 1 else f"{len(conditions)} conditions"
    lengths = sorted(filter(None, (run.duration for run in runs)), key=lambda length: length.value)
    samples = sorted({(run.sample.lots, run.sample.per_lot) for run in runs})
    return [
        test.name,
        condition if len(condition) <= _LONGEST_CONDITION else f"{condition[: _LONGEST_CONDITION - 3]}...",
        first_to_last(list(map(amount, lengths))),
        needed(max(filter(None, (run.required for run in runs)), key=lambda need: need.value, default=None)),
        first_to_last([f"{lots} x {per_lot}" for lots, per_lot in samples]),
        f"{runs[0].vehicle} ({runs[0].id})" if len(runs) == 1 else listing([run.vehicle for run in runs], 3),
    ]


def print_matrix(planned: Plan) -> None:
    """A line for each test, in the order of the documents."""
    from qualplan.reports.views.matrix import in_order, runs_by_test

    if lines := [_line(test) for test in runs_by_test(planned) if test.runs]:
        terminal.print_table(["Test", "Condition", "Length", "Mission needs", "Lots x units", "Vehicles"], lines)
    if to_supply := {item.test for item in planned.evidence}:
        terminal.say(
            f"Evidence to supply: {', '.join(name for name, _ in in_order(planned.tests) if name in to_supply)}"
        )


def print_gaps(planned: Plan) -> None:
    from qualplan.reports.views.coverage import gaps_of

    gaps = gaps_of(planned)
    for gap in gaps[:_MOST_GAPS]:
        terminal.say(
            f"NOT COVERED in {listing(gap.tests)}: {listing(gap.products)}, as {gap.reason}\n  remedy: {gap.remedy}"
        )
    if len(gaps) > _MOST_GAPS:
        terminal.say(f"NOT COVERED for {len(gaps) - _MOST_GAPS:,} more reasons, which the JSON lists.")


def _say_all(*sentences: str) -> None:
    if text := " ".join(filter(None, sentences)):
        terminal.say(text)


def print_advice(advice: Advice | None) -> None:
    if advice:
        terminal.say(f"{advice.cost} Fill in first:")
        for number, question in enumerate(advice.questions, start=1):
            terminal.say(f"  {number}. {question}")


def _print_plan(planned: Plan) -> None:
    from qualplan.reports.views.summary import summarise

    summary = summarise(planned)
    print_advice(summary.advice)
    _say_all(summary.verdict, summary.minimality)
    _say_all(summary.failed, *summary.reservations)
    print_gaps(planned)
    terminal.say()
    print_matrix(planned)
    terminal.say()
    _say_all(summary.saving, summary.cost, summary.schedule)


def plan(
    project: ProjectPath,
    products: Products,
    output: Output = Path("out"),
    formats: Formats = None,
    previous: Annotated[
        Path | None, Option(metavar="PLAN", help="An earlier plan whose vehicles and run IDs to keep.")
    ] = None,
    as_json: AsJson = False,
    strict: Strict = False,
    external: External = False,
) -> None:
    """Find the smallest set of tests that covers every product, and write the plan."""
    from qualplan.reports.output import chosen_formats, refuse_overwriting
    from qualplan.reports.plan import FORMATS

    chosen = chosen_formats(formats, FORMATS)
    refuse_overwriting((output / f"plan.{name}" for name in chosen), [*filter(None, [previous]), *map(Path, products)])
    with terminal.progress() as progress:
        planned = api.plan(
            api.load(project), products=products, previous=previous, external=external, progress=progress
        )
        written = api.render(planned, output, chosen, progress=progress)
    if products and not external:
        terminal.complain(CARRIES_EVERYTHING)
    if not as_json:
        _print_plan(planned)
    terminal.conclude(planned, written, as_json, strict, not planned.unmet)


def check(project: ProjectPath, as_json: AsJson = False, strict: Strict = False) -> None:
    """Validate a project, and write nothing."""
    from qualplan import services

    with terminal.progress() as progress:
        loaded = api.load(project)
        warnings = services.check(loaded, progress)
    terminal.warn(terminal.messages(warnings))
    products, tests = len(loaded.products), len(loaded.tests)
    if as_json:
        listed = [warning.model_dump() for warning in warnings]
        terminal.print_json({"valid": True, "products": products, "tests": tests, "warnings": listed})
    else:
        for assumption in loaded.assumptions:
            terminal.say(f"note: {assumption.message}")
        terminal.say(f"{project} is valid: {counted(products, 'product')}, {counted(tests, 'test')}.")
    terminal.finish(not (strict and warnings))
