"""Problems with the user's input: where they are, their cause and their fix."""

import difflib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple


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
        return Diagnostic(place, f"{subject}: {self.cause}" if subject else self.cause, self.fix)


def suggest(name: str, known: Iterable[str], otherwise: str = "") -> str:
    """The fix for an unknown name: the nearest known one, else what there is to choose from."""
    by_folded = {option.casefold(): option for option in sorted(known)}
    close = difflib.get_close_matches(name[:200].casefold(), by_folded, n=1, cutoff=0.65)
    if close:
        return f"did you mean '{by_folded[close[0]]}'?"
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
