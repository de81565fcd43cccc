"""What a drawing is made of. Lengths are in the SVG's own units, and y grows downwards."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from qualplan.diagnostics import counted, listing

WIDTH = 330
FONT_SIZE = 9.5
LINE_HEIGHT = 12
MARK_RADIUS = 4


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def contains(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom


class Mark(NamedTuple):
    x: float
    y: float
    role: str  # a FamilyPoint's

    @property
    def box(self) -> Box:
        return Box(self.x - MARK_RADIUS, self.y - MARK_RADIUS, self.x + MARK_RADIUS, self.y + MARK_RADIUS)


class Text(NamedTuple):
    x: float
    y: float  # of its middle
    words: str
    role: str = "scale"
    anchor: str = "start"
    upright: bool = False

    @property
    def box(self) -> Box:
        width = text_width(self.words)
        left = self.x - width * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]
        return Box(left, self.y - FONT_SIZE / 2, left + width, self.y + FONT_SIZE / 2)


@dataclass
class Drawing:
    height: float
    width: float = WIDTH
    font_size: float = FONT_SIZE
    shaded: list[Box] = field(default_factory=list)
    lines: list[Box] = field(default_factory=list)  # each from one corner to the other
    guides: list[Box] = field(default_factory=list)  # fainter lines
    marks: list[Mark] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    unnamed: int = 0  # parts whose marks had no room for a label


def _ems(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF" or character in "MWmw@%":
        return 1.0
    if character in " ,.()-Iijlt":
        return 0.34
    return 0.73 if character.isupper() else 0.59


def text_width(words: str) -> float:
    """Generous enough for bold type, since the font is the reader's."""
    return FONT_SIZE * sum(map(_ems, words))


def _cut(name: str, room: float) -> str:
    """Part numbers differ at both ends, so the middle goes."""
    kept = min(len(name), 60) // 2
    while text_width(name) > room and kept > 1:
        kept -= 1
        name = f"{name[:kept]}…{name[-kept:]}"
    return name


def names_within(names: Sequence[str], room: float) -> str:
    """As many whole names as fit, and a count of the rest.

    >>> names_within(["A1", "A2"], 100), names_within(["A100", "A200", "A300", "A400", "A500"], 100)
    ('A1, A2', 'A100 and 4 more')
    """
    for count in range(min(len(names), 8), 0, -1):
        words = listing(names, count)
        if text_width(words) <= room:
            return words
    if len(names) == 1:
        return _cut(names[0], room)
    short = f"{names[0]} +{len(names) - 1:,}"
    return short if text_width(short) <= room else counted(len(names), "part")
