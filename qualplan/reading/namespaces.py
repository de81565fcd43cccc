"""Keeps built-in packs apart. A name that two of them define is known as pack/name; any other stays bare."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from qualplan.diagnostics import BadValue
from qualplan.reading.files.nodes import Node
from qualplan.reading.problems import Problems
from qualplan.schema.inputs import BUILT_IN

SECTIONS = ("tests", "groupings", "mechanisms", "applications", "change_matrix")
# The keys of a test that name other definitions, and the section that each looks in.
REFERENCES = {
    "groupings": "groupings",
    "mechanisms": "mechanisms",
    "preconditioning": "tests",
    "credit_from": "tests",
    "after": "tests",
    "units_from": "tests",
    "part_of": "tests",
}
_REFERRING = {
    "tests": REFERENCES,
    "groupings": {"extends": "groupings"},
    "change_matrix": {"tests": "tests", "groupings": "groupings"},
}
_LISTS = {"decisions": {"tests": "tests", "groupings": "groupings"}}


class Namespaces:
    def __init__(self, packs: Mapping[str, Node]) -> None:
        self._full: dict[str, dict[str, str]] = {}
        self._standard_rows = {
            f"{pack}/{name}"
            for pack, root in packs.items()
            for name, row in section_of(root, "change_matrix").items()
            if str(row.find(["status"])) != "assumed"
        }
        for section in SECTIONS:
            pairs = [(pack, name) for pack, root in packs.items() for name in section_of(root, section)]
            uses = Counter(name for _, name in pairs)
            self._full[section] = {}
            for pack, name in pairs:
                full = f"{pack}/{name}"
                self._full[section][full] = full if uses[name] > 1 else name

    def resolve(self, section: str, name: str, pack: str | None = None) -> str:
        """The name that the project knows a definition by. `pack` is the one whose own names come first."""
        known = self._full[section]
        if resolved := known.get(f"{pack}/{name}") or known.get(name):
            return resolved
        rivals = self.rivals(section, name)
        if section == "change_matrix" and len(standard := self._standard_rows.intersection(rivals)) == 1:
            return min(standard)  # a pack's own row does not take the name from a standard's
        if rivals:
            raise BadValue(f"more than one pack defines '{name}'", f"write {' or '.join(rivals)}")
        return name

    def rivals(self, section: str, name: str) -> list[str]:
        """The full names, where several packs define this one."""
        return [full for full, short in self._full[section].items() if full == short and full.partition("/")[2] == name]

    def rename(self, root: Node, problems: Problems, pack: str | None = None) -> Node:
        """The same file with its definitions and references under their resolved names."""
        sections = dict(root.entries)
        for section in SECTIONS:
            if definitions := section_of(root, section):
                renamed = self._renamed(section, definitions, pack, problems)
                sections[section] = replace(sections[section], value=renamed)
        for key in _LISTS.keys() & sections.keys():
            if isinstance(entries := sections[key].value, list):
                renamed_entries = [self._references(entry, _LISTS[key], None, problems) for entry in entries]
                sections[key] = replace(sections[key], value=renamed_entries)
        if rules := section_of(root, "burn_in"):
            resolved_rules = {
                name: self._references(rule, {"mechanism": "mechanisms"}, pack, problems)
                for name, rule in rules.items()
            }
            sections["burn_in"] = replace(sections["burn_in"], value=resolved_rules)
        if "monitoring" in sections:
            sections["monitoring"] = self._references(sections["monitoring"], {"tests": "tests"}, pack, problems)
        return replace(root, value=sections)

    def _renamed(
        self, section: str, definitions: dict[str, Node], pack: str | None, problems: Problems
    ) -> dict[str, Node]:
        renamed: dict[str, Node] = {}
        for name, node in definitions.items():
            with problems.at(node.key):
                resolved = self.resolve(section, name, pack)
                if resolved in renamed:
                    raise BadValue(f"'{name}' is given twice, with and without its pack", "keep one of them")
                owner = pack or self.owner(section, resolved)
                renamed[resolved] = self._references(node, _REFERRING.get(section, {}), owner, problems)
        return renamed

    def without_removed_tests(self, root: Node, packed: Iterable[str]) -> Node:
        """A pack may refer to one of its tests that the user has removed. The override is listed, and is no error."""
        removed = set(packed) - section_of(root, "tests").keys()
        tests = section_of(root, "tests")
        while parts := {name for name, test in tests.items() if _is_part_of(test, removed)} - removed:
            removed |= parts
        if removed & tests.keys():
            kept = {name: test for name, test in tests.items() if name not in removed}
            root = replace(root, value=root.entries | {"tests": replace(root.entries["tests"], value=kept)})
        sections = {}
        if "monitoring" in root.entries:
            sections["monitoring"] = _pruned(root.entries["monitoring"], removed)
        for key in _REFERRING.keys() & root.entries.keys():
            if definitions := section_of(root, key):
                pruned = {name: _pruned(definition, removed) for name, definition in definitions.items()}
                sections[key] = replace(root.entries[key], value=pruned)
        return replace(root, value=root.entries | sections)

    def owner(self, section: str, name: str) -> str | None:
        return next((full.partition("/")[0] for full, short in self._full[section].items() if short == name), None)

    def _references(self, test: Node, keys: dict[str, str], pack: str | None, problems: Problems) -> Node:
        def resolver(section: str) -> Callable[[str], str]:
            return lambda name: self.resolve(section, name, pack)

        changed = {
            key: _map_names(test.entries[key], resolver(section), problems)
            for key, section in keys.items()
            if key in test.entries and test.entries[key].value is not None
        }
        return replace(test, value=test.entries | changed) if changed else test


def section_of(root: Node, section: str) -> dict[str, Node]:
    return root.entries[section].entries if section in root.entries else {}


def _is_part_of(test: Node, removed: set[str]) -> bool:
    whole = test.entries.get("part_of")
    return whole is not None and whole.place.file.startswith(BUILT_IN) and str(whole) in removed


def _pruned(node: Node, removed: set[str]) -> Node:
    """Without a built-in pack's references to the removed tests."""
    if isinstance(node.value, list | str):
        kept = [item for item in node.items if str(item) not in removed or not item.place.file.startswith(BUILT_IN)]
        return node if len(kept) == len(node.items) else replace(node, value=kept)
    changed = {
        key: _pruned(entry, removed)
        for key, entry in node.entries.items()
        if key in ("tests", "preconditioning", "credit_from", "units_from")
    }
    return replace(node, value=node.entries | changed) if changed else node


def _map_names(names: Node, resolve: Callable[[str], str], problems: Problems) -> Node:
    if isinstance(names.value, str):
        with problems.at(names.place):
            return replace(names, value=resolve(names.value))
        return names
    items = []
    for item in names.items:
        with problems.at(item.place):
            items.append(replace(item, value=resolve(item.value)) if isinstance(item.value, str) else item)
    return replace(names, value=items)
