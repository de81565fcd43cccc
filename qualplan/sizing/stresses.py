"""The level of a stress for one part, where it may depend on that part's attributes."""

from collections.abc import Mapping

from qualplan.diagnostics import BadValue
from qualplan.schema.missions import StressLevel
from qualplan.schema.parts import Part
from qualplan.schema.selectors import AttributeDefinition
from qualplan.units import Quantity, figure, parse

Attributes = Mapping[str, AttributeDefinition]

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
    return Quantity(value * level.times * (_ONE_VOLT_PER_MM / thickness), unit_of(level, attributes))


def rule_in_words(level: StressLevel) -> str:
    words = str(level.peak or level.attribute)
    if level.times != 1:
        words = f"{figure(level.times)} × {words}"
    if level.alternates and level.waveform:
        words += " at the peak of a waveform"
    elif level.alternates:
        words += f" for {figure(100 * level.active_share)} % of each period"
    if level.per:
        words += f" / {level.per}"
    return words


def stresses_in_words(stresses: Mapping[str, StressLevel], part: Part | None, attributes: Attributes) -> list[str]:
    words = []
    for name, level in sorted(stresses.items()):
        quantity = level_for(level, part, attributes) if part and level.attributes else None
        shown = f"{quantity} ({rule_in_words(level)})" if quantity else rule_in_words(level)
        words.append(f"{name.replace('_', ' ')} {shown}")
    return words
