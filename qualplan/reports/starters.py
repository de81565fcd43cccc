"""The files that `init` drafts."""

import json
from collections.abc import Mapping
from functools import partial

from jinja2 import Environment, FileSystemLoader

from qualplan.package_data import TEMPLATES
from qualplan.reports.workbook import Sheet, workbook_bytes


def draft_project(**context: object) -> bytes:
    environment = Environment(loader=FileSystemLoader(TEMPLATES), trim_blocks=True)
    environment.filters["quoted"] = partial(json.dumps, ensure_ascii=False)  # JSON is YAML, whatever a header holds
    return environment.get_template("draft.yaml").render(context).encode()


def empty_workbook(attributes: Mapping[str, tuple[str, str]]) -> bytes:
    """From each attribute's unit and a hint at what to write."""
    units = {"": "", "B": " [KB]"}
    headers = {name: name + units.get(unit, f" [{unit}]") for name, (unit, _) in attributes.items()}
    columns = [("id", 20), *((header, max(12, len(header) + 2)) for header in headers.values())]
    textual = [0, *(index for index, (unit, _) in enumerate(attributes.values(), start=1) if not unit)]
    guide = [[headers[name], hint] for name, (_, hint) in attributes.items()]
    advice = [
        ["(empty cell)", "unknown: no similarity is claimed on it"],
        ["(sets)", "separate members with |, and write none for no member"],
    ]
    sheets = [Sheet("Parts", columns, [], textual), Sheet("Guide", [("Column", 34), ("Holds", 100)], guide + advice)]
    return workbook_bytes(sheets, "Parts", None)
