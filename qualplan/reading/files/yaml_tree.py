"""YAML text to Nodes. Nothing is converted on the way, so 0603, NO and 1.10 stay as typed."""

import re
from dataclasses import replace
from typing import Any

import yaml

from qualplan.diagnostics import Diagnostic, InputError, Place
from qualplan.reading.files import limits
from qualplan.reading.files.nodes import Node
from qualplan.reading.problems import Problems
from qualplan.units.numbers import decimal_marks, is_ambiguous
from qualplan.units.quantities import dimensions_of

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}
_SYNTAX_FIX = "check the indentation (spaces, no tabs) and brackets, and put quotes round text that holds ': ' or ' #'"


_MARKED_NUMBER = re.compile(r"[+−-]?\d+[.,]\d")
_COUNT_KEYS = {"count", "per_lot", "lots", "units", "effort"}
_TEXT_KEYS = {"revision", "number", "name", "id", "vehicle", "title", "edition", "date", "code"}
_ODD_INDENT = re.compile(r"^ *[\xa0\u3000\u2000-\u200a]", re.MULTILINE)


def _split_at_comma(first: Node, second: Node) -> bool:
    """In brackets, YAML cuts 54,750 in two."""
    if not (isinstance(first.value, str) and isinstance(second.value, str)) or first.place.line != second.place.line:
        return False
    return (
        first.value[-1:].isdigit()
        and second.value[:1].isdigit()
        and second.place.column == first.place.column + len(first.value) + 1
    )


def _too_deep(place: Place) -> InputError:
    return InputError(Diagnostic(place, f"nesting passes the limit of {limits.YAML_DEPTH} levels", "flatten it"))


class _Builder:
    def __init__(self, text: str, file: str, problems: Problems) -> None:
        self.events = yaml.parse(text, _Loader)
        self.file = file
        self.problems = problems
        self.anchors: dict[str, tuple[Node, int, int]] = {}  # with its size and height
        self.size = self.written = 0
        self.numbers: list[tuple[Node, bool]] = []  # scalars with a point or comma, and whether each is a count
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
            raise _too_deep(place)
        if self.size > limits.ALIAS_VALUES + limits.ALIAS_RATIO * self.written:
            cause = (
                f"aliases expand past the limit of {limits.ALIAS_VALUES:,} values and {limits.ALIAS_RATIO} for each "
                "that is written"
            )
            raise InputError(Diagnostic(place, cause, "do not nest aliases"))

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
        self.written += 1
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
                self.note_number(items[-1], "")
                if (
                    len(items) > 1
                    and _split_at_comma(items[-2], items[-1])
                    and re.match(r"0\d\d|\d+ *[^\d ]", str(items[-1]))
                    and str(items[-2]).isdigit()
                    and (str(items[-1])[0] == "0" or " " in str(items[-1]))
                ):
                    self.problems.error(
                        items[-2].place,
                        f"a comma splits '{items[-2]},{items[-1]}' into two entries",
                        "put it in quotes, or a space after the comma",
                    )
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
            if (
                value.blank
                and isinstance(key, str)
                and entries
                and _split_at_comma(entries[last := next(reversed(entries))], key_node)
            ):
                entries[last] = replace(entries[last], value=f"{entries[last]},{key}")  # {count: 54,750}
            elif not isinstance(key, str) or not key.strip():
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
        for key, node in entries.items():
            self.note_number(node, key)
        return merged | entries

    def note_number(self, node: Node, key: str) -> None:
        if isinstance(node.value, str) and _MARKED_NUMBER.match(node.value) and key not in _TEXT_KEYS:
            units = dimensions_of(re.sub(r"^[\d\s.,+−-]+", "", node.value))
            if units or re.fullmatch(r"[\d.,+−-]+", node.value):
                self.numbers.append((node, key in _COUNT_KEYS or bool({"time", "cycles"} & set(units))))

    def check_convention(self) -> None:
        """1,000 is a thousand in a count or a time, or beside a decimal point, and never beside a decimal comma."""
        marks = decimal_marks({str(node) for node, _ in self.numbers})
        for node, is_count in self.numbers:
            doubtful = "," in marks or ("," in str(node) and not marks and not is_count)
            if doubtful and is_ambiguous(str(node)):
                cause = f"'{node}' could have a decimal mark or a thousands separator"
                self.problems.error(
                    node.place, cause, "write it without a separator, and with a decimal point throughout"
                )


def parse_yaml(text: str, file: str, problems: Problems) -> Node:
    if odd := _ODD_INDENT.search(text):
        place = Place(file, text.count("\n", 0, odd.start()) + 1, 1)
        raise InputError(
            Diagnostic(place, "this line is indented with a full-width or no-break space", "use ordinary spaces")
        )
    if sum(map(text.count, (":", ",", "- "))) > limits.YAML_VALUES:
        raise InputError(
            Diagnostic(
                Place(file, 1, 1),
                f"the file passes the limit of {limits.YAML_VALUES:,} values",
                "put products in a table",
            )
        )
    builder = _Builder(text, file, problems)
    try:
        root = builder.document()
        builder.check_convention()
        return root
    except yaml.MarkedYAMLError as error:
        place = builder.place(error.problem_mark) if error.problem_mark else Place(file, 1, 1)
        if "depth" in str(error.problem):  # the parser looks ahead, and may reach its own limit first
            raise _too_deep(place) from None
        since = f" ({error.context} from line {error.context_mark.line + 1})" if error.context_mark else ""
        raise InputError(Diagnostic(place, f"this is not valid YAML: {error.problem}{since}", _SYNTAX_FIX)) from None
    except yaml.reader.ReaderError as error:
        line = text.encode()[: error.position].count(b"\n") + 1
        raise InputError(Diagnostic(Place(file, line, 1), "this line holds a control character", "remove it")) from None
