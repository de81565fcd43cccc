"""What the records of every document are built from."""

from pydantic import BaseModel, ConfigDict

FORMAT = 1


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
    message: str
    code: str = ""
    products: list[str] = []  # all of them, where the message names a few
