"""Attribute values written in YAML: of products, and of the processes, dies and packages that they name."""

from collections.abc import Callable, Collection
from functools import lru_cache

from qualplan.diagnostics import BadValue, suggest
from qualplan.reading.definitions import Definitions
from qualplan.reading.files.nodes import Node
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.schema.fields import Definition, scalar
from qualplan.schema.parts import Part
from qualplan.schema.records import Finding
from qualplan.schema.selection import attributes_of
from qualplan.schema.values import Value, fold, is_unknown, parse_set, parse_value

Values = dict[str, Value]

_ADD_IT = "add it there; `qualplan init` with the same --from adds the rows that its workbook lacks"

COMPONENTS = {"process": "processes", "die": "dies", "package": "packages"}  # processes first: dies name them
NAMED = "named "  # before a kind of component, the key under which its name travels with its values


def combine(values: Values, more: Values) -> None:
    for name, value in more.items():
        known = values.setdefault(name, value)
        if known != value and not (isinstance(known, str) and isinstance(value, str) and fold(known) == fold(value)):
            raise BadValue(
                f"'{name.removeprefix(NAMED)}' is given twice, with different values", "give it in one place"
            )


@lru_cache(maxsize=4096)
def _shared(names: tuple[tuple[str, str], ...]) -> tuple[tuple[str, str], ...]:
    """Many parts name the same ones, and need not each hold a copy."""
    return names


def take_names(values: Values) -> tuple[tuple[str, str], ...]:
    """Takes out which die, package and process the values came with."""
    return _shared(tuple((kind, str(values.pop(NAMED + kind))) for kind in COMPONENTS if NAMED + kind in values))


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
        self.compared = used = attributes_in_rules(definitions)
        self.defaults = {
            name: one.defaults_to for name, one in self.attributes.items() if one.defaults_to and name in used
        }
        self.defaulted: dict[str, set[str]] = {}  # by attribute, the parts that took its default
        tests = section_of(definitions.root, "tests").values()
        self._selectors = [
            node for test in tests if "applies_to" in test.entries for node in test.entries["applies_to"].walk()
        ]
        self.components: dict[str, dict[str, Values]] = {kind: {} for kind in COMPONENTS}
        self.column_in: dict[str, str] = {}  # by attribute, the kind of component whose table has a column for it

    def define(self, kind: str, name: str, values: Values, names_itself: bool = True) -> None:
        own_name: Values = {f"{kind}.name": name} if names_itself and f"{kind}.name" in self.attributes else {}
        self.components[kind][name] = own_name | values | {NAMED + kind: name}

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
            raise BadValue(f"there is no '{name}' in {COMPONENTS[kind]}", suggest(name, known, _ADD_IT))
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


def derive_values(part: Part, describer: Describer) -> None:
    if "temperature_rise" in describer.attributes:
        power, resistance = part.number("power"), part.number("thermal_resistance")
        if power is not None and resistance is not None:
            part.values.setdefault("temperature_rise", round(power * resistance, 9))
