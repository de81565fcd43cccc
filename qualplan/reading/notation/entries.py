"""Rewrites a result's test, length and stresses from what labs print to what the keys take."""

import re
from collections.abc import Iterator
from dataclasses import replace

from qualplan.diagnostics import BadValue
from qualplan.reading.aliases import Aliases
from qualplan.reading.definitions import Definitions
from qualplan.reading.files.nodes import Node
from qualplan.reading.notation.conditions import PRESSURE, highest_supply
from qualplan.schema.fields import parse_length
from qualplan.schema.stress_tests import StressTest
from qualplan.schema.values import fold

_THOUSANDS = re.compile(r"(\d{1,6}(?:\.\d{1,3})?)\s*k(?=\s*(?:$|h|cy))", re.IGNORECASE)
_A_LENGTH = re.compile(
    r"(?<![\w./-])\d[\d,]*(?:\.\d+)?\s*k?\s*(?:h|hrs?|hours?|cyc?|cycles?)\b\.?(?!\s*/\s*[a-z])", re.IGNORECASE
)
_TEST_AND_CONDITION = re.compile(r"(.+?)\s*(?:[,;(]|\s-\s|\s(?=[-+±]?\d))\s*(.+?)\)?", re.DOTALL)
_CPK = re.compile(r"[,;(\s]*cpk\s*[>≥=:]*\s*(\d+(?:\.\d+)?)\)?", re.IGNORECASE)


def in_full(length: str) -> str:
    """
    >>> in_full("1K cyc"), in_full("1.5k hrs"), in_full("96 h")
    ('1000 cyc', '1500 hrs', '96 h')
    """
    return _THOUSANDS.sub(lambda match: f"{float(match[1]) * 1000:.0f}", length)


def with_cpk_apart(row: Node) -> Node:
    """A result cell may hold a Cpk, beside a count or alone. Alone, it says no more than Pass."""
    cell = row.entries.get("result")
    if not (cell and isinstance(cell.value, str) and "cpk" not in row.entries and (match := _CPK.search(cell.value))):
        return row
    parts = {
        "result": replace(cell, value=_CPK.sub("", cell.value, 1).strip() or "Pass"),
        "cpk": replace(cell, value=match[1]),
    }
    return replace(row, value=row.entries | parts)


def add_note(entries: dict[str, Node], cell: Node, text: str) -> None:
    entries["note"] = replace(cell, value=f"{entries['note']}; {text}" if "note" in entries else text)


class Entries:
    def __init__(self, definitions: Definitions, aliases: Aliases) -> None:
        self.definitions = definitions
        self.aliases = aliases

    def _rule(self, entries: dict[str, Node]) -> StressTest | None:
        named = self.aliases.find_if_any(str(entries["test"])) if "test" in entries else None
        return self.definitions.tests.get(named.test) if named else None

    def _name_and_rest(self, text: str) -> tuple[str, str] | None:
        """A maker prints "Autoclave, 121C" in one cell."""
        if self.aliases.find_if_any(text):
            return text, ""
        match = _TEST_AND_CONDITION.fullmatch(text[:300])
        return (match[1], match[2]) if match and self.aliases.find_if_any(match[1]) else None

    def _test(self, entries: dict[str, Node]) -> Iterator[str]:
        cell, condition = entries["test"], entries.get("condition")
        split = self._name_and_rest(str(cell))
        if split is None or (split[1] and condition):
            return
        named = self.aliases.find(split[0])
        if split[1]:
            entries |= {"test": replace(cell, value=split[0]), "condition": replace(cell, value=split[1])}
        elif condition and isinstance(condition.value, str) and not self._is_listed(named.test, condition.value):
            again = self._name_and_rest(condition.value)
            if again and self.aliases.find(again[0]).test == named.test:
                entries |= {"test": replace(cell, value=again[0]), "condition": replace(condition, value=again[1])}
                if not again[1]:
                    del entries["condition"]
        if named.is_by_usual_name or split[1]:
            yield f"'{cell}' as the test {named.test}"

    def _is_listed(self, test: str, condition: str) -> bool:
        listed = self.definitions.tests[test].conditions if test in self.definitions.tests else ()
        return any(condition == one.name or fold(condition) in map(fold, one.aliases) for one in listed)

    def _length(self, entries: dict[str, Node], rule: StressTest | None) -> Iterator[str]:
        condition = entries.get("condition")
        names = [one.name for one in rule.conditions] if rule else []
        if condition and isinstance(text := condition.value, str) and text not in names and not (rule and rule.level):
            match = _A_LENGTH.search(text)
            if match and "duration" not in entries and not isinstance(entries.get("lots", condition).value, list):
                entries["duration"] = replace(condition, value=match[0].removesuffix("."))
                entries["condition"] = replace(condition, value=text.replace(match[0], "").strip(" ,;/"))
                if not entries["condition"].value:
                    del entries["condition"]
        cell = entries.get("duration")
        if cell and isinstance(cell.value, str):
            if (full := in_full(cell.value)) != cell.value:
                entries["duration"] = replace(cell, value=full)
                yield f"'{cell}' as {full}"
            elif rule and rule.level and "level" not in entries and not _is_a_length(cell.value):
                entries["level"] = entries.pop("duration")
                yield f"the duration '{cell}' as its level"

    def _stresses(self, entries: dict[str, Node], rule: StressTest | None) -> Iterator[str]:
        stresses = dict(entries["condition"].entries)
        takes_a_level = bool(rule and rule.level) and "level" not in entries
        for name, cell in entries["condition"].entries.items():
            text = cell.value if isinstance(cell.value, str) else ""
            if (
                name == "pressure"
                and name not in self.definitions.stresses
                and re.fullmatch(PRESSURE, text, re.IGNORECASE)
            ):
                add_note(entries, stresses.pop(name), f"Pressure {text}")
                yield f"'{text}' as a note, since temperature and humidity set the pressure"
            elif name == "voltage" and (level := highest_supply(text)):
                stresses[name] = replace(cell, value={key: replace(cell, value=value) for key, value in level.items()})
                yield f"'{text}' as from {level['from']}"
            elif text.startswith(("±", "+/-")) and name not in ("name", "level") and takes_a_level:
                entries["level"], takes_a_level = stresses.pop(name), False
                yield f"'{text}' as its level, in both polarities"
        if stresses != entries["condition"].entries:
            entries["condition"] = replace(entries["condition"], value=stresses)
            if not stresses:
                del entries["condition"]

    def _cpk(self, entries: dict[str, Node], rule: StressTest | None) -> Iterator[str]:
        cell = entries.pop("cpk")
        if rule and rule.level and (rule.level.name or "").casefold() == "cpk":
            if str(entries.setdefault("level", cell)) != str(cell):
                raise BadValue(f"it states two levels, {entries['level']} and {cell}", "give the lower")
            yield f"the Cpk {cell} as its level"
        else:
            add_note(entries, cell, f"Cpk {cell}")
            yield f"the Cpk {cell} as a note, since the rules set this test no Cpk to reach"

    def read(self, node: Node) -> tuple[Node, list[str]]:
        """With how each notation was read."""
        entries = dict(node.entries)
        readings = list(self._test(entries)) if "test" in entries else []
        rule = self._rule(entries)
        readings += self._length(entries, rule)
        if "condition" in entries and entries["condition"].entries:
            readings += self._stresses(entries, rule)
        if "cpk" in entries:
            readings += self._cpk(entries, rule)
        return (replace(node, value=entries) if node.entries else node), readings


def _is_a_length(text: str) -> bool:
    try:
        parse_length(text)
    except BadValue:
        return False
    return True
