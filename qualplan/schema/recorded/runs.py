"""A run as a plan records it."""

from typing import Annotated

from qualplan.schema.records import SINCE_0_2, WORDING, Amount, Record, Sourced, StressesInWords, Wording


class RunCondition(Sourced):
    name: str
    description: StressesInWords  # the stresses in words, for a table cell
    on_vehicle: StressesInWords = ""  # the levels that depend on the vehicle, in words
    method: str | None = None
    powered: bool = False
    stresses: dict[str, Amount] = {}  # as set on the chamber and the supply, for this vehicle
    die_temperature: Amount | None = None
    above_rating: Annotated[str | None, SINCE_0_2] = None  # why the standard allows that
    settings: Annotated[StressesInWords, SINCE_0_2] = ""  # the stresses for this vehicle, as the documents print them
    instructions: Annotated[Wording, SINCE_0_2] = ""  # whatever else the lab must know


class RunSample(Sourced):
    lots: int
    per_lot: int
    accept: int
    units: int
    basis: Annotated[str | None, WORDING] = None  # the arithmetic, when the sample is computed
    items: Annotated[dict[str, int], SINCE_0_2] = {}  # bonds, balls or leads in each lot


class LevelUsed(Sourced):
    value: str  # a figure with its unit, or a class
    level_class: str | None
    words: StressesInWords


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
    length_basis: Wording = ""  # how required and standard became the duration
    readouts: list[Amount] = []
    preconditioning: list[str] = []
    required_worst_case: Amount | None = None  # with each constant at the worse end of its range
    standard_covers: Annotated[str | None, WORDING] = None  # where the standard figure falls short of the mission
    governing: Governing | None = None
    calculations: list[str] = []  # the worst for each application and mechanism; the governing one first
    mission_not_assessed: list[str] = []  # products that the run covers by its standard figure alone
    mission_not_shown: list[str] = []  # products whose mission needs more than the run gives
    notes: Annotated[list[str], WORDING] = []
    cost: RunCost | None = None
    level: Annotated[LevelUsed | None, SINCE_0_2] = None
    preconditioning_levels: Annotated[dict[str, LevelUsed], SINCE_0_2] = {}
    shares_lots_with: Annotated[list[str], SINCE_0_2] = []  # runs in the same family, whose lots complete its sample
    units_from: Annotated[list[str], SINCE_0_2] = []  # runs whose units go on into this one
    carried_over: Annotated[Amount | None, SINCE_0_2] = None  # the part of the duration that they have had already
    new_units: Annotated[int, SINCE_0_2] = 0  # built for it, and for the runs that take its units
