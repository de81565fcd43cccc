"""The tests that a project removes or alters, as their packs have them."""

from typing import Any

from qualplan.reading.definitions import Definitions
from qualplan.reading.files.nodes import Node
from qualplan.reading.layers import Layered
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.validation import validate
from qualplan.schema.mechanisms import Mechanism
from qualplan.schema.project import PackedTest
from qualplan.schema.selectors import Grouping, completed
from qualplan.schema.stress_tests import StressTest


def _rules_behind(test: str, root: Node) -> list[str]:
    node = section_of(root, "tests").get(test)
    if node is None:
        return []
    rules = [str(node)]
    for section in ("groupings", "mechanisms"):
        if section in node.entries:
            rules += [str(section_of(root, section).get(str(name))) for name in node.entries[section].items]
    bases = [section_of(root, "groupings").get(str(name)) for name in node.find(["groupings"]).items]
    for _ in section_of(root, "groupings"):  # no chain is longer than that, unless it is a circle
        bases = [
            section_of(root, "groupings").get(str(base.entries["extends"]))
            for base in bases
            if base and "extends" in base.entries
        ]
        rules += map(str, bases)
    return rules


def _packed(name: str, root: Node, definitions: Definitions) -> PackedTest | None:
    """None for a test that its pack leaves for the project to complete."""
    stresses = {str(node.entries["stress"]) for node in root.find(["mechanisms"]).walk() if "stress" in node.entries}

    def definition(model: type, section: str, key: str) -> Any:
        node = section_of(root, section).get(key) or section_of(definitions.root, section).get(key)
        return node and validate(model, node, section, Problems(), {"stresses": stresses | definitions.stresses})

    if not (test := definition(StressTest, "tests", name)):
        return None
    names = {*section_of(root, "groupings"), *test.groupings}
    valid = completed({key: grouping for key in names if (grouping := definition(Grouping, "groupings", key))})
    groupings: dict[str, Any] = {key: valid.get(key) for key in test.groupings}
    mechanisms = {key: definition(Mechanism, "mechanisms", key) for key in test.mechanisms}
    return PackedTest(test, groupings, mechanisms) if all([*groupings.values(), *mechanisms.values()]) else None


def overridden_tests(layered: Layered, definitions: Definitions) -> dict[str, PackedTest]:
    overridden = {}
    for name, pack in layered.pack_of_test.items():
        root = layered.as_packed[pack]
        differs = layered.overrides and _rules_behind(name, root) != _rules_behind(name, layered.root)
        if differs and name in section_of(root, "tests") and (packed := _packed(name, root, definitions)):
            overridden[name] = packed
    return overridden
