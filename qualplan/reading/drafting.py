"""Proposes how a user's own sheet maps onto a pack's attributes, and finds what the pack still needs to know."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import yaml

from qualplan.diagnostics import BadValue
from qualplan.package_data import RULES
from qualplan.reading.files.sources import Sources
from qualplan.reading.problems import Problems
from qualplan.reading.tables.table import Table, header_key, name_and_unit, read_table
from qualplan.schema.project import Project
from qualplan.schema.selection import attributes_of
from qualplan.schema.settings import TableFile
from qualplan.schema.values import is_unknown, parse_value
from qualplan.units import DIMENSIONS

_FOR_SIZING = ("applications", "power", "thermal_resistance", "max_junction_temperature")


@dataclass(frozen=True)
class Proposal:
    header: str
    attribute: str | None
    unit: str = ""
    doubt: str | None = None  # why it cannot be used as it stands


def wanted_attributes(rules: Project) -> list[str]:
    """Those that the tests of the rules read."""
    names = set(_FOR_SIZING)
    for test in rules.tests.values():
        for grouping in (rules.groupings[name] for name in test.groupings if not rules.groupings[name].self_only):
            names.update(grouping.same, grouping.at_least, grouping.at_most, grouping.includes, grouping.within)
        mechanisms = [rules.mechanisms[name] for name in test.mechanisms]
        selectors = [
            test.applies_to,
            *(one.applies_to for one in test.conditions),
            *(term.applies_to for one in mechanisms for term in one.acceleration),
        ]
        names.update(name for selector in selectors for name in attributes_of(selector))
        for levels in (*(one.stresses for one in test.conditions), *(one.use for one in mechanisms)):
            names.update(name for level in levels.values() for name in level.attributes)
    return sorted(names - {"temperature_rise"})


def _meanings(attributes: Collection[str]) -> dict[str, str]:
    synonyms = yaml.safe_load((RULES / "headers.yaml").read_bytes())
    meanings = {header_key(str(word)): name for name, words in synonyms.items() if name in attributes for word in words}
    return meanings | {header_key(name): name for name in attributes}


def _doubt(table: Table, index: int, name: str, unit: str, rules: Project) -> str | None:
    for cell in sorted({row[index] for row in table.rows if not is_unknown(row[index])}):
        try:
            value = parse_value(cell, rules.attributes[name], unit, table.decimal)
        except BadValue as error:
            return error.cause
        if name == "applications" and isinstance(value, frozenset) and value - rules.applications.keys():
            return f"'{cell}' is not yet defined under applications"
    return None


def propose_columns(path: Path, rules: Project, sheet: str | None) -> tuple[Table, list[Proposal]]:
    problems, meanings = Problems(), _meanings(rules.attributes)

    def meaning(header: str) -> str | None:
        return meanings.get(header_key(name_and_unit(header)[0]))

    with problems.at(None):
        spec = TableFile.model_construct(file=path.name, sheet=sheet)
        table = read_table(
            Sources(path.parent).open(path.name),
            spec,
            lambda cells: len(set(filter(None, map(meaning, cells)))),
            problems,
        )
    problems.stop_if_any()
    names = [meaning(header) for header in table.headers]
    if "id" not in names:  # the first column whose values all differ
        unique = (
            index
            for index, name in enumerate(names)
            if not name and table.headers[index] and len({row[index] for row in table.rows} - {""}) == len(table.rows)
        )
        names = ["id" if index == first else name for first in [next(unique, None)] for index, name in enumerate(names)]
    numeric = [index for index, name in enumerate(names) if name and rules.attributes[name].type in DIMENSIONS]
    table.settle(numeric)
    proposals = []
    for index, (header, name) in enumerate(zip(table.headers, names, strict=True)):
        unit = name_and_unit(header)[1] if name and rules.attributes[name].unit else ""
        doubt = name and (
            f"another column gives {name}" if name in names[:index] else _doubt(table, index, name, unit, rules)
        )
        proposals += [Proposal(header, name, unit, doubt or None)] if header else []
    return table, proposals
