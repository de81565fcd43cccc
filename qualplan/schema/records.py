"""What the records of every document are built from."""

from dataclasses import dataclass
from enum import Enum
from typing import Annotated

from pydantic import BaseModel, ConfigDict

FORMAT = 1


class Words(Enum):
    """Marks a field that another release may word differently. `verify` checks every unmarked field in any release."""

    FREE = "not compared"
    AROUND_FIGURES = "the figures in it are compared"


@dataclass(frozen=True)
class Since:
    """Marks a field that earlier releases did not write."""

    release: tuple[int, ...]


WORDING = Words.FREE
SINCE_0_2 = Since((0, 2))

Wording = Annotated[str, WORDING]
StressesInWords = Annotated[str, Words.AROUND_FIGURES]


class Record(BaseModel):
    # Unknown keys are kept, so a document from a later release still opens whole.
    model_config = ConfigDict(frozen=True, extra="allow", defer_build=True, allow_inf_nan=False)


class Amount(Record):
    value: float
    unit: str


class Sourced(Record):
    source: str | None = None
    note: str | None = None
    status: str | None = None  # confirmed, secondary, unverified or assumed


class Finding(Record):
    message: Wording
    code: str = ""
    products: list[str] = []  # all of them, where the message names a few
    unknown: list[str] = []  # the attributes, where it says no more than that they are unknown
