"""A mission profile as a drawing: its phases from hot to cold along the time in use, and its cycles as ranges."""

from dataclasses import dataclass
from typing import NamedTuple

from qualplan.schema.recorded.rules import ApplicationUsed, MissionPart

# In points.
LEFT, TOP, HEIGHT = 26.0, 10.0, 50.0
_PHASES_WIDTH = 165.0
_CYCLES_WIDTH = 70.0
_GAP = 14.0
_MOST_NUMBERED = 12
_STEPS = (10, 25, 50, 100, 250, 1000, 10_000)


class Shape(NamedTuple):
    number: int | None  # its row in the table beside the drawing
    x: float
    y: float
    width: float
    height: float
    style: str


class Tick(NamedTuple):
    y: float
    label: str


@dataclass(frozen=True)
class Drawing:
    ticks: list[Tick]
    phases: list[Shape]
    cycles: list[Shape]
    cycles_x: float
    left: float = LEFT
    bottom: float = TOP + HEIGHT
    right: float = LEFT + _PHASES_WIDTH + _GAP + _CYCLES_WIDTH


class _Scale:
    def __init__(self, parts: list[MissionPart]) -> None:
        levels = [level for part in parts for level in (part.low, part.high, part.swing) if level is not None]
        least, most = min([0.0, *levels]), max([1.0, *levels])
        self.step = next((step for step in _STEPS if most - least <= 4.5 * step), int(most - least))
        self.low = int(least // self.step) * self.step
        self.high = -int(-most // self.step) * self.step

    def y(self, level: float) -> float:
        return round(TOP + HEIGHT * (self.high - level) / (self.high - self.low), 1)


def _phases(phases: list[MissionPart], scale: _Scale) -> list[Shape]:
    """A brief phase is drawn wider than its share, so that it can be seen."""
    least = 0.05 if len(phases) <= _MOST_NUMBERED else 0.0
    whole = sum(max(least, phase.share) for phase in phases) or 1.0
    shapes, x = [], LEFT
    for number, phase in sorted(enumerate(phases, 1), key=lambda entry: -(entry[1].high or 0)):
        width = _PHASES_WIDTH * max(least, phase.share) / whole
        top, bottom = sorted([scale.y(phase.high or 0), scale.y(0)])
        height = round(max(1.0, bottom - top), 1)
        style = "powered" if phase.powered else "unpowered"
        shapes.append(Shape(number if least else None, round(x, 1), bottom - height, round(width, 1), height, style))
        x += width
    return shapes


def _cycles(cycles: list[MissionPart], first_number: int, scale: _Scale) -> list[Shape]:
    """One with only a swing is drawn hollow, from zero."""
    pitch = min(16.0, _CYCLES_WIDTH / max(1, len(cycles)))
    shapes = []
    for index, cycle in enumerate(cycles):
        low, high = (0.0, cycle.swing or 0.0) if cycle.low is None or cycle.high is None else (cycle.low, cycle.high)
        number = first_number + index if len(cycles) <= _MOST_NUMBERED // 2 else None
        x = round(LEFT + _PHASES_WIDTH + _GAP + index * pitch, 1)
        height = round(max(1.0, scale.y(low) - scale.y(high)), 1)
        shapes.append(Shape(number, x, scale.y(high), pitch / 2, height, "swing" if cycle.low is None else "range"))
    return shapes


def drawing_of(application: ApplicationUsed) -> Drawing:
    scale = _Scale([*application.phases, *application.cycles])
    levels = range(scale.low, scale.high + 1, scale.step)
    return Drawing(
        ticks=[Tick(scale.y(level), str(level).replace("-", "−")) for level in levels],
        phases=_phases(application.phases, scale),
        cycles=_cycles(application.cycles, len(application.phases) + 1, scale),
        cycles_x=LEFT + _PHASES_WIDTH + _GAP,
    )
