"""`diff`, `report` and `monitor`: qualification over time."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument

from qualplan import api
from qualplan.cli import terminal
from qualplan.cli.options import AsJson, Formats, Output, ProjectPath, Strict
from qualplan.cli.planning import print_gaps, print_matrix
from qualplan.diagnostics import counted, listing

if TYPE_CHECKING:
    from qualplan.audit.diff import Diff

_MOST_LINES = 60


def _print_diff(compared: "Diff") -> None:
    sections = {"Products": compared.products, "Rules": compared.rules, "Runs": compared.runs}
    lines = {
        name: [
            f"{entry.name}: {entry.change}" + (f" ({listing(entry.details)})" if entry.details else "")
            for entry in entries
        ]
        for name, entries in sections.items()
    }
    lines["Void"] = [
        f"{void.result} ({void.test}), for {listing(void.products)}: {void.reason}" for void in compared.void
    ]
    lines["Omitted"] = [
        f"{considered.test} from {change.id}: {considered.omitted}"
        for change in compared.retests.changes
        for considered in change.tests
        if considered.omitted
    ]
    for name, entries in lines.items():
        terminal.say(f"{name}: {len(entries) or 'none'}")
        for line in entries[:_MOST_LINES]:
            terminal.say(f"  {line}")
        if len(entries) > _MOST_LINES:
            terminal.say("  and more, which --json lists")
    terminal.say(f"Retests, taking the old plan's runs as passed: {len(compared.retests.runs) or 'none'}")
    print_matrix(compared.retests)
    print_gaps(compared.retests)


def _diff_json(compared: "Diff") -> dict[str, Any]:
    kept = {"runs", "evidence", "unmet", "waived", "changes", "optimality", "failures", "reservations", "warnings"}
    plan = compared.retests.model_dump(mode="json", include=kept)
    listed = {key: list(map(asdict, getattr(compared, key))) for key in ("products", "rules", "runs", "void")}
    return {**listed, "retests": plan.pop("runs"), **plan}


def diff(
    old: Annotated[Path, Argument(metavar="OLD", help="A project, plan.json or plan.pdf.")],
    new: Annotated[Path, Argument(metavar="NEW", help="The same.")],
    as_json: AsJson = False,
) -> None:
    """Show what changed, which results are void, and the smallest set of retests."""
    from qualplan import services

    with terminal.progress() as progress:
        compared = services.diff(old, new, progress)
    terminal.warn([warning.message for warning in compared.retests.warnings])
    if as_json:
        terminal.print_json(_diff_json(compared))
    else:
        _print_diff(compared)
    terminal.finish(not compared.retests.unmet)


def report(
    project: ProjectPath,
    output: Output = Path("out"),
    formats: Formats = None,
    as_json: AsJson = False,
    strict: Strict = False,
) -> None:
    """Write the qualification report from the project's results. Exits with 1 unless every product is qualified."""
    from qualplan import services
    from qualplan.reports.report import status_rows, write_report

    with terminal.progress() as progress:
        reported = services.report(api.load(project))
        written = write_report(reported, output, formats, progress)
    if not as_json:
        for names, status, details in status_rows(reported)[:_MOST_LINES]:
            terminal.say(
                f"{status}: {listing(names)}"
                + "".join(f"\n  {name}: {text}" for name, text in details if name != "Passed")
            )
        for rate in reported.failure_rates:
            terminal.say(
                f"{rate.process}; {rate.use}: at most {rate.fit_60:.4g} FIT at 60 %, {rate.fit_90:.4g} FIT at "
                "90 % (one-sided)"
            )
        terminal.say(", ".join(f"{count:,} {status}" for status, count in reported.counts.items()) + ".")
    terminal.conclude(reported, written, as_json, strict, reported.counts["qualified"] == len(reported.products) > 0)


def monitor(
    project: ProjectPath,
    output: Output = Path("out"),
    formats: Formats = None,
    as_json: AsJson = False,
    strict: Strict = False,
) -> None:
    """Write the production monitoring plan: each family, each period, rotating through its members."""
    from qualplan import services
    from qualplan.reports.report import write_monitor

    with terminal.progress() as progress:
        monitored = services.monitor(api.load(project))
        written = write_monitor(monitored, output, formats, progress)
    if not as_json:
        for gap in monitored.unmet:
            terminal.say(f"UNMET {gap.message}")
        periods = counted(len({run.period for run in monitored.runs}), "period")
        terminal.say(f"{counted(len(monitored.runs), 'run')} over {periods}. Families: {len(monitored.families):,}.")
    terminal.conclude(monitored, written, as_json, strict, not monitored.unmet)
