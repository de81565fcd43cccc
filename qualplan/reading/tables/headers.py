"""What a header says: a name or one of its synonyms, and a unit."""

import re
from collections.abc import Collection, Iterator, Sequence
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from qualplan.schema.values import fold, is_spreadsheet_error, is_unknown, label_of
from qualplan.schema.vocabulary import bare, meanings, vocabulary, words_in
from qualplan.units.quantities import dimensions_of

_WITH_UNIT = re.compile(r"(.*?)\s*[\[(（［]([^\[\]]*)[\])）］]\s*", re.DOTALL)
_TRAILING_UNIT = re.compile(r"(.+?)(?:\s+in\s+|\s*[/,]\s*|[\s_]+|(?=[°℃%]))([^\s_/,]+)", re.DOTALL)
_PER = re.compile(r"(.*?)(?:(?:^|[\s_]+)(?:per|pro|par|a)[\s_]+|\s*/\s*)(\w+)", re.IGNORECASE | re.DOTALL)
_RATES = [
    (re.compile(r"(?i)\bp\. ?a\b\.?"), "per year"),
    (re.compile(r"(?i)^(?:annual|yearly) ([\w ]*\w)"), r"\1 per year"),
    (re.compile(r"(?i)( ?[\[(]\w+[\])])( per \w+)$"), r"\2\1"),
]
_LONGEST = 300
_DIMENSIONS = {
    **dict.fromkeys(("temperature", "junction_temperature", "low", "high", "swing"), "temperature"),
    **dict.fromkeys(("duration", "time"), "time"),
    "humidity": "humidity",
    "voltage": "voltage",
    "share": "fraction",
}


class Meaning(NamedTuple):
    name: str
    unit: str


def name_and_unit(header: str) -> tuple[str, str]:
    match = _WITH_UNIT.fullmatch(header) if len(header) < _LONGEST else None
    return (match[1].strip(), match[2].strip()) if match else (header.strip(), "")


def header_key(name: str) -> str:
    """Per lot, per_lot and PerLot are one header."""
    return re.sub(r"[_.\-]", "", fold(name))


def with_units(headers: list[str], below: list[str]) -> list[str] | None:
    """The headers, if the row below holds nothing but their units. A row such as "MIL, A" may name a part."""
    units = [cell.strip("[]()") for cell in below] + [""] * (len(headers) - len(below))
    given = {cell: unit for cell, unit in zip(below, units, strict=False) if unit not in ("", "-")}
    if not all(dimensions_of(unit) or re.fullmatch("[hms:]{4,8}", unit) for unit in given.values()):
        return None
    may_be_names = all(map(str.isalnum, given)) and (below[0] in given or all(map(str.isupper, given)))
    if may_be_names or len(units) > len(headers):
        return None
    stated = [name_and_unit(header)[1] for header in headers]
    if any(own and unit not in ("", "-", own) for own, unit in zip(stated, units, strict=True)):
        return None
    return [
        f"{header} [{unit}]" if unit not in ("", "-", own) else header
        for header, own, unit in zip(headers, stated, units, strict=True)
    ]


@cache
def _synonyms() -> dict[str, list[Meaning]]:
    by_word: dict[str, list[Meaning]] = {}
    for key, written in vocabulary()["synonyms"].items():
        name = "temperature" if key == "ambient" else key
        for word, unit in map(name_and_unit, [name, *written]):
            by_word.setdefault(bare(word), []).append(Meaning(name, unit))
    return by_word


def _named(word: str, known: Collection[str]) -> Meaning | None:
    return next((meaning for meaning in _synonyms().get(bare(word), ()) if meaning.name in known), None)


def _period(text: str) -> tuple[str, str]:
    """What is counted, and in which unit of time, if the text is like "hours per year"."""
    match = _PER.fullmatch(text)
    return (match[1], match[2]) if match and "time" in dimensions_of(match[2]) else (text, "")


def _readings(header: str, known: Collection[str]) -> Iterator[Meaning]:
    name, unit = name_and_unit(header)
    if unit and not dimensions_of(unit) and (whole := _named(header, known)):  # Temperature (junction)
        yield whole
    if inner := _named(name, known):
        counted, period = _period(unit)
        if period and not counted and inner.name == "duration":  # Hours (per year)
            yield Meaning("duration", f"{inner.unit}/{period}")
        elif period and inner.name == "count" and "frequency" in known:
            yield Meaning("frequency", f"/{period}")
        else:
            yield Meaning(inner.name, unit or inner.unit)
    trailing = _TRAILING_UNIT.fullmatch(name)
    if trailing and not unit and (before := _named(trailing[1], known)):
        is_a_rate = bool(before.unit) and "/" in name  # hours/year, unlike time/h
        if _DIMENSIONS.get(before.name) in dimensions_of(trailing[2]) and not is_a_rate:
            yield Meaning(before.name, trailing[2])
    counted, period = _period(name)
    if period and (each := _named(counted, known)):
        if each.name == "count" and "frequency" in known:
            yield Meaning("frequency", f"/{period}")
        elif each.name == "duration" and (own := _period(unit)[0] or each.unit):
            yield Meaning("duration", f"{own}/{period}")
    if "share" in known and re.fullmatch(r"%( of)?( time| life(time)?)?", header, re.IGNORECASE):
        yield Meaning("share", "%")


def usual_meaning(header: str, known: Collection[str]) -> Meaning | None:
    """
    >>> [usual_meaning(header, {"duration"}).unit for header in ("Hours", "Time / min", "hours per year")]
    ['h', 'min', 'h/year']
    """
    if len(header) >= _LONGEST:
        return None
    for pattern, plain in _RATES:
        header = pattern.sub(plain, header)
    meaning = next(_readings(header, known), None)
    if meaning and meaning.name == "duration" and meaning.unit == "%" and "share" in known:
        return Meaning("share", "%")
    return meaning


def looks_like_a_stress(header: str, known: Collection[str]) -> bool:
    """Or like a time, a count or an outcome."""
    name, unit = name_and_unit(header)
    words = [*words_in(name), bare(name)]
    return (
        bool(dimensions_of(unit) or re.search(r"[°℃%]|温度|溫度|時間|时间", header))
        or any(word in meanings("bearing") or _named(word, _DIMENSIONS.keys() | {"count"}) for word in words)
        or bool(resembled(header, known))
    )


def holds_figures(header: str, cells: Sequence[str]) -> bool:
    """Numbers, or their units, that do more than tell the rows apart."""
    filled = [cell for cell in cells if not is_unknown(cell)]
    if filled and all(len(cell) < 10 and "time" in dimensions_of(cell.removeprefix("k")) for cell in set(filled)):
        return True
    counts_rows = len(filled) > 2 and filled in ([str(at + first) for at in range(len(filled))] for first in (0, 1))
    is_numeric = bool(filled) and all(re.fullmatch(r"[+−-]?[\d.,]+( ?[^\d\s]{1,4})?", cell) for cell in set(filled))
    return is_numeric and not counts_rows and bare(header) not in meanings("identifiers")


def resembled(header: str, names: Collection[str]) -> str | None:
    """The name that a header is a slip, a label or a usual word for."""
    if is_spreadsheet_error(header):
        return "a formula's error"
    word = bare(name_and_unit(header)[0][:_LONGEST])
    spellings = {bare(spelling): name for name in sorted(names) for spelling in (name, label_of(name))}
    if (usual := meanings("resembles").get(word)) in names:
        return usual
    return next((spellings[close] for close in get_close_matches(word, spellings, 1, 0.85)), None)
