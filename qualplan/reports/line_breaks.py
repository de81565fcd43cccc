"""Lists of names for print, broken into lines at their spaces. The page itself would break a name at a hyphen."""

import html
import re
import unicodedata
from functools import cache

from markupsafe import Markup

PAGE_WIDTHS = {"A4": 271, "Letter": 253}  # mm
_PADDING = 2.6
_EM = 2.9  # that of a table, and a little for bold


@cache
def ems_of(word: str) -> float:
    def of(character: str) -> float:
        if unicodedata.east_asian_width(character) in "WF" or character in "MW":
            return 1.0 if character > "Z" else 0.9
        return 0.68 if character.isupper() else 0.55 if character.isalnum() else 0.31

    return sum(map(of, f"{word} "))


def _lines(text: str, ems: float) -> list[str]:
    lines, taken = [list[str]()], 0.0
    phrases = re.split(r" (?!\()", text)  # a run stays beside its vehicle, if there is room
    for word in (word for phrase in phrases for word in (phrase.split(" ") if ems_of(phrase) > ems else [phrase])):
        if lines[-1] and taken + ems_of(word) > ems:
            lines.append([])
            taken = 0.0
        lines[-1].append(word)
        taken += ems_of(word)
    return [" ".join(words) for words in lines]


def set_names(text: str, bold: tuple[str, ...], percent: float | None, paper: str) -> Markup:
    """`percent` is the cell's share of the page; with none, the lines are left to the browser."""
    if percent:
        text = "\n".join(_lines(text, (PAGE_WIDTHS[paper] * percent / 100 - _PADDING) / _EM))
    pieces, rest = [], text
    for name in bold:  # each opens a clause of the list
        before, found, after = rest.partition(name)
        if found:
            clause, semicolon, rest = after.partition(";")
            pieces.append(f"{html.escape(before)}<b>{html.escape(name)}</b>{html.escape(clause)}{semicolon}")
    return Markup("".join(pieces) + html.escape(rest))
