"""YAML text to Nodes. Nothing is converted on the way, so 0603, NO and 1.10 stay as typed."""

from dataclasses import replace
from typing import Any

import yaml

from qualplan.diagnostics import Diagnostic, InputError, Place
from qualplan.reading import limits
from qualplan.reading.nodes import Node
from qualplan.reading.problems import Problems

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}
_SYNTAX_FIX = "check the indentation (spaces, no tabs) and brackets, and put quotes round text that holds ': ' or ' #'"


class _Builder:
    def __init__(self, text: str, file: str, problems: Problems) -> None:
        self.events = yaml.parse(text, _Loader)
        self.file = file
        self.problems = problems
        self.anchors: dict[str, tuple[Node, int, int]] = {}  # with its size and height
        self.size = 0
        self.deepest = 0

    def place(self, mark: Any) -> Place:
        return Place(self.file, mark.line + 1, mark.column + 1)

    def document(self) -> Node:
        root = None
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                node = self.node(next(self.events), 0)
                if root is not None and not node.blank:
                    self.problems.error(node.place, "a second YAML document starts here", "remove the '---' above")
                root = root or node
        return root or Node(None, Place(self.file, 1, 1), blank=True)

    def grow(self, place: Place, size: int, depth: int) -> None:
        self.size += size
        self.deepest = max(self.deepest, depth)
        if depth > limits.YAML_DEPTH:
            raise InputError(Diagnostic(place, f"nesting passes the limit of {limits.YAML_DEPTH} levels", "flatten it"))
        if self.size > limits.YAML_VALUES:
            cause = f"the file passes the limit of {limits.YAML_VALUES:,} values, with its aliases expanded"
            raise InputError(Diagnostic(place, cause, "put products in a table, and do not nest aliases"))

    def node(self, event: Any, depth: int) -> Node:
        place = self.place(event.start_mark)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise InputError(
                    Diagnostic(place, f"*{event.anchor} has no finished anchor above it", "define it first")
                )
            node, size, height = self.anchors[event.anchor]
            self.grow(place, size, depth + height)
            return node
        size_before, deepest_before, self.deepest = self.size, self.deepest, depth
        self.grow(place, 1, depth)
        if event.tag and event.tag.rpartition(":")[2] not in ("!", "str", "int", "float", "bool", "map", "seq"):
            self.problems.error(place, f"the YAML tag {event.tag} is not supported", "remove it, or quote the text")
        if isinstance(event, yaml.ScalarEvent):
            is_null = event.implicit[0] and event.value in _NULLS
            node = Node(None if is_null else event.value, place, blank=is_null and not event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            items = []
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                items.append(self.node(item, depth + 1))
            node = Node(items, place)
        else:
            node = Node(self.mapping(depth + 1), place)
        if event.anchor:
            self.anchors[event.anchor] = (node, self.size - size_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_before)
        return node

    def mapping(self, depth: int) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            key_node, value = self.node(event, depth), self.node(next(self.events), depth)
            key = event.value if isinstance(event, yaml.ScalarEvent) else key_node.value
            if not isinstance(key, str) or not key.strip():
                self.problems.error(key_node.place, "a key must be a name", "write name: value")
            elif key == "<<":
                for parent in value.items:
                    if not isinstance(parent.value, dict):
                        self.problems.error(key_node.place, "<< merges mappings only", "write <<: *anchor")
                    merged = parent.entries | merged
            elif (key := key.strip()) in entries:
                cause = f"'{key}' is given twice; the first is on line {entries[key].key.line}"
                self.problems.error(key_node.place, cause, "keep one of them")
            else:
                entries[key] = replace(value, key_place=key_node.place)
        return merged | entries


def parse_yaml(text: str, file: str, problems: Problems) -> Node:
    builder = _Builder(text, file, problems)
    try:
        return builder.document()
    except yaml.MarkedYAMLError as error:
        place = builder.place(error.problem_mark) if error.problem_mark else Place(file, 1, 1)
        since = f" ({error.context} from line {error.context_mark.line + 1})" if error.context_mark else ""
        raise InputError(Diagnostic(place, f"this is not valid YAML: {error.problem}{since}", _SYNTAX_FIX)) from None
    except yaml.reader.ReaderError as error:
        line = text.encode()[: error.position].count(b"\n") + 1
        raise InputError(Diagnostic(Place(file, line, 1), "this line holds a control character", "remove it")) from None
