"""Earlier results, the credit that they earn or are refused, and changes."""

from qualplan.schema.recorded.runs import RunCondition
from qualplan.schema.records import Amount, Record, Sourced


class LotUsed(Record):
    code: str | None
    date_code: str | None
    units: int
    duration: Amount | None
    failures: int | None  # None where the result gives only a total


class ResultUsed(Sourced):
    id: str
    test: str
    vehicle: str
    condition: RunCondition
    lots: list[LotUsed]
    units: int
    failures: int
    passed: bool
    as_tested: dict[str, str]
    date: str | None = None
    run: str | None = None
    site: str | None = None
    analysis: str | None = None
    corrective_action: str | None = None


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


class Refusal(Record):
    result: str
    test: str
    grouping: str
    reason: str
    products: list[str]
    count: int  # more than are listed, where they are of other families


class ConsideredTest(Record):
    test: str
    qualifier: str | None
    omitted: str | None  # the reason
    products: int  # the changed products that owe it


class ChangeUsed(Sourced):
    id: str
    kind: str
    description: str | None
    date: str | None
    products: list[str]
    tests: list[ConsideredTest]
