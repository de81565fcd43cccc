"""A condition as it is printed, such as 130C/85%RH, set against the conditions that its test lists."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from qualplan.diagnostics import BadValue
from qualplan.schema.conditions import Condition
from qualplan.schema.fields import parse_flag
from qualplan.schema.stresses import StressLevel
from qualplan.schema.vocabulary import bare, vocabulary
from qualplan.units import parse, parse_any, show
from qualplan.units.numbers import normalise

_NUMBER = r"\d+(?:\.\d+)?"
_DEGREES = r"\s*(?:°\s*c|deg\.?\s*c|oc|c|°)(?![a-z])"
_START = r"(?<![\w.])"
_END = rf"([+-]?{_NUMBER})(?:{_DEGREES})?"
_RANGE = rf"{_START}(?:ta?\s*=\s*)?{_END}\s*(?:/|to|~|\.\.+|<?->|[↔⇔→]|-)\s*{_END}"
_WHERE = r"tj|ta|tamb|junction|ambient"
_TEMPERATURE = (
    rf"{_START}(?:({_WHERE}|t)\s*(?:>?=|≥|:)?\s*)?([+-]?{_NUMBER}){_DEGREES}(?:\s*\(?({_WHERE})\b(?!\s*=)\)?)?"
)
_HUMIDITY = rf"{_START}(?:rh\s*=?\s*({_NUMBER})\s*%|({_NUMBER})\s*(?:%\s*r\.?h\.?|%(?!\s*(?:of|v))|rh))"
_VOLTAGE = rf"{_START}(?:(?:v[a-z]{{0,3}}|bias)\s*[=:]\s*)?([+-]?{_NUMBER})\s*(k?)v(?:dc|olts?)?\b"
PRESSURE = rf"{_START}{_NUMBER}\s*(?:psi[ag]?|atm|bar|kpa|mpa)\b"
_UNBIASED = r"\b(?:unbiased|no bias|without bias|unpowered)\b"
_BIASED = r"\b(?:biased|with bias|bias|powered|dynamic)\b"
_NAMED = r"\bcond(?:ition|\.)?\s*([a-z])\b"
_BESIDE_THE_STRESS = (
    r"(?:\b(?:as )?per\s+)?\b(?:jesd|mil-std|j-std|aec-q|js-|ed-4701)[\w./-]*",  # the method
    r"\bair[ -]to[ -]air\b",
    rf"(?:±|\+/-)\s*[1-5](?:{_DEGREES}|\s*%)",  # a chamber's tolerance
)
_INHERITED = (
    "temperature",
    "junction_temperature",
    "humidity",
    "powered",
    "power",
    "duty",
    "frequency",
    "dwell",
    "low",
    "high",
)


def highest_supply(text: str) -> dict[str, str] | None:
    """The stress that Vcc max, or a multiple of it, stands for."""
    words = vocabulary()["highest_supply"]
    match = re.fullmatch(rf"(?:({_NUMBER})\s*[x×*]\s*)?(?:{words['pattern']})", normalise(text), re.IGNORECASE)
    return match and {"from": words["attribute"], "times": match[1] or "1"}


def bias_in_words(cell: str) -> str:
    """Of a column headed Bias: a flag in words, and anything else as it is."""
    try:
        return "biased" if bare(cell) != "none" and parse_flag(cell) else "unbiased"
    except BadValue:
        return cell


@dataclass
class _Printed:
    rest: str
    levels: dict[str, Any] = field(default_factory=dict)  # as a Condition names them
    stresses: dict[str, StressLevel] = field(default_factory=dict)
    name: str | None = None

    def take(self, pattern: str) -> re.Match[str] | None:
        """Only the first: a second one is left over, and refused."""
        if match := re.search(pattern, self.rest, re.IGNORECASE):
            self.rest = f"{self.rest[: match.start()]} ; {self.rest[match.end() :]}"
        return match


def _temperature_key(listed: Sequence[Condition], where: str) -> str:
    """Unless it says which, it is the temperature that the test is stated in."""
    if where.lower() in ("tj", "junction"):
        return "junction_temperature"
    first = listed[0]
    is_junction = first.junction_temperature is not None or "junction_temperature" in first.derived
    return "junction_temperature" if is_junction and where.lower() in ("", "t") else "temperature"


def _parse(text: str, listed: Sequence[Condition], attributes: Collection[str]) -> _Printed:
    printed = _Printed(normalise(text))
    for harmless in _BESIDE_THE_STRESS:
        printed.take(harmless)
    if match := printed.take(_NAMED):
        printed.name = match[1]
    if (match := printed.take(PRESSURE)) and any("pressure" in one.stresses for one in listed):
        printed.stresses["pressure"] = StressLevel.fixed(parse_any(match[0]))
    supply = vocabulary()["highest_supply"]
    if supply["attribute"] in attributes and (
        match := printed.take(rf"(?:{_NUMBER}\s*[x×*]\s*)?{_START}(?:{supply['pattern']})")
    ):
        printed.stresses["voltage"] = StressLevel.model_validate(highest_supply(match[0]))
    elif match := printed.take(_VOLTAGE):
        printed.stresses["voltage"] = StressLevel.fixed(parse_any(f"{match[1]} {match[2].lower()}V"))
    if printed.take(_UNBIASED):
        printed.levels["powered"] = False
    elif printed.take(_BIASED):
        printed.levels["powered"] = True

    is_damp = any(one.humidity is not None for one in listed)
    if is_damp and (match := printed.take(_HUMIDITY)):
        printed.levels["humidity"] = parse(f"{match[1] or match[2]} %", "humidity")
    if any(one.span is not None or one.has_derived_end for one in listed) and (match := printed.take(_RANGE)):
        printed.levels["low"], printed.levels["high"] = sorted(
            parse(f"{end} C", "temperature") for end in match.groups()
        )
    elif (
        is_damp
        and "humidity" not in printed.levels
        and (match := printed.take(rf"{_START}(\d+)(?:{_DEGREES})?\s*/\s*(\d+)(?![\w.])"))
    ):
        printed.levels |= {"temperature": float(match[1]), "humidity": parse(f"{match[2]} %", "humidity")}
    elif match := printed.take(_TEMPERATURE):
        printed.levels[_temperature_key(listed, match[1] or match[3] or "")] = parse(f"{match[2]} C", "temperature")
    return printed


def _has_shape(printed: _Printed, listed: Condition) -> bool:
    cycles = listed.span is not None or listed.has_derived_end
    is_heated = not printed.levels.keys().isdisjoint(("temperature", "junction_temperature"))
    return cycles if "low" in printed.levels else not (cycles and is_heated)


def _is_at(printed: _Printed, listed: Condition) -> bool:
    own = dict(listed) | dict(zip(("low", "high"), listed.extremes, strict=True))
    return all(own[key] == level for key, level in printed.levels.items())


def _shared(conditions: Sequence[Condition]) -> tuple[dict[str, Any], dict[str, StressLevel]]:
    """What they all agree on is part of the test itself, and need not be printed."""
    first = conditions[0]
    levels = {
        key: value for key, value in first if key in _INHERITED and all(dict(one)[key] == value for one in conditions)
    }
    stresses = {
        name: level
        for name, level in first.stresses.items()
        if all(one.stresses.get(name) == level for one in conditions)
    }
    return levels, stresses


def _in_words(condition: Condition) -> str:
    units = {"low": "°C", "high": "°C", "temperature": "°C ambient", "junction_temperature": "°C at the junction"}
    words = [
        show(dict(condition)[key], unit)
        for key, unit in (units | {"humidity": "%RH"}).items()
        if dict(condition)[key] is not None
    ]
    words += ["powered"] if condition.powered else []
    words += [f"{name} {level.value or f'from {level.attribute}'}" for name, level in condition.stresses.items()]
    return ", ".join(words)


def read_printed(
    text: str, conditions: Sequence[Condition], implied: str | None, attributes: Collection[str]
) -> tuple[Condition, str] | None:
    """A listed condition or one of its own, and how it was read. None where the text holds no stress at all."""
    listed = [one for one in conditions if one.states_a_stress and not one.results_only]
    printed = _parse(text, listed, attributes) if listed else _Printed(text)
    has_figures = bool(printed.levels.keys() - {"powered"})
    if not (has_figures or printed.name):
        return None
    if bare(printed.rest) not in ("", "and", "at") or re.search(r"[<≤±%]|^\s*-", printed.rest):
        rest = re.sub(r"[\s;,/]+", " ", printed.rest).strip(" ()")
        raise BadValue(
            f"in '{text}', '{rest}' cannot be read", "leave it to a note, or give each stress under its name"
        )
    if has_figures and all(bare(one.name) != bare(printed.name or "") for one in listed):
        printed.name = None  # the method's letter for it, which these rules do not use
    alike = [one for one in listed if _has_shape(printed, one) and bare(printed.name or one.name) == bare(one.name)]
    equal = [one for one in alike if _is_at(printed, one)]
    equal = [one for one in equal if one.name == implied] or equal
    if not alike or (printed.name and not equal):
        return None

    if len(equal) == 1 and all(equal[0].stresses.get(name) == level for name, level in printed.stresses.items()):
        return equal[0], f"the condition {equal[0].name} ({_in_words(equal[0])})"
    levels, stresses = _shared(equal or alike)
    if printed.levels.keys() & {"temperature", "junction_temperature"}:
        levels |= {"temperature": None, "junction_temperature": None}
    if printed.levels.get("powered") is False:
        levels, stresses = levels | {"power": None, "duty": 1.0}, {}
    own = Condition.model_construct(name=text, stresses=stresses | printed.stresses, **(levels | printed.levels))
    return own, _in_words(own)
