"""The arithmetic from a mission to a test length."""

from qualplan.schema.records import Amount, Record, Sourced, StressesInWords, Wording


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
    formula: Wording
    constants: list[ConstantUsed]


class Factor(Record):
    name: str
    working: Wording  # the formula with the values put in, or why no credit is taken
    value: float | None  # None where the phase does no damage at all


class PhaseWear(Record):
    index: int  # among the application's phases, or its cycles
    name: str
    amount: float  # hours or cycles in use
    stresses: StressesInWords
    factors: list[Factor]
    af: float | None
    equivalent: float  # hours or cycles in test
    time_share: float  # 0 to 1
    damage_share: float


class Step(Record):
    name: str
    working: Wording
    value: float


class Calculation(Record):
    """One mission turned into a test length, for one mechanism. Identical calculations appear once."""

    id: str
    test: str
    condition: str
    application: str
    mechanism: str
    unit: str
    test_stresses: StressesInWords
    terms: list[TermUsed]
    phases: list[PhaseWear]
    equivalent: float  # the sum over the phases: the effective stress time at the test's condition
    steps: list[Step] = []  # from that sum to the required length
    spread: ConstantUsed | None = None  # the shape or sigma that a demonstration uses
    required: float
    effective_stress: str | None = None
    effective_level: Amount | None = None  # the constant stress that does the same damage in the same time
