"""Numbers as people type them."""

import math
import re
import unicodedata
from collections.abc import Iterable

from qualplan.diagnostics import BadValue

LARGEST = 1e100  # far above any physical input, and low enough that products of inputs stay finite

_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "‐": "-", "μ": "u", "’": "'", "^": ""})
NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]+|[ '][0-9]{3}(?![0-9]))*\.?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,4})?")
_POWER = re.compile(r"[0-9]\s*[\^⁰¹²³⁴⁵⁶⁷⁸⁹⁻]")
_GROUPED = {mark: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:[{mark} '][0-9]{{3}})+") for mark in ".,"}
_PLAIN = re.compile(r"[+-]?[0-9]*")


def normalise(text: str) -> str:
    """Full-width digits, ℃, mm², µ and true minus signs, in their plain forms."""
    if _POWER.search(text):
        raise BadValue(f"'{text}' holds a power, which would be misread", "write it like 1e3")
    text = text.replace("º", "°").replace("˚", "°")
    return unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).strip()


def _read(digits: str, decimal: str) -> float | None:
    mantissa, _, exponent = digits.lower().partition("e")
    whole, _, fraction = mantissa.partition(decimal)
    grouping = "," if decimal == "." else "."
    if not (_PLAIN.fullmatch(whole) or _GROUPED[grouping].fullmatch(whole)) or not _PLAIN.fullmatch(fraction):
        return None
    return float(f"{re.sub(r'[^0-9+-]', '', whole)}.{fraction}0e{exponent or 0}")


def readings(digits: str) -> dict[str, float]:
    """What the digits mean under each decimal mark that can read them.

    >>> readings("1,000")
    {'.': 1000.0, ',': 1.0}
    """
    return {mark: value for mark in ".," if (value := _read(digits, mark)) is not None}


def parse_number(text: str, decimal: str | None = ".") -> float:
    """`decimal` settles digits such as 1,000 that can be read two ways; with None they are refused."""
    digits = normalise(text)
    if digits.isdigit() and digits.isascii() and len(digits) < 16:
        return float(digits)
    found = readings(digits) if len(digits) < 400 and NUMBER.fullmatch(digits) else {}
    if not found:
        raise BadValue(f"'{text}' is not a number", "write digits, such as 12 or 0.5")
    if len(set(found.values())) == 1:
        value = next(iter(found.values()))
    elif decimal:
        value = found[decimal]
    else:
        low, high = sorted(found.values(), key=abs)
        raise BadValue(
            f"'{text}' could mean {low:g} or {high:g}, and the file does not show which",
            "write it without a thousands separator, or give the table a decimal: point or decimal: comma",
        )
    if abs(value) > LARGEST:
        raise BadValue(f"'{text}' is too large to be meant", "check the figure")
    return value + 0.0  # no negative zero


def figure(value: float, digits: int = 5) -> str:
    """A number for people: `digits` significant, and every digit of a whole part.

    >>> figure(1394.1234), figure(131400), figure(0.000012345), figure(4.86e53)
    ('1394.1', '131,400', '1.2345e-05', '4.86e+53')
    """
    if value == 0 or not 1e-4 <= abs(value) < 1e12:
        return f"{value:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{decimals}f}" if abs(value) >= 1e4 else f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def _leading_readings(text: str) -> dict[str, float]:
    match = NUMBER.match(unicodedata.normalize("NFKC", text[:400]).translate(_LOOKALIKES).strip())
    return readings(match.group()) if match else {}


def is_ambiguous(text: str) -> bool:
    """Whether the number that the text starts with can be read two ways."""
    return len(set(_leading_readings(text).values())) > 1


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The marks that some of the texts can only be read with.

    >>> decimal_marks(["1,000", "12", "0,5 mm"])
    {','}
    """
    marked = (text for text in texts if not text.isdigit())
    return {next(iter(found)) for text in marked if len(found := _leading_readings(text)) == 1}
