"""The Plan: every number that a document shows, with its inputs. plan.json is this model."""

from typing import Annotated, Literal

from qualplan.schema.published import Disclosing
from qualplan.schema.recorded.burn_in import BurnInUsed
from qualplan.schema.recorded.calculations import Calculation
from qualplan.schema.recorded.history import ChangeUsed, Credit, FailureUsed, Refusal, ResultUsed
from qualplan.schema.recorded.missing_data import MissingData
from qualplan.schema.recorded.rules import (
    ApplicationUsed,
    DecisionUsed,
    GroupingUsed,
    MechanismUsed,
    Override,
    TestUsed,
)
from qualplan.schema.recorded.runs import Run
from qualplan.schema.recorded.schedule import ScheduleUsed
from qualplan.schema.records import SINCE_0_2, WORDING, Record, Wording


class Waived(Record):
    product: str
    test: str
    grouping: str
    reason: str


class Unmet(Record):
    product: str
    test: str
    grouping: str
    reason: Wording
    remedy: Wording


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


class Build(Record):
    vehicle: str
    runs: list[str]
    lots: int
    units: int  # each once, whichever runs it goes through
    structures: int  # test structures from the vehicle's process, beside the units


class BareRun(Record):
    id: str
    test: str
    vehicle: str
    condition: str
    covers: dict[str, list[str]]


class WholePlan(Record):
    """A plan's claims alone. A plan for some products carries those of the whole, which sized its runs."""

    runs: list[BareRun]  # with the evidence to supply
    credited: list[Credit]
    waived: list[Waived]
    unmet: list[Unmet]

    @classmethod
    def of(cls, plan: "Plan") -> "WholePlan":
        runs = [
            BareRun(id=run.id, test=run.test, vehicle=run.vehicle, condition=run.condition.name, covers=run.covers)
            for run in plan.covering
        ]
        return cls(runs=runs, credited=plan.credited, waived=plan.waived, unmet=plan.unmet)


class Plan(Disclosing):
    checksum: str = ""  # of the few figures that the inputs alone cannot confirm
    previous: str | None = None  # the revision whose vehicles and run IDs are kept
    policy: dict[str, str]
    totals: Totals
    optimality: Optimality
    missing_data: Annotated[MissingData | None, WORDING] = None  # where unknown values cost runs
    runs: list[Run]
    evidence: Annotated[list[Run], SINCE_0_2] = []  # documents to supply, which have no units or lots
    credited: list[Credit] = []
    results: list[ResultUsed] = []
    failures: Annotated[list[FailureUsed], SINCE_0_2] = []
    refused: Annotated[list[Refusal], WORDING] = []
    changes: list[ChangeUsed] = []
    waived: list[Waived] = []
    unmet: list[Unmet]
    cost: float | None = None
    schedule: ScheduleUsed | None = None
    build_list: list[Build] = []
    burn_in: list[BurnInUsed] = []
    decisions: list[DecisionUsed] = []
    overrides: list[Override] = []  # a plan has had these two in every release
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

    @property
    def covering(self) -> list[Run]:
        return [*self.runs, *self.evidence]
