"""A YAML tree that remembers where each value was written."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from qualplan.diagnostics import Place


@dataclass(frozen=True, slots=True)
class Node:
    value: "str | list[Node] | dict[str, Node] | None"  # a scalar is the text as typed
    place: Place
    key_place: Place | None = None
    blank: bool = False  # nothing was written, not even null

    @property
    def key(self) -> Place:
        return self.key_place or self.place

    @property
    def entries(self) -> dict[str, "Node"]:
        return self.value if isinstance(self.value, dict) else {}

    @property
    def items(self) -> list["Node"]:
        """A list's items; a single value counts as a list of one."""
        if isinstance(self.value, list):
            return self.value
        return [] if self.value is None else [self]

    def find(self, path: Iterable[str | int]) -> "Node":
        """The deepest node on the path. Steps that a shorthand left unwritten are skipped."""
        node = self
        for step in path:
            if isinstance(step, int) and isinstance(node.value, list) and step < len(node.value):
                node = node.value[step]
            elif isinstance(step, str) and step in node.entries:
                node = node.entries[step]
        return node

    def walk(self) -> Iterator["Node"]:
        yield self
        children = self.value if isinstance(self.value, list) else self.entries.values()
        for child in children:
            yield from child.walk()

    def plain(self) -> Any:
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.value.items() if node.value is not None}
        return [node.plain() for node in self.value] if isinstance(self.value, list) else self.value

    def __str__(self) -> str:
        if isinstance(self.value, dict):
            return "{" + ", ".join(f"{key}: {node}" for key, node in self.value.items()) + "}"
        if isinstance(self.value, list):
            return "[" + ", ".join(map(str, self.value)) + "]"
        return "null" if self.value is None else self.value
