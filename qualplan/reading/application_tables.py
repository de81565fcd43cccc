"""A table of applications, as the nodes that YAML would give. A row is a phase, or a kind of cycle."""

from dataclasses import replace

from qualplan.reading.definitions import stresses_named
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.missions import mission_rows, phases_and_cycles, table_columns
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.tables.columns import Column, bind_columns
from qualplan.reading.tables.table import Table, open_table
from qualplan.reading.validation import validate
from qualplan.schema.records import Finding
from qualplan.schema.settings import ProjectTable
from qualplan.schema.values import fold

_OTHER_NAMES = {"id": "application", "phase": "name", "ambient": "temperature", "cycles": "count"}


def _application(rows: list[Node], problems: Problems) -> Node:
    lives = [row.entries.pop("life") for row in rows if "life" in row.entries]
    for life in lives[1:]:
        if life.value != lives[0].value:
            problems.error(life.place, f"the life differs from that in row {lives[0].place.line}", "give it once")
    phases, cycles = phases_and_cycles([row for row in rows if row.entries])
    lists = {key: Node(some, some[0].place) for key, some in (("phases", phases), ("cycles", cycles)) if some}
    return Node(lists | ({"life": lives[0]} if lives else {}), rows[0].place)


def open_applications(
    spec: ProjectTable, node: Node, root: Node, sources: Sources, problems: Problems
) -> tuple[Table, dict[str, Column]]:
    known = table_columns(stresses_named(root)) | {"application", "life"}
    table = open_table(spec, node, sources, known, problems)
    return table, bind_columns(table, section_of(node, "columns"), known, problems, _OTHER_NAMES)


def _read(node: Node, spec: ProjectTable, root: Node, sources: Sources, problems: Problems) -> dict[str, Node]:
    table, columns = open_applications(spec, node, root, sources, problems)
    rows: dict[str, list[Node]] = {}
    spellings: dict[str, str] = {}
    for row in mission_rows(table, node, columns, problems):
        for comment in ("note", "source"):  # a customer's copy takes these nodes, and no comments
            row.entries.pop(comment, None)
        if name := row.entries.pop("application", None):
            spelling = spellings.setdefault(fold(str(name)), str(name))
            rows.setdefault(spelling, []).append(row)
            if spelling != str(name):
                message = f"applications: '{name}' is read as '{spelling}', as they differ only in case or spacing."
                problems.warnings.append(Finding(code="spelling", message=message))
        elif row.entries:
            problems.error(row.place, "the row names no application", "repeat its name in every row")
    return {name: _application(own, problems) for name, own in rows.items()}


def applications_in_tables(root: Node, sources: Sources, problems: Problems) -> dict[str, Node]:
    applications: dict[str, Node] = {}
    for node in root.entries["tables"].items if "tables" in root.entries else ():
        spec = validate(ProjectTable, node, "tables", Problems())  # its errors are given with the other tables'
        if spec and spec.of == "applications":
            with problems.at(node.find(["file"]).place):
                for name, application in _read(node, spec, root, sources, problems).items():
                    if name in applications or name in section_of(root, "applications"):
                        problems.error(application.place, f"the application '{name}' is already defined", "rename it")
                    applications[name] = application
    return applications


def with_applications(root: Node, applications: dict[str, Node]) -> Node:
    section = Node(section_of(root, "applications") | applications, root.find(["applications"]).place)
    return replace(root, value=root.entries | {"applications": section})
