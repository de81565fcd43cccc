"""Problems with the user's input: where they are, their cause and their fix."""

import difflib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

_OPPOSITES = re.compile(r"(?:^| )(?:un|non?)(\w+) \1(?: |$)|(?:hot|high|max)\w* \w*(?:cold|low|min)")


class Place(NamedTuple):
    file: str
    line: int = 0
    column: int = 0
    detail: str = ""  # in a table: the sheet, row and column as the user sees them

    def __str__(self) -> str:
        position = f"{self.file}:{self.line}:{self.column}" if self.line else self.file
        return f"{position} ({self.detail})" if self.detail else position


@dataclass(frozen=True)
class Diagnostic:
    place: Place | None
    cause: str
    fix: str = ""
    subject: str = field(default="", compare=False)  # what the cause opens with

    def __str__(self) -> str:
        where = f"{self.place}: " if self.place else ""
        return f"{where}error: {self.cause}" + (f"\n  fix: {self.fix}" if self.fix else "")


class InputError(Exception):
    """Everything that is wrong with the input, at once."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        self.diagnostics = tuple(sorted(dict.fromkeys(diagnostics), key=lambda found: found.place or Place("")))
        super().__init__("\n".join(map(str, self.diagnostics)))


class BadValue(ValueError):
    """A value that cannot be used. Whoever knows its place turns it into a Diagnostic."""

    def __init__(self, cause: str, fix: str = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.fix = fix

    def at(self, place: Place | None, subject: str = "") -> Diagnostic:
        return Diagnostic(place, f"{subject}: {self.cause}" if subject else self.cause, self.fix, subject)


def mistake_in(cause: str) -> str:
    """Causes that differ only in what they quote are one mistake."""
    return re.sub(r"'.*'", "", cause, flags=re.DOTALL)


def in_several(cause: str, lines: Sequence[int]) -> str:
    others = f" (the same mistake is in {len(lines)} rows: {listing(list(map(str, lines)), 5)})"
    return cause + others if len(lines) > 1 else cause


def alike_as_one(errors: Iterable[Diagnostic]) -> list[Diagnostic]:
    """One error for the same mistake in many rows of a file. Names that are not found are each given."""
    alike: dict[tuple[str | None, str, str], list[Diagnostic]] = {}
    for error in dict.fromkeys(errors):
        mistake = (mistake_in(error.cause.removeprefix(error.subject)), mistake_in(error.fix))
        cause, fix = (re.sub(r"\d+", "", text) for text in mistake)
        alike.setdefault((error.place and error.place.file, cause, fix), []).append(error)
    merged = []
    for first, *others in alike.values():
        quoted = dict.fromkeys(name for one in (first, *others) for name in re.findall(r"'.*'", one.cause))
        also = (
            f", nor {listing(list(quoted)[1:])}" if len(quoted) > 1 and " no " in first.cause.partition("'")[0] else ""
        )
        lines = sorted({one.place.line for one in (first, *others) if one.place})
        merged.append(replace(first, cause=in_several(first.cause + also, lines)))
    return merged


def _is_a_slip(typed: str, option: str) -> bool:
    """Another figure is another thing, and so is another short code: HAST is no slip for UHAST, nor 170C for 150C."""
    if re.findall(r"\d+", typed) != re.findall(r"\d+", option):
        return False
    ours, theirs = (re.sub(r"[\W_]", "", text).casefold() for text in (typed, option))
    if any(map(str.islower, option)) and not (typed.isupper() and len(ours) < 8):
        return not _OPPOSITES.search(f"{ours} {theirs} {ours}")
    shorter, longer = sorted((ours, theirs), key=len)
    is_doubled = len(longer) == len(shorter) + 1 and shorter == re.sub(r"(.)\1", r"\1", longer, count=1)
    lacks_one = any(theirs[:at] + theirs[at + 1 :] == ours for at in range(1, len(theirs) - 1))
    lacks_its_unit = ours.isdigit() and theirs.startswith(ours)
    return sorted(ours) == sorted(theirs) or is_doubled or lacks_one or lacks_its_unit


def suggest(name: str, known: Iterable[str], otherwise: str = "", is_a_part: bool = False) -> str:
    """The fix for an unknown name: the known one that it is a slip for, else what there is to choose from."""
    by_folded = {option.casefold(): option for option in sorted(known)}
    close = difflib.get_close_matches(name[:200].casefold(), by_folded, n=2, cutoff=0.65)
    slips = [by_folded[option] for option in close if is_a_part or _is_a_slip(name[:200], by_folded[option])]
    is_in_doubt = len(slips) > 1 and slips[0].isupper() and close[0] != name.casefold() and not is_a_part
    if slips and not is_in_doubt:
        return f"did you mean '{slips[0]}'?"
    return otherwise or (f"choose from {listing(list(by_folded.values()), 24)}" if by_folded else "define it first")


def listing(names: Sequence[str], most: int = 8) -> str:
    """Names for a message, cut short with a count.

    >>> listing(["A", "B", "C"], most=2)
    'A, B and 1 more'
    """
    shown = ", ".join(names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"


def first_to_last(texts: Sequence[str]) -> str:
    """
    >>> first_to_last(["1 h", "2 h", "3 h"]), first_to_last(["1 h", "1 h"]), first_to_last([])
    ('1 h to 3 h', '1 h', '')
    """
    return " to ".join(dict.fromkeys([*texts[:1], *texts[-1:]]))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")
