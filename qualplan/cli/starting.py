"""`init`, `rules` and `schema`: what a user needs to write a project."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from qualplan.cli import terminal
from qualplan.cli.options import AsJson, repeated
from qualplan.diagnostics import Diagnostic, InputError
from qualplan.package_data import TEMPLATES

if TYPE_CHECKING:
    from qualplan.schema.project import Project


def schema_text() -> str:
    from qualplan.schema.project_file import json_schema

    return json.dumps(json_schema(), indent=1) + "\n"


def _from_folder(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def _hint(rules: Project, name: str) -> str:
    attribute = rules.attributes[name]
    choices = sorted(rules.applications) if name == "applications" else attribute.values
    kind = f"one or more of {', '.join(choices)}" if choices and attribute.type == "set" else ", ".join(choices)
    return "; ".join(filter(None, [kind or attribute.type.replace("_", " "), " ".join((attribute.note or "").split())]))


def _draft(
    folder: Path, source: Path | None, sheet: str | None, packs: list[str]
) -> tuple[dict[Path, bytes], dict[str, Any]]:
    """The files, and what the user is told of them."""
    from qualplan.reading.drafting import propose_columns, wanted_attributes
    from qualplan.reading.packs import load_rules
    from qualplan.reports.starters import draft_project, empty_workbook

    rules = load_rules(packs)
    files = {}
    hints = {name: _hint(rules, name) for name in wanted_attributes(rules)}
    table, proposals = propose_columns(source, rules, sheet) if source else (None, [])
    mapped = {
        proposal.header: proposal.attribute for proposal in proposals if proposal.attribute and not proposal.doubt
    }
    missing = {name: hint for name, hint in hints.items() if name not in mapped.values()} if source else {}
    if not source:
        files[folder / "parts.xlsx"] = empty_workbook(
            {name: (rules.attributes[name].unit, hint) for name, hint in hints.items()}
        )
    files[folder / "project.yaml"] = draft_project(
        rules=[_from_folder(Path(name), folder) if Path(name).suffix else name for name in packs],
        file=_from_folder(source, folder) if source else "parts.xlsx",
        sheet=table.sheet if table else "Parts",
        proposals=proposals,
        missing=list(missing.items()),
    )
    unmapped = {
        proposal.header: proposal.doubt or "not recognised" for proposal in proposals if proposal.header not in mapped
    }
    return files, {"columns": mapped, "unmapped": unmapped, "missing": missing}


def init(
    folder: Annotated[Path, Argument(metavar="DIR", help="The folder for the new project.")],
    packs: Annotated[list[str], repeated("--rules", "The pack for --from or --workbook. Default: the starter's.")],
    source: Annotated[
        Path | None, Option("--from", metavar="TABLE", help="Draft the project from your own product list.")
    ] = None,
    sheet: Annotated[str | None, Option(help="The sheet of --from.")] = None,
    workbook: Annotated[
        bool, Option("--workbook", help="Also write an empty parts.xlsx with the right columns.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Write a commented starter project that plans as it stands, or draft one from a table."""
    import yaml

    from qualplan.reports.output import write_files

    project = folder / "project.yaml"
    starter = (TEMPLATES / "starter.yaml").read_bytes()
    if source or workbook or packs:
        files, told = _draft(folder, source, sheet, packs or yaml.safe_load(starter)["rules"])
    else:
        files = {project: starter}
        told = {}
    for path in files:
        if path.exists():
            raise InputError(Diagnostic(None, f"'{path}' exists already", "choose another folder, or remove it"))
    files[folder / "qualplan.schema.json"] = schema_text().encode()
    write_files(files, [source] if source else [])
    if as_json:
        terminal.print_json({"files": list(map(str, files)), **told})
        return
    titles = {"columns": "Proposed columns, to be checked", "unmapped": "Not mapped", "missing": "The rules still need"}
    for key, entries in told.items():
        if entries:
            terminal.say(f"{titles[key]}:" + "".join(f"\n  {name}: {text}" for name, text in entries.items()))
    terminal.print_written(list(files))
    terminal.say(f"Next: qualplan plan {project} -o out")


def rules(
    names: Annotated[list[str] | None, Argument(metavar="[PACK]...", help="Packs or files to show, resolved.")] = None,
    as_json: AsJson = False,
) -> None:
    """List the built-in rule packs, or show packs laid over one another."""
    import yaml

    from qualplan.reading.packs import pack_headers, resolved_rules

    if names and names[0] in ("list", "show"):
        names = names[1:]
    if as_json:
        terminal.print_json(resolved_rules(names) if names else {"packs": pack_headers()})
    elif names:
        terminal.say(
            yaml.safe_dump(
                resolved_rules(names), sort_keys=False, allow_unicode=True, default_flow_style=None, width=110
            )
        )
    else:
        rows = [[pack["name"], pack.get("edition", ""), pack["title"]] for pack in pack_headers()]
        terminal.print_table(["Pack", "Edition", "Title"], rows)


def schema(as_json: AsJson = True) -> None:
    """Print the JSON Schema of a project file, for editors."""
    print(schema_text(), end="")
