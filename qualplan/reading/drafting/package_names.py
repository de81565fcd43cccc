"""Splits a package's name into its type, pins and body, for the user to confirm."""

import re

from qualplan.reading.drafting.wanted import usual
from qualplan.schema.values import set_members
from qualplan.units.numbers import normalise

_SIDE = r"(\d{1,2}(?:\.\d+)?)\s*(?:mm)?"
_BODY = re.compile(
    rf"(?<![\d.])(?<!sot-)(?<!sot){_SIDE}\s*[x×*]\s*{_SIDE}(?:\s*[x×*]\s*{_SIDE})?(?![\d.\"])", re.IGNORECASE
)
_TYPE = r"(?:[a-z]\d)?[a-z]{2,}(?:-[a-z]+)*"
_PINS_FIRST = re.compile(
    r"(?P<pins>[1-9]\d{0,3})(?:[- ]?(?:l|ld|pin|lead|ball)s?)?[- ]+(?P<type>[a-z].*)", re.IGNORECASE
)
_PINS_LAST = re.compile(
    rf"(?P<type>{_TYPE})[- _|]*(?P<pins>[1-9]\d{{0,3}})(?:(?![a-z]*pak)[a-z]{{0,3}}|[- _](?!mil|mm)[a-z].*)",
    re.IGNORECASE,
)
_WITH_A_CODE = re.compile(r"(?P<type>[a-z]+[- ]?\d+[a-z]{0,3})[- ](?P<pins>[1-9]\d?)l?", re.IGNORECASE)
_MOST_PINS_OF_A_FLAT_PACKAGE = 400  # DFN2020 is 2.0 x 2.0 mm


def _type_and_pins(name: str) -> dict[str, str]:
    if match := _PINS_FIRST.fullmatch(name) or _WITH_A_CODE.fullmatch(name):
        return {"package.type": match["type"], "package.pins": match["pins"]}
    if match := _PINS_LAST.fullmatch(name):
        is_a_code = int(match["pins"]) > _MOST_PINS_OF_A_FLAT_PACKAGE and "GA" not in match["type"].upper()
        if not is_a_code and match["type"].upper().rpartition("-")[2] not in usual()["outlines"]:
            return {"package.type": match["type"], "package.pins": match["pins"]}
    return {"package.type": name}


def split_package(name: str) -> dict[str, str]:
    """By attribute. What the name does not show is left out.

    >>> [list(split_package(name).values()) for name in ("TQFP64", "64-LQFP (10x10)", "SOT23-6", "SOT-23")]
    [['TQFP', '64'], ['LQFP', '64', '10 x 10 mm'], ['SOT23', '6'], ['SOT-23']]
    """
    text, body = normalise(name[:200].replace("²", "").replace("^", "")), {}
    if match := _BODY.search(text):
        text = text.replace(match[0], " ")
        body["package.body_area"] = f"{match[1]} x {match[2]} mm"
        if match[3]:
            body["package.thickness"] = f"{match[3]} mm"
    if len(set_members(re.sub(r"\(.*?\)|\|\s*\d+", "", text))) > 1:
        return {}  # several packages, or several names for one
    rest = " ".join(re.sub(r"\(.*?\)", " ", text).replace("|", " ").split()).strip("-, ")
    return (_type_and_pins(rest) if rest else {}) | body
