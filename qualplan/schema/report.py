"""The qualification report and the monitoring plan. report.json and monitor.json are these models."""

from typing import Annotated, Literal

from qualplan.schema.plan import Waived
from qualplan.schema.published import Disclosing
from qualplan.schema.recorded.calculations import Calculation, ConstantUsed
from qualplan.schema.recorded.history import Credit, FailureUsed, Refusal, ResultUsed
from qualplan.schema.recorded.rules import GroupingUsed, TestUsed
from qualplan.schema.recorded.runs import LevelUsed, RunCondition, RunSample
from qualplan.schema.records import SINCE_0_2, WORDING, Amount, Finding, Record, Sourced, StressesInWords, Wording


class ProductStatus(Record):
    product: str
    status: Literal["qualified", "open", "failed"]
    passed: dict[str, list[str]]  # by test, the results that it relies on
    failed: dict[str, list[str]]
    open: list[str]
    waived: list[str]
    reservations: Annotated[list[str], WORDING]
    levels: Annotated[dict[str, LevelUsed], SINCE_0_2] = {}  # by test, the least of those that it relies on
    process: Annotated[str | None, SINCE_0_2] = None  # as `failure_rates` names it, where there are any


class PartNumber(Record):
    """One that has builds. Each of those is among the products."""

    product: str
    status: Literal["qualified", "open", "failed"]  # the worst of theirs
    builds: list[str]


class LifeShown(Record):
    application: str
    test: str
    mechanism: str
    result: str
    tested: Amount
    required: Amount  # for the whole mission
    missions: float  # tested over required
    years: float | None
    products: list[str]


class RateRow(Record):
    result: str
    lot: str | None
    units: int
    hours: float
    temperature: float | None  # of the die, °C
    af: float
    failures: int
    use_hours: float  # units × hours × af


class FailureRate(Record):
    process: str
    use: str  # an application, or a reference temperature
    mechanism: str
    constants: StressesInWords
    use_temperature: float | None  # the constant die temperature that does the mission's damage, °C
    rows: list[RateRow]
    use_hours: float
    failures: int
    chi_square_60: float
    chi_square_90: float
    fit_60: float  # one-sided upper bounds
    fit_90: float
    constants_used: Annotated[list[ConstantUsed], SINCE_0_2] = []
    process_in_words: Annotated[Wording, SINCE_0_2] = ""
    is_reference: Annotated[bool, SINCE_0_2] = False  # its use is a reference temperature, and no application
    other_use_hours: Annotated[float, SINCE_0_2] = 0.0  # these two in a customer's copy, of lots that it does not show
    other_failures: Annotated[int, SINCE_0_2] = 0


class Report(Disclosing):
    checksum: str = ""
    counts: dict[str, int]  # of products, by status
    products: list[ProductStatus]
    part_numbers: Annotated[list[PartNumber], SINCE_0_2] = []
    results: list[ResultUsed]
    credited: list[Credit]
    failures: Annotated[list[FailureUsed], SINCE_0_2] = []
    refused: Annotated[list[Refusal], WORDING]
    waived: list[Waived]
    lives: list[LifeShown]
    failure_rates: list[FailureRate]
    calculations: list[Calculation]
    tests: dict[str, TestUsed]
    groupings: Annotated[dict[str, GroupingUsed], SINCE_0_2] = {}
    values: Annotated[dict[str, dict[str, str]], SINCE_0_2] = {}  # of the products, as printed
    selection: Annotated[list[str] | None, SINCE_0_2] = None  # in a report for some products only


class MonitorRun(Record):
    period: int
    start: str | None
    family: str
    test: str
    vehicle: str
    condition: RunCondition
    duration: Amount | None
    sample: RunSample
    preconditioning: list[str] = []
    level: LevelUsed | None = None


class MonitoredFamily(Record):
    id: str
    values: dict[str, str]
    members: list[str]


class Monitor(Disclosing, Sourced):
    every: Amount
    families: list[MonitoredFamily]
    runs: list[MonitorRun]
    unmet: list[Finding]
