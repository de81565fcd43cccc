"""A vehicle as it was tested: today's part, with the values that a result gives in their place."""

from collections.abc import Iterator
from dataclasses import replace

from qualplan.diagnostics import BadValue
from qualplan.reading.descriptions import COMPONENTS, NAMED, Describer, Values, derive_values, take_names
from qualplan.reading.files.nodes import Node
from qualplan.schema.fields import Definition
from qualplan.schema.parts import Part
from qualplan.schema.records import Finding
from qualplan.schema.values import NOT_MATERIAL, is_unknown


def leaves(node: Node, prefix: str = "") -> Iterator[tuple[str, Node]]:
    """Each name that is given a value, and not a mapping of further names."""
    for key, child in node.entries.items():
        if isinstance(child.value, dict):
            yield from leaves(child, f"{prefix}{key}.")
        else:
            yield prefix + key, child


def _names_a_process(values: Values) -> bool:
    return any(name.startswith("process.") for name in values)


class AsTested:
    def __init__(self, describer: Describer) -> None:
        self.describer = describer

    def _process_came_with_die(self, present: Part) -> bool:
        dies = self.describer.components["die"].values()
        return any(
            _names_a_process(die)
            and all(name.startswith(NAMED) or present.values.get(name) == value for name, value in die.items())
            for die in dies
        )

    def _came_with(self, present: Part, kinds: set[str]) -> set[str]:
        """A die or package from a table may bring any value, such as a supply."""
        components = self.describer.components
        brought = {name for kind, own in present.made_of if kind in kinds for name in components[kind][own]}
        return {name for name in brought - NOT_MATERIAL if not name.startswith((NAMED, "process."))}

    def _is_defined(self, kind: str, node: Node, from_table: bool) -> bool:
        """A column that is only there to be read must not stop a table from loading."""
        if node.value is None or (isinstance(node.value, str) and is_unknown(node.value)):
            return False
        try:
            if from_table:
                self.describer.component(kind, str(node))
        except BadValue as error:
            message = f"In a table of results, {error.cause}, so that {kind} is unknown as tested."
            self.describer.problems.warnings.append(Finding(code="unknown-value", message=message))
            return False
        return True

    def part(self, present: Part, written: Node | None, from_table: bool) -> Part:
        if written is None or not written.value:
            return present
        replaced: set[str] = set()
        stated: dict[str, Node] = {}
        for name, node in leaves(written):
            is_declared = name in self.describer.declared
            if not is_declared and name.rpartition(".")[2] in Definition.model_fields:
                continue  # a source or note
            kind = "process" if name == "die.process" and not is_declared else name
            replaced.add(kind)
            if is_declared or kind not in COMPONENTS or self._is_defined(kind, node, from_table):
                stated[name] = node
        given = self.describer.describe(replace(written, value=stated) if written.entries else written)
        if "die" in replaced - self.describer.declared:
            die_name = stated.get("die")
            brought = self.describer.describe(Node({"die": die_name}, written.place)) if die_name else {}
            if _names_a_process(brought) or self._process_came_with_die(present):
                replaced.add("process")

        replaced |= self._came_with(present, replaced)
        made_of = {kind: name for kind, name in present.made_of if kind not in replaced} | dict(take_names(given))
        groups = tuple(f"{name}." for name in replaced - self.describer.declared)
        kept = {
            name: value
            for name, value in present.values.items()
            if name not in replaced and not name.startswith(groups)
        }
        tested = replace(present, values=kept | given, made_of=tuple(made_of.items()))
        heat_differs = any(tested.number(name) != present.number(name) for name in ("power", "thermal_resistance"))
        if heat_differs and "temperature_rise" not in replaced:
            tested.values.pop("temperature_rise", None)
            derive_values(tested, self.describer)
        for name, other in self.describer.defaults.items():
            if present.id in self.describer.defaulted.get(name, ()) and name not in replaced | given.keys():
                tested.values.pop(name, None)
                if other in tested.values:
                    tested.values[name] = tested.values[other]
        return tested
