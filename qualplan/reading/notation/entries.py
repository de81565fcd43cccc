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
from qualplan.schema.levels import Scale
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
        if split is None:
            return
        named = self.aliases.find(split[0])
        if other := entries.pop("also_named", None):
            again = self._name_and_rest(str(other))
            if again and self.aliases.find(again[0]).test != named.test:
                raise BadValue(f"'{cell}' and '{other}' are different tests", "make them agree")
            if again:
                cell, split = replace(cell, value=again[0]), (again[0], ", ".join(filter(None, [split[1], again[1]])))
                entries["test"] = cell
            else:
                add_note(entries, other, str(other))
        if split[1] and condition and condition.entries:
            raise BadValue(f"'{cell}' has a condition of its own, beside the stresses given", "keep one")
        if split[1]:
            both = ", ".join(dict.fromkeys([split[1], *([str(condition)] if condition else [])]))
            entries |= {"test": replace(cell, value=split[0]), "condition": replace(cell, value=both)}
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
            if match and not isinstance(entries.get("lots", condition).value, list):
                length = in_full(match[0].removesuffix("."))
                stated = in_full(str(entries.setdefault("duration", replace(condition, value=length))))
                if _is_a_length(stated) and parse_length(stated) != parse_length(length):
                    raise BadValue(f"the condition says {length}, and the duration {stated}", "make them agree")
                entries["condition"] = replace(condition, value=text.replace(match[0], "").strip(" ,;/"))
                if not entries["condition"].value:
                    del entries["condition"]
        cell = entries.get("duration")
        if cell and isinstance(cell.value, str):
            if (full := in_full(cell.value)) != cell.value:
                entries["duration"] = replace(cell, value=full)
                yield f"'{cell}' as {full}"
            elif rule and not _is_a_length(cell.value):
                if "level" not in entries and self._is_a_level(rule, cell.value):
                    entries["level"] = entries.pop("duration")
                    yield f"the duration '{cell}' as its level"
                elif not (cell.value[:1].isdigit() or any(one.standard for one in rule.conditions)):
                    add_note(entries, entries.pop("duration"), cell.value)
                    yield f"the duration '{cell}' as a note, since the test has no length"

    def _is_a_level(self, rule: StressTest, text: str) -> bool:
        return bool(rule.level and Scale(rule.level, self.definitions.attributes).read_if_level(text))

    def _level_among_words(self, entries: dict[str, Node], rule: StressTest) -> Iterator[str]:
        """As in "±100mA, 125C". Where the test lists no stress, the rest can only be a note."""
        cell = entries["condition"]
        pieces = [piece.strip() for piece in re.split(r"[,;](?!\d{3})", str(cell))]
        levels = [piece for piece in pieces if self._is_a_level(rule, piece)]
        if len(pieces) < 2 or len(levels) != 1 or "level" in entries or self._is_a_level(rule, str(cell)):
            return
        rest = ", ".join(piece for piece in pieces if piece not in levels)
        entries |= {"level": replace(cell, value=levels[0]), "condition": replace(cell, value=rest)}
        yield f"'{levels[0]}' as its level"
        if not any(one.states_a_stress for one in rule.conditions):
            add_note(entries, entries.pop("condition"), rest)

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
        if re.fullmatch(r"cpk\s*[>≥]=?\s*[\d.]+", str(entries.get("condition")), re.IGNORECASE):
            add_note(entries, cell, f"Required: {entries.pop('condition')}")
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
        entries.pop("also_named", None)  # left only where the test is not found, which is the error to give
        rule = self._rule(entries)
        readings += self._length(entries, rule)
        if "condition" in entries and entries["condition"].entries:
            readings += self._stresses(entries, rule)
        elif "condition" in entries and rule and rule.level:
            readings += self._level_among_words(entries, rule)
        if "cpk" in entries:
            readings += self._cpk(entries, rule)
        return (replace(node, value=entries) if node.entries else node), readings


def _is_a_length(text: str) -> bool:
    try:
        parse_length(text)
    except BadValue:
        return False
    return True
