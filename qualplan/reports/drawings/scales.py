"""An axis with round figures, in the unit that suits its values."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from qualplan.schema.review import Axis, Span
from qualplan.units import figure

_TICKS = 5
# Values are held in one unit for each dimension. An axis takes the last of these that its largest value reaches.
_MULTIPLES: dict[str, list[tuple[str, float]]] = {
    "B": [("B", 1), ("KB", 1024), ("MB", 1024**2), ("GB", 1024**3)],
    "Hz": [("Hz", 1), ("kHz", 1e3), ("MHz", 1e6), ("GHz", 1e9)],
    "mm": [("nm", 1e-6), ("µm", 1e-3), ("mm", 1)],
}


class Tick(NamedTuple):
    position: float
    words: str


def _unit_for(unit: str, largest: float) -> tuple[str, float]:
    multiples = _MULTIPLES.get(unit, [(unit, 1)])
    if unit == "mm" and largest >= 0.1:  # a pitch is 0.5 mm, and never 500 µm
        return multiples[-1]
    return next((multiple for multiple in reversed(multiples) if multiple[1] <= largest), multiples[0])


def _round_step(extent: float) -> float:
    """
    >>> _round_step(28), _round_step(100), _round_step(2.5)
    (10.0, 20.0, 0.5)
    """
    power = 10.0 ** math.floor(math.log10(extent / _TICKS))
    return next(power * factor for factor in (1, 2, 5, 10, 20) if power * factor * _TICKS >= extent)


class Scale:
    """From values to positions between `start` and `end`."""

    def __init__(self, axis: Axis, label: str, values: Sequence[float], start: float, end: float) -> None:
        unit, self.factor = _unit_for(axis.unit, max(map(abs, values)))
        self.title = f"{label}, {unit}" if unit else label
        self.start = start
        self.end = end
        least, greatest = min(values) / self.factor, max(values) / self.factor
        room = (greatest - least) / 7 or 1.0
        starts_at_zero = 0 <= least < greatest / 2
        self.low = 0.0 if starts_at_zero else least - room
        self.high = greatest + room
        self.step = _round_step(self.high - self.low)
        if not unit and all(value.is_integer() for value in values):
            self.step = max(self.step, 1.0)

    def position(self, value: float) -> float:
        share = (value / self.factor - self.low) / (self.high - self.low)
        return round(self.start + min(1, max(0, share)) * (self.end - self.start), 1)

    def stretch(self, span: Span) -> tuple[float, float]:
        """The lesser position first. A span of one value is still wide enough to be seen."""
        ends = [
            self.start if span.low is None else self.position(span.low),
            self.end if span.high is None else self.position(span.high),
        ]
        return (ends[0] - 1.5, ends[0] + 1.5) if ends[0] == ends[1] else (min(ends), max(ends))

    def ticks(self) -> list[Tick]:
        counts = range(math.ceil(self.low / self.step), math.floor(self.high / self.step) + 1)
        return [Tick(self.position(count * self.step * self.factor), figure(count * self.step, 6)) for count in counts]
