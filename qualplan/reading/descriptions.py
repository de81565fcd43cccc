"""Attribute values written in YAML: of products, and of the processes, dies and packages that they name."""

from collections.abc import Callable, Collection

from qualplan.diagnostics import BadValue, suggest
from qualplan.reading.definitions import Definitions
from qualplan.reading.files.nodes import Node
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.schema.fields import Definition, scalar
from qualplan.schema.records import Finding
from qualplan.schema.selection import attributes_of
from qualplan.schema.values import Value, fold, is_unknown, parse_set, parse_value

Values = dict[str, Value]

COMPONENTS = {"process": "processes", "die": "dies", "package": "packages"}


def combine(values: Values, more: Values) -> None:
    for name, value in more.items():
        if values.setdefault(name, value) != value:
            raise BadValue(f"'{name}' is given twice, with different values", "give it in one place")


def attributes_in_rules(definitions: Definitions) -> set[str]:
    """Those that decide who owes a test, or who stands for whom."""
    names = {name for grouping in definitions.groupings.values() for name in grouping.attributes}
    for test in definitions.tests.values():
        names.update(attributes_of(test.applies_to), test.level.also if test.level else ())
        names.update(
            name
            for condition in test.conditions
            for name in (*condition.attributes, *attributes_of(condition.applies_to))
        )
        if test.level and test.level.attribute:
            names.add(test.level.attribute)
    return names


class Describer:
    def __init__(
        self, definitions: Definitions, standards: Collection[str], resolve: Callable[[str], str], problems: Problems
    ) -> None:
        self.definitions = definitions
        self.attributes = definitions.attributes
        self.declared = definitions.written("attributes")
        self.choices = {"applications": definitions.written("applications"), "standards": set(standards)}
        self.resolve_application = resolve
        self.problems = problems
        used = attributes_in_rules(definitions)
        self.defaults = {
            name: one.defaults_to for name, one in self.attributes.items() if one.defaults_to and name in used
        }
        self.defaulted: dict[str, set[str]] = {}  # by attribute, the parts that took its default
        tests = section_of(definitions.root, "tests").values()
        self._selectors = [
            node for test in tests if "applies_to" in test.entries for node in test.entries["applies_to"].walk()
        ]
        self.components: dict[str, dict[str, Values]] = {}
        for kind, section in COMPONENTS.items():  # processes first: dies name them
            self.components[kind] = {}
            for name, node in section_of(definitions.root, section).items():
                own_name: Values = {f"{kind}.name": name} if f"{kind}.name" in self.attributes else {}
                self.components[kind][name] = own_name | self.describe(node, f"{kind}.")

    def is_unknown(self, name: str, text: str) -> bool:
        """Two products marked "n/a" are not the same. Such a word is a value only where the rules themselves use it."""
        if not is_unknown(text):
            return False
        listed = [node.entries[name] for node in self._selectors if name in node.entries]
        named = [str(node) for values in listed for node in values.walk()]
        return fold(text) not in map(fold, [*named, *self.attributes[name].values])

    def _as_defined(self, subject: str, text: str, known: Collection[str]) -> str:
        matches = [] if text in known else [name for name in known if fold(name) == fold(text)]
        if len(matches) != 1:
            return text
        message = f"{subject}: '{text}' is read as '{matches[0]}', as they differ only in case or spacing."
        self.problems.warnings.append(Finding(code="spelling", message=message))
        return matches[0]

    def component(self, kind: str, name: str) -> Values:
        known = self.components[kind]
        name = self._as_defined(kind, name, known)
        if name not in known:
            raise BadValue(f"there is no '{name}' in {COMPONENTS[kind]}", suggest(name, known))
        return known[name]

    def checked(self, name: str, value: Value) -> Value:
        """Applications and standards must be ones that the project has."""
        if name not in self.choices or not isinstance(value, frozenset):
            return value
        if name == "applications":
            value = frozenset(map(self.resolve_application, value))
        value = frozenset(self._as_defined(name, member, self.choices[name]) for member in sorted(value))
        for member in sorted(value - self.choices[name]):
            where = "applications" if name == "applications" else "the packs under rules"
            raise BadValue(f"there is no '{member}' in {where}", suggest(member, self.choices[name]))
        return value

    def describe(self, node: Node, prefix: str = "") -> Values:
        values: Values = {}
        if isinstance(node.value, str | list):
            self.problems.error(node.place, "expected attributes and their values", "write {name: value, ...}")
        for key, child in node.entries.items():
            with self.problems.at(child.place if isinstance(child.value, str) else child.key, prefix + key):
                combine(values, self._entry(prefix, key, child))
        return values

    def _entry(self, prefix: str, key: str, node: Node) -> Values:
        name = prefix + key
        if name == "die.process" and name not in self.declared:
            name = "process"
        if name in self.declared and not isinstance(node.value, dict):
            return self._value(name, node)
        if name in COMPONENTS and isinstance(node.value, str):
            return self.component(name, node.value)
        if name in COMPONENTS or any(known.startswith(f"{name}.") for known in self.declared):
            return self.describe(node, f"{name}.")
        if name in self.declared:
            scalar(node.value)
        if key not in Definition.model_fields:
            fix = suggest(name, {*self.declared, *COMPONENTS}, "declare it under attributes")
            self.problems.error(node.key, f"the attribute '{name}' is not declared", fix)
        return {}

    def _value(self, name: str, node: Node) -> Values:
        attribute = self.attributes.get(name)
        if (
            attribute is None
            or node.value is None
            or (isinstance(node.value, str) and self.is_unknown(name, node.value))
        ):
            return {}
        if attribute.type == "set" and isinstance(node.value, list):
            return {name: self.checked(name, parse_set([scalar(item.value) for item in node.value], attribute))}
        return {name: self.checked(name, parse_value(scalar(node.value), attribute))}
