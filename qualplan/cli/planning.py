"""`plan` and `check`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from qualplan import api
from qualplan.cli import terminal
from qualplan.cli.options import AsJson, Formats, Output, ProjectPath, Strict, repeated
from qualplan.diagnostics import counted, listing

if TYPE_CHECKING:
    from qualplan.schema.plan import Plan

_MOST_RUNS = 100
_MOST_GAPS = 20


def print_matrix(planned: Plan) -> None:
    from qualplan.reports.matrix import runs_by_test
    from qualplan.reports.wording import amount

    if len(planned.runs) > _MOST_RUNS:
        terminal.print_table(
            ["Test", "Products", "Runs", "Units", "Longest"],
            [
                [test.name, f"{test.rule.products:,}", f"{len(test.runs):,}", f"{test.units:,}", amount(test.longest)]
                for test in runs_by_test(planned)
            ],
        )
    elif planned.runs:
        terminal.print_table(
            ["Run", "Vehicle", "Condition", "Required", "Planned", "Sample", "Covers"],
            [
                [
                    *(
                        run.id,
                        run.vehicle,
                        run.level.value if run.level else run.condition.name,
                        amount(run.required),
                        amount(run.duration),
                    ),
                    f"{run.sample.lots} x {run.sample.per_lot}",
                    str(len({name for names in run.covers.values() for name in names})),
                ]
                for test in runs_by_test(planned)
                for run in test.runs
            ],
        )
    if planned.evidence:
        terminal.say(
            f"Evidence to supply: {listing([f'{item.test} on {item.vehicle}' for item in planned.evidence], 20)}"
        )


def print_gaps(planned: Plan) -> None:
    from qualplan.reports.coverage import gaps_of

    gaps = gaps_of(planned)
    for gap in gaps[:_MOST_GAPS]:
        terminal.say(f"UNMET {listing(gap.tests)} for {listing(gap.products)}: {gap.reason}\n  remedy: {gap.remedy}")
    if len(gaps) > _MOST_GAPS:
        terminal.say(f"UNMET for {len(gaps) - _MOST_GAPS:,} more reasons, which the JSON lists.")


def _print_plan(planned: Plan) -> None:
    from qualplan.reports.wording import summarise

    print_matrix(planned)
    terminal.say()
    print_gaps(planned)
    summary = summarise(planned)
    for line in (
        " ".join([summary.verdict, *summary.reservations]),
        summary.failed,
        summary.saving,
        summary.minimality,
        summary.cost,
        summary.schedule,
    ):
        if line:
            terminal.say(line)


def plan(
    project: ProjectPath,
    products: Annotated[
        list[str], repeated("--product", "Show only the runs for this product, or for a file that lists some.")
    ],
    output: Output = Path("out"),
    formats: Formats = None,
    previous: Annotated[
        Path | None, Option(metavar="PLAN", help="An earlier plan whose vehicles and run IDs to keep.")
    ] = None,
    as_json: AsJson = False,
    strict: Strict = False,
) -> None:
    """Find the smallest set of tests that covers every product, and write the plan."""
    from qualplan.reports.output import chosen_formats, refuse_overwriting
    from qualplan.reports.plan import FORMATS

    chosen = chosen_formats(formats, FORMATS)
    refuse_overwriting((output / f"plan.{name}" for name in chosen), [*filter(None, [previous]), *map(Path, products)])
    with terminal.progress() as progress:
        planned = api.plan(api.load(project), products=products, previous=previous, progress=progress)
        written = api.render(planned, output, chosen, progress=progress)
    if products:
        terminal.complain(
            "note: the JSON, also inside the PDF, still carries every input, with all the other products."
        )
    if not as_json:
        _print_plan(planned)
    terminal.conclude(planned, written, as_json, strict, not planned.unmet)


def check(project: ProjectPath, as_json: AsJson = False, strict: Strict = False) -> None:
    """Validate a project, and write nothing."""
    from qualplan import services

    with terminal.progress() as progress:
        loaded = api.load(project)
        warnings = services.check(loaded, progress)
    terminal.warn([warning.message for warning in warnings])
    products, tests = len(loaded.products), len(loaded.tests)
    if as_json:
        listed = [warning.model_dump() for warning in warnings]
        terminal.print_json({"valid": True, "products": products, "tests": tests, "warnings": listed})
    else:
        for assumption in loaded.assumptions:
            terminal.say(f"note: {assumption.message}")
        terminal.say(f"{project} is valid: {counted(products, 'product')}, {counted(tests, 'test')}.")
    terminal.finish(not (strict and warnings))
