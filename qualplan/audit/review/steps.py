"""How far a review is."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, Self, TypeVar

from qualplan.search.decide import Progress

_Item = TypeVar("_Item")


class Stage(NamedTuple):
    """With the shares of the whole time at which it usually starts and ends."""

    name: str
    start: float
    end: float


WEIGHING = Stage("Weighing the rules", 0.1, 0.45)
TRYING = Stage("Trying decisions", 0.45, 0.65)
CONFIRMING = Stage("Confirming the savings", 0.65, 0.8)  # the rest goes on the documents


class CountedStep(str):
    """To any progress callback it is the name of a step. One that draws a bar can also read how far the work is."""

    share_done: float

    def __new__(cls, name: str, share_done: float = 0.0) -> Self:
        step = super().__new__(cls, name)
        step.share_done = share_done
        return step


def with_progress(items: Sequence[_Item], stage: Stage, progress: Progress) -> Iterator[_Item]:
    for done, item in enumerate(items):
        progress(CountedStep(stage.name, stage.start + (stage.end - stage.start) * done / len(items)))
        yield item
    progress(CountedStep(stage.name, stage.end))
