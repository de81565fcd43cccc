"""The project's own rules, as far as a copy needs them. They keep their layers, so overrides stay disclosed."""

from collections.abc import Collection
from typing import Any

from qualplan.external.contents import Contents
from qualplan.external.masking import Mask
from qualplan.reading.files.nodes import Node
from qualplan.reading.layers import Layered
from qualplan.reading.namespaces import section_of
from qualplan.schema.project import Project
from qualplan.schema.values import is_unknown

Yaml = dict[str, Any]

_FREE_TEXT = {
    "title", "note", "source", "description", "reason", "analysis", "corrective_action", "above_rating", "site",
    "message", "words", "steps", "failure_criteria", "extrapolate", "assumptions", "published", "omit", "contact",
    "method", "report",
}  # fmt: skip
_OF_THE_LAB = {"cost", "chamber", "takes", "after"}
_OF_THE_POLICY = {"scope", "duration", "constants", "max_result_age", "max_generic_age", "pooling"}
_OF_AN_ATTRIBUTE = ("type", "label", "magnitude", "defaults_to")
_NUMERIC_COMPARISONS = {"at_least", "at_most", "above", "below"}


def as_written(node: Node) -> Any:
    """With the nulls, which remove what an earlier file has."""
    if isinstance(node.value, dict):
        return {key: as_written(child) for key, child in node.value.items()}
    return list(map(as_written, node.value)) if isinstance(node.value, list) else node.value


def _listed(value: Any, name: str, mask: Mask) -> Any:
    if isinstance(value, dict):
        return {key: one if key in _NUMERIC_COMPARISONS else _listed(one, name, mask) for key, one in value.items()}
    if isinstance(value, list):
        return list(dict.fromkeys(mask.selected_value(name, one) for one in value))
    return value and mask.selected_value(name, value)


def _selector(written: Any, mask: Mask) -> Any:
    if isinstance(written, list):
        return [_selector(alternative, mask) for alternative in written]
    if not isinstance(written, dict):
        return written
    return {
        key: _selector(value, mask) if key in ("any_of", "unless", "applies_to") else _listed(value, key, mask)
        for key, value in written.items()
    }


def masked(written: Any, mask: Mask, is_free_text: bool = False) -> Any:
    if isinstance(written, list):
        return [masked(item, mask, is_free_text) for item in written]
    if not isinstance(written, dict):
        return mask.text(written) if is_free_text and isinstance(written, str) else written
    return {
        key: _selector(value, mask) if key == "applies_to" else masked(value, mask, is_free_text or key in _FREE_TEXT)
        for key, value in written.items()
    }


def _among(names: Any, kept: Collection[str]) -> list[str]:
    return [name for name in ([names] if isinstance(names, str) else names or ()) if name in kept]


class RuleFiles:
    def __init__(self, project: Project, layered: Layered, contents: Contents, mask: Mask) -> None:
        self.project = project
        self.layered = layered
        self.contents = contents
        self.mask = mask
        removed = {name for name in section_of(layered.packed, "tests") if name not in project.tests}
        self.tests = contents.tests.union(section_of(layered.packed, "tests")) - (removed & contents.tests)
        self.groupings = contents.groupings.union(section_of(layered.packed, "groupings"))
        self.packs = {*layered.built_in, *(project.pack_of_test.get(name) for name in contents.tests)}

    def _section(self, root: Node, section: str, kept: Collection[str]) -> Yaml:
        return {name: as_written(node) for name, node in section_of(root, section).items() if name in kept}

    def _tests(self, root: Node) -> Yaml:
        tests = {
            name: test and {key: value for key, value in test.items() if key not in _OF_THE_LAB}
            for name, test in self._section(root, "tests", self.contents.tests).items()
        }
        return {name: test for name, test in tests.items() if test != {}}

    def _change_row(self, row: Yaml | None) -> Yaml | None:
        if row is None:
            return None
        kept = {"tests": self.tests, "groupings": self.groupings, "alters": self.contents.attributes}
        row = row | {key: _among(row[key], names) for key, names in kept.items() if key in row}
        if qualifiers := row.get("qualifiers"):
            bare_names = {name.rpartition("/")[2] for name in self.tests}
            row["qualifiers"] = {
                test: {"applies_to": one} if isinstance(one, dict) and "applies_to" not in one else one
                for test, one in qualifiers.items()
                if test in self.tests | bare_names
            }
        return row

    def _change_matrix(self, root: Node) -> Yaml:
        kinds = {change.entry.kind.rpartition("/")[2] for change in self.contents.changes}
        names = [name for name in section_of(root, "change_matrix") if name.rpartition("/")[2] in kinds]
        return {name: self._change_row(row) for name, row in self._section(root, "change_matrix", names).items()}

    def of(self, root: Node) -> Yaml:
        """One file's rules, but for its applications."""
        header = root.entries.get("pack")
        sections = {
            "pack": as_written(header) if header and str(header.find(["name"])) in self.packs else None,
            "policy": self._section(root, "policy", _OF_THE_POLICY),
            "checks": self._section(root, "checks", section_of(root, "checks")),
            "groupings": self._section(root, "groupings", self.contents.groupings),
            "mechanisms": self._section(root, "mechanisms", self.contents.mechanisms),
            "tests": self._tests(root),
            "change_matrix": self._change_matrix(root),
        }
        return {key: masked_section(section, key, self.mask) for key, section in sections.items() if section}

    def _attribute(self, name: str, node: Node) -> Yaml:
        """Without its list of values, which would name those of other products."""
        written = as_written(node) if node.entries else {"type": str(node)}
        packed = section_of(self.layered.packed, "attributes").get(name)
        before = as_written(packed) if packed else {}
        own = {key: written[key] for key in _OF_AN_ATTRIBUTE if key in written and written[key] != before.get(key)}
        allowed = self.project.attributes[name].values
        is_masked = name in self.mask.labels or name in self.mask.numbers
        if "values" in before and (is_masked or written.get("values") != before["values"]):
            own["values"] = []
        if any(map(is_unknown, allowed)) and not is_masked:  # only the list makes such a word a value
            own["values"] = list(allowed)
        if is_masked:
            own["confidential" if name in self.mask.labels else "withheld"] = True
        return own

    def attributes(self) -> Yaml:
        taken_from_packs = {name for name in self.project.attributes if f"pack.{name}" in self.project.attributes}
        kept = self.contents.attributes | taken_from_packs
        declared = section_of(self.layered.root, "attributes")
        attributes = {name: self._attribute(name, node) for name, node in declared.items() if name in kept}
        return {name: own for name, own in attributes.items() if own}


def masked_section(section: Any, key: str, mask: Mask) -> Any:
    """The names of definitions are no keys of one, whatever they spell."""
    if key in ("pack", "policy", "checks"):
        return masked(section, mask)
    return {name: masked(definition, mask) for name, definition in section.items()}
