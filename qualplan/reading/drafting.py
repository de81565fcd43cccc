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
        for grouping in (rules.groupings[name] for name in test.groupings):
            if not grouping.self_only:
                names.update(grouping.same, grouping.at_least, grouping.at_most, grouping.includes, grouping.within)
        mechanisms = [rules.mechanisms[name] for name in test.mechanisms]
        selectors = [
            test.applies_to,
            *(condition.applies_to for condition in test.conditions),
            *(term.applies_to for mechanism in mechanisms for term in mechanism.acceleration),
        ]
        names.update(name for selector in selectors for name in attributes_of(selector))
        names.update(name for condition in test.conditions for name in condition.temperature_attributes)
        in_test = [condition.stresses for condition in test.conditions]
        in_use = [mechanism.use for mechanism in mechanisms]
        for levels in (*in_test, *in_use):
            names.update(name for level in levels.values() for name in level.attributes)
    return sorted(name for name in names - {"temperature_rise"} if not rules.attributes[name].defaults_to)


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


def _id_column(table: Table, names: list[str | None]) -> int | None:
    """The first unrecognised column whose values all differ."""
    for index, name in enumerate(names):
        if not name and table.headers[index] and len({row[index] for row in table.rows} - {""}) == len(table.rows):
            return index
    return None


def _proposal(table: Table, index: int, names: list[str | None], rules: Project) -> Proposal:
    header = table.headers[index]
    name = names[index]
    if not name:
        return Proposal(header, None)
    unit = name_and_unit(header)[1] if rules.attributes[name].unit else ""
    if name in names[:index]:
        return Proposal(header, name, unit, f"another column gives {name}")
    return Proposal(header, name, unit, _doubt(table, index, name, unit, rules))


def propose_columns(path: Path, rules: Project, sheet: str | None) -> tuple[Table, list[Proposal]]:
    problems = Problems()
    meanings = _meanings(rules.attributes)

    def meaning(header: str) -> str | None:
        return meanings.get(header_key(name_and_unit(header)[0]))

    def recognised(cells: list[str]) -> int:
        return len(set(filter(None, map(meaning, cells))))

    with problems.at(None):
        spec = TableFile.model_construct(file=path.name, sheet=sheet)
        table = read_table(Sources(path.parent).open(path.name), spec, recognised, problems)
    problems.stop_if_any()
    names = [meaning(header) for header in table.headers]
    if "id" not in names and (id_column := _id_column(table, names)) is not None:
        names[id_column] = "id"
    numeric = [index for index, name in enumerate(names) if name and rules.attributes[name].type in DIMENSIONS]
    table.settle(numeric)
    return table, [_proposal(table, index, names, rules) for index, header in enumerate(table.headers) if header]
