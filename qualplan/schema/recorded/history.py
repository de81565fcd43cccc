"""Earlier results, the credit that they earn or are refused, and changes."""

from typing import Annotated

from qualplan.schema.recorded.runs import LevelUsed, RunCondition
from qualplan.schema.records import SINCE_0_2, Amount, Record, Sourced, Wording


class Discount(Record):
    units: int
    reason: str


class LotUsed(Record):
    code: str | None
    date_code: str | None
    units: int
    duration: Amount | None
    failures: int | None  # None where the result gives only a total
    date: Annotated[str | None, SINCE_0_2] = None  # where it is not the result's
    control: Annotated[bool, SINCE_0_2] = False
    discounted: Annotated[Discount | None, SINCE_0_2] = None


class ResultUsed(Sourced):
    id: str
    test: str
    vehicle: str
    condition: RunCondition
    lots: list[LotUsed]  # a row for each lot and read point
    units: int  # each lot once, and no control lot
    failures: int  # less those discounted, and those of control lots
    passed: bool  # the failures on its lots, up to its length, are within the accept number
    as_tested: dict[str, str]
    date: str | None = None
    run: str | None = None
    site: str | None = None
    analysis: str | None = None
    corrective_action: str | None = None
    started: Annotated[str | None, SINCE_0_2] = None
    changes: Annotated[list[str], SINCE_0_2] = []
    discounted: Annotated[Discount | None, SINCE_0_2] = None
    preconditioned: Annotated[bool | None, SINCE_0_2] = None
    above_rating: Annotated[str | None, SINCE_0_2] = None
    level: Annotated[LevelUsed | None, SINCE_0_2] = None
    items: Annotated[dict[str, int], SINCE_0_2] = {}
    report: Annotated[str | None, SINCE_0_2] = None
    cited: Annotated[bool, SINCE_0_2] = (
        False  # that report is cited whole: one entry for each of its tests, with no lots
    )


class FailureUsed(Record):
    """More failures than the accept number, and what that means for each product."""

    results: list[str]
    test: str
    vehicle: str
    failures: int
    open_for: list[str]
    closed_for: list[str]
    beyond_requirement_for: list[str]


class Reservation(Record):
    code: str
    test: str | None
    grouping: str | None
    message: Wording
    products: list[str]


class Credit(Record):
    result: str
    test: str
    covers: dict[str, list[str]]
    pooled_with: list[str] = []
    by_judgment: dict[str, list[str]] = {}
    asked: Amount | None = None  # of `result`, by its harshest product
    calculations: list[str] = []
    mission_not_assessed: list[str] = []
    mission_not_shown: list[str] = []

    @property
    def results(self) -> tuple[str, ...]:
        return (self.result, *self.pooled_with)


class Refusal(Record):
    result: str
    test: str
    grouping: str
    reason: Wording
    products: list[str]
    count: int  # may be more than are listed
    code: str = ""


class ConsideredTest(Record):
    test: str
    qualifier: str | None
    omitted: str | None  # the reason
    products: int  # the changed products that owe it
    groupings: Annotated[list[str], SINCE_0_2] = []  # where it reopens only some


class ChangeUsed(Sourced):
    id: str
    kind: str
    description: str | None
    date: str | None
    products: list[str]
    tests: list[ConsideredTest]
