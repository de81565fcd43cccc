"""`init`, `rules` and `schema`: what a user needs to write a project."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument

from qualplan.cli import terminal
from qualplan.cli.options import AsJson
from qualplan.diagnostics import Diagnostic, InputError
from qualplan.resources import TEMPLATES


def schema_text() -> str:
    from qualplan.schema.project_file import json_schema

    return json.dumps(json_schema(), indent=1) + "\n"


def init(
    folder: Annotated[Path, Argument(metavar="DIR", help="The folder for the new project.")],
    as_json: AsJson = False,
) -> None:
    """Write a commented starter project that plans as it stands."""
    from qualplan.reports.output import write_files

    project = folder / "project.yaml"
    files = {project: (TEMPLATES / "starter.yaml").read_bytes()}
    for path in filter(Path.exists, files):
        raise InputError(Diagnostic(None, f"'{path}' exists already", "choose another folder, or remove it"))
    files[folder / "qualplan.schema.json"] = schema_text().encode()
    write_files(files)
    if as_json:
        terminal.print_json({"files": list(map(str, files))})
    else:
        terminal.print_written(list(files))
        terminal.say(f"Next: qualplan plan {project} -o out")


def rules(
    names: Annotated[list[str] | None, Argument(metavar="[PACK]...", help="Packs or files to show, resolved.")] = None,
    as_json: AsJson = False,
) -> None:
    """List the built-in rule packs, or show packs laid over one another."""
    import yaml

    from qualplan.reading.packs import pack_headers, resolved_rules

    names = names[1:] if names and names[0] in ("list", "show") else names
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
