"""Dates as people type them."""

import contextlib
import datetime
import re
from collections.abc import Iterable
from functools import lru_cache

from qualplan.diagnostics import BadValue
from qualplan.units.numbers import normalise

_TIME = r"(?:[ T]+[\d:.]+(?:Z|[+-][\d:]+| ?[AP]M)?)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})[-/.年] ?(\d{{1,2}})[-/.月] ?(\d{{1,2}})日?{_TIME}|(\d{{4}})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(rf"(\d{{1,2}})([-/.]) ?(\d{{1,2}})\2 ?(\d{{4}}){_TIME}")
_NAMED = re.compile(r"(?:(\d{1,2})\.?[- ]([^\W\d]+)\.?,?[- ]|([^\W\d]+)\.? (\d{1,2}),? )(\d{4}|\d\d)")
_MONTHS = {
    name: number
    for number, names in enumerate(
        ["jan", "feb", "mar mär mrz", "apr", "may mai", "jun", "jul", "aug", "sep", "oct okt", "nov", "dec dez"], 1
    )
    for name in names.split()
}


def day_comes_first(cells: Iterable[str]) -> bool | None:
    """What a column's own dates show of 01/02/2026."""
    matches = [match for cell in cells if (match := _YEAR_LAST.fullmatch(cell))]
    shown = {int(match[1]) > 12 for match in matches if max(int(match[1]), int(match[3])) > 12}
    return shown.pop() if len(shown) == 1 else None


@lru_cache(maxsize=4096)
def parse_date(text: str, day_first: bool | None = None) -> datetime.date:
    """
    >>> {parse_date(text).isoformat() for text in ("2026年12月1日", "01.12.2026", "1-Dec-26", "Dec 1, 2026")}
    {'2026-12-01'}
    """
    plain, parts = normalise(text), None
    if match := _YEAR_FIRST.fullmatch(plain):
        parts = [int(part) for part in match.groups() if part]
    elif match := _YEAR_LAST.fullmatch(plain):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        order = (
            True if match[2] == "." or first == second else day_comes_first([plain]) if day_first is None else day_first
        )
        if order is None:
            raise BadValue(f"'{text}' could have the day or the month first", "write it like 2026-12-01")
        parts = [year, second, first] if order else [year, first, second]
    elif (match := _NAMED.fullmatch(plain)) and (month := _MONTHS.get((match[2] or match[3])[:3].lower())):
        year = int(match[5])
        parts = [year + (0 if year > 99 else 2000 if year < 70 else 1900), month, int(match[1] or match[4])]
    if parts:
        with contextlib.suppress(ValueError):
            return datetime.date(*parts)
    raise BadValue(f"'{text}' is not a date with a clear year, month and day", "write it like 2026-12-01")
