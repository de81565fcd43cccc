"""What a customer's copy says in place of confidential values, and of the names of what it leaves out."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from qualplan.diagnostics import BadValue
from qualplan.external.contents import Contents
from qualplan.external.stand_ins import stand_ins
from qualplan.grouping.similarity import similarity_of
from qualplan.reading.files.nodes import Node
from qualplan.reading.namespaces import section_of
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.selection import holds
from qualplan.schema.selectors import Comparison, Selector
from qualplan.schema.values import NOT_MATERIAL, WITHHELD, Value, fold, show_value

_SHORTEST_NAME = 3  # a shorter one would be found in any sentence
_LOCAL_PATH = re.compile(
    r"(?:\b[A-Za-z]:[\\/]|\\\\)(?:[^\\/\n]*[\\/])*\S*"  # on Windows, where folders have spaces
    r"|(?:file:|(?<![\w/:)°%])(?:~|\.\.?)?/[^\s/]+/)\S*"
)
_LONGEST_COMMON_FIGURE = 4
_ANOTHER = "another"


def _comparisons(selector: Selector, attribute: str) -> Iterator[Comparison]:
    if attribute in selector.attributes:
        yield selector.attributes[attribute]
    for inner in filter(None, (*selector.any_of, selector.unless)):
        yield from _comparisons(inner, attribute)


def _texts(value: Value | None) -> list[str]:
    return sorted(value) if isinstance(value, frozenset) else [value] if isinstance(value, str) else []


def _every_part(project: Project) -> list[Part]:
    """In the order of writing, so that a label stays the same when products are added."""
    return [
        *sorted(project.parts, key=lambda part: (part.is_test_chip, part.place)),
        *(result.vehicle for result in project.results),
    ]


def _spellings(quantity: str) -> list[str]:
    """A figure with many digits is telling even without its unit."""
    figure = quantity.partition(" ")[0]
    with_unit = [spaced.replace(" ", gap) for spaced in (quantity, quantity.replace("²", "2")) for gap in (" ", "")]
    return [*with_unit, figure] if "." in figure and len(figure) > _LONGEST_COMMON_FIGURE else with_unit


def _cannot_withhold(name: str, why: str) -> BadValue:
    return BadValue(f"{name} is confidential, but {why}", "remove confidential from it, or send no copy")


class Mask:
    def __init__(self, project: Project, contents: Contents, packed: Node) -> None:
        self.project = project
        self.contents = contents
        self.labels: dict[str, dict[str, str]] = {}  # by attribute, and then by folded text
        self.numbers: dict[str, dict[float, float]] = {}
        self.left_out: set[str] = set()  # confidential figures that only a form would print
        self.secrets: dict[str, str] = {}  # as written: what is said instead
        self._packed = packed
        for name, attribute in project.attributes.items():
            if attribute.confidential:
                self._withhold(name)
        self._instead = self._names_left_out() | self.secrets
        kept = {part.id: part.id for part in contents.parts}
        in_results = " ".join(f"{result.id} {result.entry.run}" for result in contents.results).lower()
        others = [part.id for part in project.parts if part.id not in kept and part.id.lower() in in_results]
        self._in_codes = {name: f"other{number}" for number, name in enumerate(others, start=1)} | kept | self.secrets
        self.stubs: dict[str, str] = {}
        for selector in contents.selectors:
            for comparison in _comparisons(selector, "applications"):
                for name in (name for _, listed in comparison if isinstance(listed, tuple) for name in listed):
                    self.application(name)

    def _withhold(self, name: str) -> None:
        contents, kind = self.contents, self.project.attributes[name].type
        is_given = any(name in part.values for part in self._parts())
        if is_given and name in contents.in_conditions:
            raise _cannot_withhold(name, "a printed condition, temperature or level is worked out from it")
        if name in NOT_MATERIAL - {"customer_part_number", "unit_cost"}:
            raise _cannot_withhold(name, "every document prints it")
        if kind in ("text", "set"):
            if is_given and name in contents.compared and self._is_selected_by_a_pack(name):
                raise _cannot_withhold(name, "a built-in pack picks tests by its value, which would show it")
            self._label(name)
        elif is_given and name in contents.compared | contents.in_use:
            self._stand_in(name)
        else:
            self.left_out.add(name)

    def _is_selected_by_a_pack(self, name: str) -> bool:
        selectors = (node.entries["applies_to"] for node in self._packed.walk() if "applies_to" in node.entries)
        is_read = any(next(_comparisons(selector, name), None) for selector in self.contents.selectors)
        return is_read and any(name in node.entries for selector in selectors for node in selector.walk())

    def _parts(self) -> list[Part]:
        return [*self.contents.parts, *(result.vehicle for result in self.contents.results)]

    def _label(self, name: str) -> None:
        self.labels[name] = {}
        for part in _every_part(self.project):
            for text in _texts(part.values.get(name)):
                self.secrets.setdefault(text, self.label(name, text))

    def label(self, name: str, text: str) -> str:
        labels, word = self.labels[name], name.rpartition(".")[2].replace("_", " ").capitalize()
        return labels.setdefault(fold(text), f"{word} {len(labels) + 1}")

    def _stand_in(self, name: str) -> None:
        attribute, groupings = self.project.attributes[name], self.project.groupings
        if attribute.type == "flag":
            raise _cannot_withhold(name, "a rule reads it, and a yes or no has no stand-in")
        values = {value for part in self._parts() if (value := part.number(name)) is not None}
        similarities = [similarity_of(groupings[one], self.project.attributes) for one in self.contents.groupings]
        clauses = [clause for one in similarities for clause in one.clauses if clause.attribute == name]
        comparisons = [one for selector in self.contents.selectors for one in _comparisons(selector, name)]
        found = stand_ins(values, clauses, [partial(holds, one, attribute=attribute) for one in comparisons])
        if found is None:
            raise _cannot_withhold(name, "the rules name its value, or leave no other that compares alike")
        self.numbers[name] = found
        for shown in (show_value(value, attribute) for value in values if attribute.unit):
            self.secrets |= dict.fromkeys(_spellings(shown), WITHHELD)

    def _names_left_out(self) -> dict[str, str]:
        project, contents = self.project, self.contents
        instead = {part.id: "another part" for part in project.parts}
        instead |= dict.fromkeys(
            project.applications.keys() - section_of(self._packed, "applications"), "another application"
        )
        for part in project.parts:
            instead |= dict.fromkeys(_texts(part.values.get("customer_part_number")), "another part")
        kept = [*(part.id for part in contents.parts), *contents.applications, *contents.tests]
        kept += [number for part in contents.products for number in _texts(part.values.get("customer_part_number"))]
        return instead | {name: name for name in kept}

    def _replaced(self, text: str, instead: dict[str, str]) -> str:
        lowered = text.lower()
        found = {name.lower(): said for name, said in instead.items() if name.lower() in lowered}
        names = sorted((name for name in found if len(name) >= _SHORTEST_NAME), key=len, reverse=True)
        if not names:
            return text

        def said(match: re.Match[str]) -> str:
            words = found.get(match[0].lower(), WITHHELD)
            return match[0] if words.lower() == match[0].lower() else words

        return re.sub(rf"(?<![A-Za-z0-9])(?:{'|'.join(map(re.escape, names))})(?![A-Za-z0-9])", said, text, flags=re.I)

    def text(self, text: str) -> str:
        """Free text, such as a reason or a note."""
        return self._replaced(_LOCAL_PATH.sub("(a local file)", text), self._instead)

    def name(self, text: str) -> str:
        """An id or a code, which must stay apart from others."""
        return self._replaced(text, self._in_codes)

    def has_secret(self, text: str) -> bool:
        return self._replaced(text, self.secrets) != text

    def application(self, name: str) -> str:
        """Another product's becomes an empty one, since a selector must name one that exists."""
        return (
            name if name in self.contents.applications else self.stubs.setdefault(name, f"other-{len(self.stubs) + 1}")
        )

    def value(self, name: str, value: Value) -> Any:
        """As YAML has it."""
        if isinstance(value, bool):
            return value
        if isinstance(value, float):
            number = self.numbers[name][value] if name in self.numbers else value
            return f"{number:.15g} {self.project.attributes[name].unit}".strip()
        texts = [self.label(name, text) if name in self.labels else text for text in _texts(value)]
        return texts if isinstance(value, frozenset) else texts[0]

    def selected_value(self, name: str, text: str) -> str:
        """One that a selector lists. Those of other parts select nothing here."""
        if name in self.labels:
            return self.label(name, text)
        if name == "applications":
            return self.application(text)
        if name not in NOT_MATERIAL - {"vehicle"}:
            return text
        held = {fold(own) for part in self.contents.products for own in _texts(part.values.get(name))}
        held.update(fold(part.id) for part in self.contents.vehicles if name == "id")
        return text if fold(text) in held else _ANOTHER
