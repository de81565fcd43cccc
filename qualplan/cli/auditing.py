"""`explain`, `review` and `verify`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from qualplan import api
from qualplan.cli import terminal
from qualplan.cli.options import AsJson, Formats, Output, ProjectPath, Strict
from qualplan.diagnostics import counted

_MOST_DISCREPANCIES = 200


def explain(
    project: ProjectPath,
    product: Annotated[str, Argument(metavar="PRODUCT")],
    test: Annotated[str | None, Argument(metavar="[TEST]")] = None,
    vehicle: Annotated[str | None, Option(help="Say whether this part could stand for it, and why not.")] = None,
    as_json: AsJson = False,
) -> None:
    """Show what covers one product, clause by clause, and the arithmetic."""
    from qualplan.audit.explain import Explainer, part_named, tests_named
    from qualplan.qualification.obligations import Obligations
    from qualplan.search.decide import decide

    with terminal.progress() as progress:
        loaded = api.load(project)
        part, tests = part_named(loaded, product), tests_named(loaded, test)
        obligations = Obligations.checked(loaded)
        against = part_named(loaded, vehicle) if vehicle else decide(obligations, progress)
        found = Explainer(obligations, part).explain(tests, against)
    if as_json:
        terminal.print_json({"product": product, "obligations": list(map(asdict, found))})
    for entry in () if as_json else found:
        subject = f"{entry.test} ({entry.grouping})" if entry.grouping else entry.test
        terminal.say(f"{subject}: {f'{vehicle} ' if vehicle and entry.grouping else ''}{entry.status}: {entry.reason}")
        for one in entry.clauses:
            terminal.say(
                f"  {'holds' if one.holds else 'FAILS'}  {one.attribute}, {one.rule}: vehicle {one.vehicle}; "
                f"product {one.product}"
            )
        for line in entry.details:
            terminal.say(f"  {line}")
        for result, reason in entry.refused.items():
            terminal.say(f"  no credit from {result}: {reason}")
    terminal.finish(all(entry.status != "unmet" for entry in found))


def review(
    project: ProjectPath,
    output: Output = Path("out"),
    formats: Formats = None,
    as_json: AsJson = False,
    strict: Strict = False,
) -> None:
    """Write the grouping review: each group, its alternatives, near misses, likely typos and what each clause costs."""
    from qualplan.audit.review import review as make_review
    from qualplan.qualification.obligations import Obligations
    from qualplan.reports.output import chosen_formats
    from qualplan.reports.review import FORMATS, write_review
    from qualplan.search.decide import decide

    chosen = chosen_formats(formats, FORMATS)
    with terminal.progress() as progress:
        obligations = Obligations.checked(api.load(project))
        found = make_review(obligations, decide(obligations, progress), progress)
        written = write_review(found, output, chosen, progress)
    if not as_json:
        rows = [[one.grouping, one.attribute, one.rule, str(one.cost)] for one in found.clause_costs if one.cost]
        terminal.print_table(["Grouping", "Attribute", "Rule", "Costs runs"], rows)
        alone = counted(len({name for entry in found.alone for name in entry.products}), "product")
        terminal.say(
            f"\n{counted(len(found.groups), 'group')}; {alone} alone; near misses: {len(found.near_misses):,}; "
            f"likely typos: {len(found.typos):,}; unmet obligations: {found.unmet:,}."
        )
    terminal.conclude(found, written, as_json, strict, not found.unmet)


def verify(
    file: Annotated[Path, Argument(metavar="FILE", help="A plan or report, as JSON or PDF.")],
    as_json: AsJson = False,
    strict: Strict = False,
) -> None:
    """Re-check a plan or report from the inputs that it carries."""
    from qualplan.audit.verify import verify as check

    found = check(file)
    terminal.warn(found.warnings)
    if as_json:
        listed = {key: [{"message": text} for text in getattr(found, key)] for key in ("discrepancies", "warnings")}
        terminal.print_json({"verified": not found.discrepancies, **listed})
    elif found.discrepancies:
        for text in found.discrepancies[:_MOST_DISCREPANCIES]:
            terminal.say(f"discrepancy: {text}")
        terminal.say(f"NOT verified. Discrepancies: {len(found.discrepancies):,}.")
    else:
        terminal.say(f"Verified from the inputs inside: {found.checked}.")
    terminal.finish(not found.discrepancies and not (strict and found.warnings))
