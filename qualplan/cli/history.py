"""`diff`, `report` and `monitor`: qualification over time."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument

from qualplan import api
from qualplan.cli import terminal
from qualplan.cli.options import AsJson, Formats, Output, ProjectPath, Strict
from qualplan.cli.planning import print_gaps, print_matrix
from qualplan.diagnostics import counted, listing

_MOST_LINES = 60


def diff(
    old: Annotated[Path, Argument(metavar="OLD", help="A project, plan.json or plan.pdf.")],
    new: Annotated[Path, Argument(metavar="NEW", help="The same.")],
    as_json: AsJson = False,
) -> None:
    """Show what changed, which results are void, and the smallest set of retests."""
    from qualplan.audit.diff import diff as compare

    with terminal.progress() as progress:
        found = compare(old, new, progress)
    sections = {"products": found.products, "rules": found.rules, "runs": found.runs}
    terminal.warn([warning.message for warning in found.retests.warnings])
    if as_json:
        plan = found.retests.model_dump(mode="json", include={"runs", "unmet", "waived", "changes", "optimality"})
        listed = {name: list(map(asdict, entries)) for name, entries in sections.items()}
        terminal.print_json({**listed, "void": list(map(asdict, found.void)), "retests": plan.pop("runs"), **plan})
    else:
        lines = {
            name.capitalize(): [
                f"{one.name}: {one.change}" + (f" ({listing(one.details)})" if one.details else "") for one in entries
            ]
            for name, entries in sections.items()
        }
        lines["Void"] = [f"{one.result} ({one.test}), for {listing(one.products)}: {one.reason}" for one in found.void]
        lines["Omitted"] = [
            f"{one.test} from {change.id}: {one.omitted}"
            for change in found.retests.changes
            for one in change.tests
            if one.omitted
        ]
        for name, entries in lines.items():
            terminal.say(f"{name}: {len(entries) or 'none'}")
            for line in entries[:_MOST_LINES] + ["and more, which --json lists"] * (len(entries) > _MOST_LINES):
                terminal.say(f"  {line}")
        terminal.say(f"Retests, taking the old plan's runs as passed: {len(found.retests.runs) or 'none'}")
        print_matrix(found.retests)
        print_gaps(found.retests)
    terminal.finish(not found.retests.unmet)


def report(
    project: ProjectPath,
    output: Output = Path("out"),
    formats: Formats = None,
    as_json: AsJson = False,
    strict: Strict = False,
) -> None:
    """Write the qualification report from the project's results. Exits with 1 unless every product is qualified."""
    from qualplan.qualification.obligations import Obligations
    from qualplan.recording.report import record_report
    from qualplan.reports.report import status_rows, write_report

    with terminal.progress() as progress:
        found = record_report(Obligations.checked(api.load(project)))
        written = write_report(found, output, formats, progress)
    if not as_json:
        for names, status, details in status_rows(found)[:_MOST_LINES]:
            terminal.say(
                f"{status}: {listing(names)}"
                + "".join(f"\n  {name}: {text}" for name, text in details if name != "Passed")
            )
        for rate in found.failure_rates:
            terminal.say(
                f"{rate.process}; {rate.use}: at most {rate.fit_60:.4g} FIT at 60 %, {rate.fit_90:.4g} FIT at "
                "90 % (one-sided)"
            )
        terminal.say(", ".join(f"{count:,} {status}" for status, count in found.counts.items()) + ".")
    terminal.conclude(found, written, as_json, strict, found.counts["qualified"] == len(found.products) > 0)


def monitor(
    project: ProjectPath,
    output: Output = Path("out"),
    formats: Formats = None,
    as_json: AsJson = False,
    strict: Strict = False,
) -> None:
    """Write the production monitoring plan: each family, each period, rotating through its members."""
    from qualplan.recording.monitor import record_monitor
    from qualplan.reports.report import write_monitor

    with terminal.progress() as progress:
        found = record_monitor(api.load(project))
        written = write_monitor(found, output, formats, progress)
    if not as_json:
        for gap in found.unmet:
            terminal.say(f"UNMET {gap.message}")
        periods = counted(len({run.period for run in found.runs}), "period")
        terminal.say(f"{counted(len(found.runs), 'run')} over {periods}. Families: {len(found.families):,}.")
    terminal.conclude(found, written, as_json, strict, not found.unmet)
