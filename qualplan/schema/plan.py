"""The Plan: every number that a document shows, with its inputs. plan.json is this model."""

from typing import Literal

from qualplan.schema.published import Published
from qualplan.schema.records import Amount, Finding, Record, Sourced


class RunCondition(Sourced):
    name: str
    description: str  # the stresses in words, for a table cell
    on_vehicle: str = ""  # the levels that depend on the vehicle, in words
    method: str | None = None
    powered: bool = False
    stresses: dict[str, Amount] = {}  # as set on the chamber and the supply, for this vehicle
    die_temperature: Amount | None = None


class RunSample(Sourced):
    lots: int
    per_lot: int
    accept: int
    units: int
    basis: str | None = None  # the arithmetic, when the sample is computed


class Governing(Record):
    product: str
    application: str
    mechanism: str


class RunCost(Record):
    setup: float
    chamber: float
    board: float
    units: float
    total: float


class Run(Record):
    id: str
    test: str
    vehicle: str
    condition: RunCondition
    required: Amount | None
    standard: Amount | None
    duration: Amount | None
    sample: RunSample
    covers: dict[str, list[str]]  # by grouping
    by_judgment: dict[str, list[str]] = {}  # those of them that the clauses alone would not admit
    pooled_with: list[str] = []  # earlier results that this run tops up
    length_basis: str = ""  # how required and standard became the duration
    readouts: list[Amount] = []
    preconditioning: list[str] = []
    required_worst_case: Amount | None = None  # with each constant at the worse end of its range
    standard_covers: str | None = None  # where the standard figure falls short of the mission
    governing: Governing | None = None
    calculations: list[str] = []  # the worst for each application and mechanism; the governing one first
    mission_not_assessed: list[str] = []  # products that the run covers by its standard figure alone
    mission_not_shown: list[str] = []  # products whose mission needs more than the run gives
    notes: list[str] = []
    cost: RunCost | None = None


class ConstantUsed(Sourced):
    name: str
    value: float
    unit: str
    low: float | None = None
    high: float | None = None
    required_at_low: float | None = None  # the other constants held as used
    required_at_high: float | None = None


class TermUsed(Record):
    model: str
    formula: str
    constants: list[ConstantUsed]


class Factor(Record):
    name: str
    working: str  # the formula with the values put in, or why no credit is taken
    value: float | None  # None where the phase does no damage at all


class PhaseWear(Record):
    index: int  # among the application's phases, or its cycles
    name: str
    amount: float  # hours or cycles in use
    stresses: str
    factors: list[Factor]
    af: float | None
    equivalent: float  # hours or cycles in test
    time_share: float  # 0 to 1
    damage_share: float


class Step(Record):
    name: str
    working: str
    value: float


class Calculation(Record):
    """One mission turned into a test length, for one mechanism. Identical calculations appear once."""

    id: str
    test: str
    condition: str
    application: str
    mechanism: str
    unit: str
    test_stresses: str
    terms: list[TermUsed]
    phases: list[PhaseWear]
    equivalent: float  # the sum over the phases: the effective stress time at the test's condition
    steps: list[Step] = []  # from that sum to the required length
    spread: ConstantUsed | None = None  # the shape or sigma that a demonstration uses
    required: float
    effective_stress: str | None = None
    effective_level: Amount | None = None  # the constant stress that does the same damage in the same time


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


class Waived(Record):
    product: str
    test: str
    grouping: str
    reason: str


class Unmet(Record):
    product: str
    test: str
    grouping: str
    reason: str
    remedy: str


class Optimality(Record):
    status: Literal["optimal", "bounded"]
    runs: int
    runs_lower_bound: int
    vehicles: int
    vehicles_lower_bound: int
    cost: float | None = None  # these two under `objective: cost`, where they decide the status
    cost_lower_bound: float | None = None


class Totals(Record):
    products: int
    obligations: int
    units: int
    longest_hours: str | None  # a run's id
    longest_cycles: str | None
    baseline_runs: int  # every product through every test that it owes and that the plan covers
    baseline_vehicles: int
    baseline_units: int
    runs_saved_percent: float


class TestUsed(Sourced):
    title: str | None = None
    method: str | None = None
    site: str | None = None
    pack: str | None = None
    groupings: list[str]
    mechanisms: list[str] = []
    applies_to: str | None = None  # in words
    products: int  # how many owe it


class ClauseUsed(Record):
    kind: str  # same, at_least, at_most, includes or within
    attribute: str
    rule: str  # in words


class GroupingUsed(Sourced):
    title: str | None = None
    clauses: list[ClauseUsed]
    self_only: bool = False


class MechanismUsed(Sourced):
    title: str | None = None
    acts: str


class MissionPart(Record):
    name: str
    amount: Amount
    share: float
    stresses: str


class ApplicationUsed(Sourced):
    title: str | None = None
    life: Amount | None = None
    phases: list[MissionPart]
    cycles: list[MissionPart]
    published: dict[str, str] = {}  # the source's own figures
    assumptions: list[str] = []


class Override(Record):
    key: str
    old: str | None  # None for a key that is added
    new: str | None  # None for a key that is removed
    file: str
    line: int


class ProductBurnIn(Record):
    products: list[str]
    area_ratio: float | None
    pace: float  # hours at the fit's field condition for one hour of use
    hours: float | None


class BurnInUsed(Sourced):
    name: str
    shape: float
    log_scale: float
    screened: float
    af: float
    condition: str | None
    target: Amount
    period: float
    products: list[ProductBurnIn]


class DecisionUsed(Record):
    kind: str  # pin, forbid, waive or similar
    parts: list[str]
    vehicle: str | None = None
    tests: list[str]
    groupings: list[str]
    reason: str


class Build(Record):
    vehicle: str
    runs: list[str]
    lots: int
    units: int  # no unit serves two runs
    structures: int  # test structures from the vehicle's process, beside the units


class Marked(Record):
    status: str
    source: str
    subjects: list[str]


class ChamberLoad(Record):
    chamber: str
    start_hour: float
    hours: float
    units: int


class ScheduledRun(Record):
    id: str
    start: str
    finish: str
    start_hour: float
    finish_hour: float
    after: list[str]
    loads: list[ChamberLoad]


class ScheduleUsed(Record):
    status: Literal["optimal", "feasible"]  # optimal: as short as its longest chain of prerequisites
    start: str
    finish: str
    hours: float
    hours_lower_bound: float
    readout_time: float
    critical_path: list[str]
    untimed: list[str]  # tests whose time is unknown, and is left out
    runs: list[ScheduledRun]


class BareRun(Record):
    id: str
    test: str
    vehicle: str
    condition: str
    covers: dict[str, list[str]]


class WholePlan(Record):
    """A plan's claims alone. A plan for some products carries those of the whole, which sized its runs."""

    runs: list[BareRun]
    credited: list[Credit]
    waived: list[Waived]
    unmet: list[Unmet]

    @classmethod
    def of(cls, plan: "Plan") -> "WholePlan":
        runs = [
            BareRun(id=run.id, test=run.test, vehicle=run.vehicle, condition=run.condition.name, covers=run.covers)
            for run in plan.runs
        ]
        return cls(runs=runs, credited=plan.credited, waived=plan.waived, unmet=plan.unmet)


class Plan(Published):
    checksum: str = ""  # of the few figures that the inputs alone cannot confirm
    previous: str | None = None  # the revision whose vehicles and run IDs are kept
    policy: dict[str, str]
    totals: Totals
    optimality: Optimality
    runs: list[Run]
    credited: list[Credit] = []
    results: list[ResultUsed] = []
    refused: list[Refusal] = []
    changes: list[ChangeUsed] = []
    waived: list[Waived] = []
    unmet: list[Unmet]
    cost: float | None = None
    schedule: ScheduleUsed | None = None
    build_list: list[Build] = []
    burn_in: list[BurnInUsed] = []
    decisions: list[DecisionUsed] = []
    unverified: list[Marked] = []
    assumptions: list[Finding] = []
    overrides: list[Override] = []
    calculations: list[Calculation]
    tests: dict[str, TestUsed]
    groupings: dict[str, GroupingUsed]
    mechanisms: dict[str, MechanismUsed]
    applications: dict[str, ApplicationUsed]
    products: dict[str, dict[str, str]]  # attribute values as printed; an unknown value is left out
    test_chips: dict[str, dict[str, str]] = {}
    selection: list[str] | None = None  # in a plan for some products only; `optimality` is then of the whole
    other_vehicles: dict[str, dict[str, str]] = {}
    whole: WholePlan | None = None
