"""The rules and decisions that a plan rests on, as it prints them."""

from typing import Annotated

from qualplan.schema.records import SINCE_0_2, WORDING, Amount, Record, Sourced, StressesInWords


class TestUsed(Sourced):
    title: str | None = None
    method: str | None = None
    site: str | None = None
    pack: str | None = None
    groupings: list[str]
    mechanisms: list[str] = []
    applies_to: Annotated[str | None, WORDING] = None  # in words
    products: int  # how many owe it
    position: Annotated[int, SINCE_0_2] = 0  # in its standard's order
    number: Annotated[str | None, SINCE_0_2] = None
    group: Annotated[str | None, SINCE_0_2] = None
    electrical_test: Annotated[list[str], SINCE_0_2] = []
    failure_criteria: Annotated[str | None, SINCE_0_2] = None
    steps: Annotated[list[str], SINCE_0_2] = []
    is_evidence: Annotated[bool, SINCE_0_2] = False
    on_structures: Annotated[bool, SINCE_0_2] = False
    lots: Annotated[int | None, SINCE_0_2] = None  # these four as the rules ask
    generic_lots: Annotated[int | None, SINCE_0_2] = None
    per_lot: Annotated[int | None, SINCE_0_2] = None
    accept: Annotated[int, SINCE_0_2] = 0
    default_condition: Annotated[str | None, SINCE_0_2] = None  # a result at it need not name it
    level_name: Annotated[str | None, SINCE_0_2] = None
    level_is_stress: Annotated[bool, SINCE_0_2] = False  # as ESD volts are, and a Cpk is not
    beside_level: Annotated[list[str], SINCE_0_2] = []  # attributes that go with it
    not_owed: Annotated[str | None, WORDING] = None  # why, where it is in the standard of a product that is shown
    as_preconditioning: Annotated[str | None, WORDING] = None  # what is done, where it is only that


class ClauseUsed(Record):
    kind: str  # same, at_least, at_most, includes or within
    attribute: str
    rule: StressesInWords  # in words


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
    stresses: StressesInWords
    # For drawing, in °C and K. A phase has one temperature, of the junction if it gives that, as both low and high.
    low: Annotated[float | None, SINCE_0_2] = None
    high: Annotated[float | None, SINCE_0_2] = None
    swing: Annotated[float | None, SINCE_0_2] = None
    powered: Annotated[bool, SINCE_0_2] = False


class ApplicationUsed(Sourced):
    title: str | None = None
    life: Amount | None = None
    phases: list[MissionPart]
    cycles: list[MissionPart]
    published: dict[str, str] = {}  # the source's own figures
    assumptions: Annotated[list[str], WORDING] = []


class Override(Record):
    key: str
    old: str | None  # None for a key that is added
    new: str | None  # None for a key that is removed
    file: str
    line: int


class DecisionUsed(Record):
    kind: str  # pin, forbid, waive or similar
    parts: list[str]
    vehicle: str | None = None
    tests: list[str]
    groupings: list[str]
    reason: str


class Marked(Record):
    status: str
    source: str
    subjects: Annotated[list[str], WORDING]
