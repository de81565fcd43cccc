"""Keeps built-in packs apart. A name that two of them define is known as pack/name; any other stays bare."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace

from qualplan.diagnostics import BadValue
from qualplan.reading.nodes import Node
from qualplan.reading.problems import Problems

SECTIONS = ("tests", "groupings", "mechanisms", "applications")
# The keys of a test that name other definitions, and the section that each looks in.
REFERENCES = {"groupings": "groupings", "mechanisms": "mechanisms", "preconditioning": "tests"}
_LISTS = {"decisions": {"tests": "tests", "groupings": "groupings"}}  # the same for sections that are lists


class Namespaces:
    def __init__(self, packs: Mapping[str, Node]) -> None:
        self._full: dict[str, dict[str, str]] = {}
        for section in SECTIONS:
            pairs = [(pack, name) for pack, root in packs.items() for name in section_of(root, section)]
            uses = Counter(name for _, name in pairs)
            self._full[section] = {f"{p}/{name}": f"{p}/{name}" if uses[name] > 1 else name for p, name in pairs}

    def resolve(self, section: str, name: str, pack: str | None = None) -> str:
        """The name that the project knows a definition by. `pack` is the one whose own names come first."""
        known = self._full[section]
        if found := known.get(f"{pack}/{name}") or known.get(name):
            return found
        rivals = [full for full, short in known.items() if full == short and full.partition("/")[2] == name]
        if rivals:
            raise BadValue(f"more than one pack defines '{name}'", f"write {' or '.join(rivals)}")
        return name

    def rename(self, root: Node, problems: Problems, pack: str | None = None) -> Node:
        """The same file with its definitions and references under their resolved names."""
        sections = dict(root.entries)
        for section in SECTIONS:
            renamed: dict[str, Node] = {}
            for name, node in section_of(root, section).items():
                with problems.at(node.key):
                    resolved = self.resolve(section, name, pack)
                    if resolved in renamed:
                        raise BadValue(f"'{name}' is given twice, with and without its pack", "keep one of them")
                    owner = pack or self.owner(section, resolved)
                    renamed[resolved] = (
                        self._references(node, REFERENCES, owner, problems) if section == "tests" else node
                    )
            if section_of(root, section):
                sections[section] = replace(sections[section], value=renamed)
        for key in _LISTS.keys() & sections.keys():
            if isinstance(entries := sections[key].value, list):
                renamed_entries = [self._references(entry, _LISTS[key], None, problems) for entry in entries]
                sections[key] = replace(sections[key], value=renamed_entries)
        return replace(root, value=sections)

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
