"""Figures and phrases that the documents and the terminal share."""

import datetime
import hashlib
import math
import re
from collections.abc import Sequence

from qualplan.diagnostics import listing
from qualplan.schema.published import PackUsed
from qualplan.schema.recorded.runs import Run
from qualplan.schema.records import Amount
from qualplan.units import figure, show_length

NOTHING = "–"
_CHARACTERS_PER_PERCENT = 1.15  # of the page's width, in a dense table
_MONTHS = (
    "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November",
    "December",
)  # fmt: skip


def amount(value: Amount | None) -> str:
    return show_length(value.value, value.unit, 5) if value else NOTHING


def optional_figure(value: float | None, digits: int = 5) -> str:
    return NOTHING if value is None else figure(value, digits)


def money(value: float) -> str:
    return f"{value:,.2f}".removesuffix(".00")


def percent(share: float) -> str:
    return f"{share * 100:.1f} %".replace("100.0", "100")


def sentence(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else f"{text}."


def upper_first(text: str) -> str:
    return text[:1].upper() + text[1:]


def moment_of(date: str | None) -> datetime.datetime:
    """For file metadata: the document's own date, else a fixed one. Never the clock."""
    return datetime.datetime.fromisoformat(date or "2000-01-01").replace(tzinfo=datetime.UTC)


def packed(names: list[str], percent: float) -> str:
    """Names in lines that fit a column of that width in print, so that no part number is broken at a hyphen."""
    lines: list[str] = []
    for name in names:
        if lines and len(lines[-1]) + len(name) + 3 <= percent * _CHARACTERS_PER_PERCENT:
            lines[-1] += f", {name}"
        else:
            lines.append(name)
    return ",\n".join(lines)


def anchor(name: str, kind: str) -> str:
    """An id that is safe whatever the user's name holds."""
    return f"{kind}-{hashlib.sha256(name.encode()).hexdigest()[:12]}"


def readouts(runs: list[Run]) -> str:
    points = sorted({readout.value for run in runs for readout in run.readouts[:-1]})
    if not runs[0].readouts:
        return ""
    interim = f"{', '.join(map(figure, points))} {runs[0].readouts[0].unit} and " if points else ""
    return f"at {interim}the end" if interim else "at the end"


def rounded_up(value: float) -> str:
    """Three figures, or the whole number. A need or an upper bound is never printed as less than it is.

    >>> rounded_up(1258.2), rounded_up(16.41), rounded_up(0.0301), rounded_up(1000.0000001)
    ('1259', '16.5', '0.0301', '1000')
    """
    if value <= 0:
        return "0"
    step = min(1.0, 10.0 ** (math.floor(math.log10(value)) - 2))
    return figure(math.ceil(round(value / step, 6)) * step, 3)


def rounded_down(value: float) -> str:
    """
    >>> rounded_down(32_679_738), rounded_down(0.9996)
    ('32,600,000', '0.999')
    """
    if value <= 0:
        return "0"
    step = 10.0 ** (math.floor(math.log10(value)) - 2)
    return figure(math.floor(round(value / step, 6)) * step, 3)


def three_figures(text: str) -> str:
    """For stresses in words. The values that are put into a formula keep all theirs.

    >>> three_figures("85.32 °C, 83.941 %RH, 0.0027397 /day, 2.772 V")
    '85.3 °C, 83.9 %RH, 0.00274 /day, 2.77 V'
    """
    return re.sub(r"(?<![\w.,])\d+\.\d{2,}(?= )", lambda number: figure(float(number[0]), 3), text)


def needed(length: Amount | None) -> str:
    """
    >>> needed(Amount(value=0.00409, unit="h")), needed(Amount(value=0.5, unit="h"))
    ('14.8 s', '30 min')
    """
    if length is None:
        return ""
    if length.unit == "h" and length.value < 1:
        per_hour, unit = (3600, "s") if length.value < 1 / 60 else (60, "min")
        return f"{rounded_up(length.value * per_hour)} {unit}"
    return f"{rounded_up(length.value)} {length.unit}"


def named(names: Sequence[str], most: int = 8) -> str:
    """
    >>> named(["A", "B", "C"])
    'A, B and C'
    """
    return listing(names, most) if len(names) > most or len(names) < 2 else f"{', '.join(names[:-1])} and {names[-1]}"


def day(date: str) -> str:
    """
    >>> day("2027-05-22")
    '22 May 2027'
    """
    year, month, number = map(int, date[:10].split("-"))
    return f"{number} {_MONTHS[month - 1]} {year}"


def with_customers_number(product: str, theirs: str | None) -> str:
    return f"{product} (customer's {theirs})" if theirs else product


def standard_name(pack: PackUsed) -> str:
    """Its title up to the first comma, with the edition."""
    return " ".join(filter(None, [pack.title.partition(", ")[0], pack.edition]))
