"""A value under an Excel number format. Labels, units and leading zeros show; no digit is rounded away."""

import datetime
import operator
import re
from functools import lru_cache
from typing import NamedTuple

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from qualplan.reading.files.csv_rows import ZERO_AS_DASH
from qualplan.reading.workbooks.cells import Cell, text_cell
from qualplan.schema.values import fold, folded_words, is_unknown
from qualplan.units.quantities import dimensions_of

_TOKEN = re.compile(r'"[^"]*"?|\\.|[_*].|\[[^\]]*\]|(?i:general|AM/PM)|G/標準|[eE][+-](?=[0#])|.', re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)(-?\d+\.?\d*)\]")
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_GENERAL = ("general", "g/標準", "@")
_DIGITS = ("0", "#", "?")
_CURRENCY = re.compile(r"[$€£¥￥₩₹₽]")
# ECMA-376, 18.8.30: East Asian and Thai Excel have dates and times of their own under these numbers.
_LOCAL_DATES = {*range(27, 37), *range(50, 59), *range(71, 82)}


class _Section(NamedTuple):
    condition: tuple[str, float] | None
    parts: tuple[tuple[bool, str], ...]  # whether it is literal, and its text
    clock: str  # the letters of a date or time, else empty


def built_in_format(number: int) -> str:
    return "yyyy-mm-dd h:mm:ss" if number in _LOCAL_DATES else str(BUILTIN_FORMATS.get(number, "General"))


def _part(token: str) -> tuple[bool, str]:
    if token.lower() in _GENERAL:
        return False, "@"
    if token in (*_DIGITS, ".", ",", "%", "/") or re.fullmatch("[eE][+-]", token):
        return False, token
    if token[0] == "[":  # a colour, a locale or a currency; some make a currency of a unit
        return True, token[2:-1] if token[1] == "$" and dimensions_of(token[2:-1]) else ""
    if len(token) > 1 and token[0] in "_*":
        return True, " " if token == "_ " else ""
    return True, _CURRENCY.sub("", token.strip('"') if token[0] == '"' else token[-1])


@lru_cache(maxsize=1024)
def _sections(form: str) -> tuple[_Section, ...]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(form):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    sections = []
    for tokens in groups:
        condition = next(((match[1], float(match[2])) for match in map(_CONDITION.fullmatch, tokens) if match), None)
        bare = "".join(token for token in tokens if len(token) == 1 or re.fullmatch(r"(?i)\[[hms]+\]", token)).lower()
        has_digits = re.search("[0#?@]", re.sub(r"s\]?[.,]0+", "s", bare)) or "general" in "".join(tokens).lower()
        clock = "" if has_digits else re.sub("[^ymdhseg]", "", bare)
        sections.append(_Section(condition, tuple(map(_part, tokens)), clock))
    return tuple(sections)


def _section_for(value: float, sections: tuple[_Section, ...]) -> _Section:
    if any(section.condition for section in sections):
        fitting = (one for one in sections if not one.condition or _COMPARE[one.condition[0]](value, one.condition[1]))
        return next(fitting, sections[0])
    index = 1 if value < 0 else 2 if value == 0 else 0
    return sections[index] if index < len(sections) and sections[index].parts != ((False, "@"),) else sections[0]


def moment(value: datetime.datetime) -> Cell:
    return Cell(value.isoformat(" ").removesuffix(" 00:00:00"))


def clock_time(seconds: float, shows_hours: bool, shows_seconds: bool) -> Cell:
    """10:00 stays as it shows, since its header may say that it is minutes and seconds."""
    seconds = round(seconds, 3)
    if not shows_hours or seconds < 0:
        return Cell(f"{seconds:.15g} s")
    hours, minutes, rest = int(seconds // 3600), int(seconds % 3600 // 60), seconds % 60
    tail = f":{rest:06.3f}".removesuffix(".000") if rest or shows_seconds or hours > 23 else ""
    return Cell(f"{hours}:{minutes:02}{tail}")


def _date_or_time(value: float, form: str, clock: str, from_1904: bool) -> Cell:
    is_a_date = bool(set(clock) & set("ydeg")) or (set(clock) == {"m"} and "[m" not in form.lower())
    is_elapsed = bool(re.search(r"(?i)\[[hms]+\]", form))
    if is_elapsed or value < 1 or (not is_a_date and value < 366):
        return clock_time(value * 86400, "h" in clock or is_a_date, "s" in clock)
    try:
        return moment(from_excel(value, MAC_EPOCH if from_1904 else WINDOWS_EPOCH))
    except (OverflowError, ValueError):
        return Cell("#####")


def _padded(value: float, pattern: str) -> str:
    """0603 and 1.10, held as numbers."""
    if match := re.fullmatch(r"(0+)(?:\.(0+))?", pattern):
        shown = f"{value:0{len(pattern)}.{len(match[2] or '')}f}"
        if float(shown) == value:
            return shown
    return f"{value:.15g}"


def _interleaved(value: int, parts: tuple[tuple[bool, str], ...]) -> str:
    """As under 000-00."""
    digits, shown = list(str(value)), []
    for is_literal, text in reversed(parts):
        shown.append(text if is_literal else digits.pop() if digits else "0" if text == "0" else "")
    return "".join(digits + shown[::-1])


def _literal(parts: tuple[tuple[bool, str], ...]) -> str:
    return "".join(text for is_literal, text in parts if is_literal or text in "%/")


def _labelled(before: str, number: str, after: str, unscaled: str) -> Cell:
    label, unit = before.strip(), after.strip()
    text = f"{before}{number}{after}".strip()
    if unit in ("k", "K", "M") and unscaled != number:
        number, unit = unscaled, ""
    elif not re.search(r"[^\W\d]|[%℃℉㎜㎟％]", unit) or fold(unit) in folded_words("things_counted"):
        unit = ""
    sign = "-" if label.endswith(("-", "−")) else ""
    quantity = f"{sign}{number} {unit or (label if dimensions_of(label) else '')}".strip()
    return Cell(text, number=quantity if fold(quantity) != fold(text) else None)


def _without_digits(value: float, words: str) -> Cell:
    """As under "Yes";;"No", and under an accountant's dash for zero."""
    if any(map(str.isalnum, words)) and not is_unknown(words):
        return Cell(words, number=f"{value:.15g}")
    return Cell(f"{value:.15g}") if value else Cell(ZERO_AS_DASH, number="0")


def number_cell(value: float, form: str, from_1904: bool = False) -> Cell:
    """
    >>> [number_cell(358, form).text for form in ('0" µm"_ ', '"LM"0000', "00-00", '0.0," kV"')]
    ['358 µm', 'LM0358', '03-58', '0.358 kV']
    """
    if form == "General":
        return Cell(f"{value:.15g}")
    section = _section_for(value, _sections(form))
    if section.clock:
        return _date_or_time(value, form, section.clock, from_1904)
    parts = section.parts
    places = [at for at, (is_literal, text) in enumerate(parts) if not is_literal and text in (*_DIGITS, "@")]
    if not places or (value == 0 and all(parts[at][1] == "?" for at in places)):
        return _without_digits(value, _literal(parts).strip())
    before, middle, after = parts[: places[0]], parts[places[0] : places[-1] + 1], parts[places[-1] + 1 :]
    pattern = "".join(text for is_literal, text in middle if not is_literal)
    prefix, suffix = _literal(before), _literal(after)
    if value < 0:  # the sign is kept, however the format shows it
        prefix, suffix = re.sub("[-−(▲△]", "", prefix), re.sub("[-−)]", "", suffix)
    if _literal(middle).strip() and re.fullmatch("[0#?]+", pattern) and value >= 0 and value % 1 == 0:
        return text_cell(prefix + _interleaved(int(value), middle) + suffix)
    if (False, "%") in parts:
        value = float(f"{value * 100:.13g}")
    unscaled = _padded(value, pattern)
    if suffix.strip():  # without a word such as k, thousands would be lost
        value /= 1000 ** after.count((False, ","))
    return _labelled(prefix, _padded(value, pattern), suffix, unscaled)


def formatted_text(text: str, form: str) -> Cell:
    if "@" in form and form != "@" and text:
        parts = next(section.parts for section in reversed(_sections(form)) if section.parts)
        if (False, "@") in parts:
            text = "".join(text if part == (False, "@") else part[1] for part in parts)
    return text_cell(text)
