"""The level of a stress for one part, where it may depend on that part's attributes."""

import math
from collections.abc import Callable, Mapping

from qualplan.diagnostics import BadValue
from qualplan.schema.conditions import Condition
from qualplan.schema.parts import Part
from qualplan.schema.selectors import AttributeDefinition
from qualplan.schema.stresses import StressLevel
from qualplan.units import Quantity, figure, parse, show

Attributes = Mapping[str, AttributeDefinition]

_TEMPERATURE_NAMES = {"temperature": "ambient", "junction_temperature": "Tj", "low": "low", "high": "high"}
_ONE_VOLT_PER_MM = parse("10 V/cm", "field")


def unit_of(level: StressLevel, attributes: Attributes) -> str:
    unit = level.peak.unit if level.peak else attributes[level.attribute or ""].unit
    if level.per and unit != "V":
        raise BadValue("per divides a voltage by a thickness, and this is no voltage", "remove per")
    return "MV/cm" if level.per else unit


def level_for(level: StressLevel, part: Part, attributes: Attributes) -> Quantity | None:
    """None when it needs a value that is unknown."""
    value = level.peak.value if level.peak else part.number(level.attribute or "")
    thickness = part.number(level.per) if level.per else _ONE_VOLT_PER_MM
    if value is None or not thickness:
        return None
    value = value * level.times * (_ONE_VOLT_PER_MM / thickness) + (level.plus.value if level.plus else 0.0)
    if level.at_most and abs(value) > abs(level.at_most.value):
        value = math.copysign(level.at_most.value, value)  # a cap holds for either polarity
    return Quantity(value, unit_of(level, attributes))


def rule_in_words(level: StressLevel, name_of: Callable[[str], str] = str) -> str:
    words = str(level.peak or name_of(level.attribute or ""))
    if level.times != 1:
        words = f"{figure(level.times)} × {words}"
    if level.alternates and level.waveform:
        words += " at the peak of a waveform"
    elif level.alternates:
        words += f" for {figure(100 * level.active_share)} % of each period"
    if level.per:
        words += f" / {name_of(level.per)}"
    if level.plus:
        words += f" + {level.plus}"
    return f"{words} (at most {level.at_most})" if level.at_most else words


def temperatures_in_words(condition: Condition) -> list[str]:
    """Of a condition that takes any from the part: the rules, and the fixed end of a cycle."""
    words = {end: show(value, "°C") for end in ("low", "high") if (value := getattr(condition, end)) is not None}
    for key, rule in condition.derived.items():
        shift = f" {'+' if rule.plus > 0 else '−'} {show(abs(rule.plus), 'K')}" if rule.plus else ""
        cap = "" if rule.at_most is None else f" (at most {show(rule.at_most, '°C')})"
        words[key] = rule.attribute + shift + cap
    return [f"{form} {words[key]}" for key, form in _TEMPERATURE_NAMES.items() if key in words]


def stresses_in_words(stresses: Mapping[str, StressLevel], part: Part | None, attributes: Attributes) -> list[str]:
    words = []
    for name, level in sorted(stresses.items()):
        quantity = level_for(level, part, attributes) if part and level.attributes else None
        shown = f"{quantity} ({rule_in_words(level)})" if quantity else rule_in_words(level)
        words.append(f"{name.replace('_', ' ')} {shown}")
    return words
