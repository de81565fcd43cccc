"""The rules and decisions that a plan rests on, as it prints them."""

from qualplan.schema.records import Amount, Record, Sourced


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
    subjects: list[str]
