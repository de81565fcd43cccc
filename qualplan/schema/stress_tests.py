"""A test: its conditions, sample and targets, and its links to other tests."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, model_validator

from qualplan.diagnostics import BadValue
from qualplan.schema.conditions import Condition, Limits
from qualplan.schema.fields import (
    CycleRate,
    Definition,
    Flag,
    Hours,
    Many,
    Probability,
    Temperature,
    Text,
    parse_probability,
    positive,
    quantity,
    scalar,
    shorthand,
)
from qualplan.schema.lab import Cost
from qualplan.schema.levels import Level
from qualplan.schema.samples import NoSample, Sample, sample_or_none
from qualplan.schema.selectors import Selector
from qualplan.schema.settings import CreditRules
from qualplan.statistics.demonstration import Rank


def _aliases(written: object) -> object:
    if isinstance(written, dict):
        return written
    items = written if isinstance(written, list) else [written]
    return {
        name: condition
        for item in items
        for name, condition in (item if isinstance(item, dict) else {scalar(item): None}).items()
    }


def _one_condition_for_evidence(written: Any) -> Any:
    if (
        isinstance(written, dict)
        and "conditions" not in written
        and ("level" in written or written.get("sample") == "none")
    ):
        return written | {"conditions": [{"name": "per-method"}]}
    return written


def parse_rank(written: object) -> Rank:
    word = scalar(written).strip().lower()
    if word == "direct":
        return "direct"
    try:
        return 0.5 if word == "median" else parse_probability(word)
    except BadValue as error:
        raise BadValue(error.cause, "write 90 %, median or direct") from None


class Demonstrate(Definition):
    """That at most this fraction has worn out at the end of life."""

    fraction: Probability
    rank: Annotated[Rank, PlainValidator(parse_rank, json_schema_input_type=str)] = 0.9


class FailureRate(Definition):
    """That the rate in use is at most this, beside covering the mission."""

    target: Annotated[float, quantity("failure_rate"), AfterValidator(positive)]
    confidence: Probability = 0.9


class EarlyLife(Definition):
    """That at most this fraction fails in the first hours of use. The test then does not cover the whole mission."""

    fraction: Probability
    period: Annotated[Hours, AfterValidator(positive)]
    confidence: Probability = 0.9


class StressTest(Limits, CreditRules):
    title: Text | None = None
    number: Text | None = None
    """In its standard. Documents list tests by it, else in the order of writing."""
    group: Text | None = None
    aliases: Annotated[dict[str, Text | None], BeforeValidator(_aliases, json_schema_input_type=Any)] = {}
    """Other names that a result may use, each with the condition that it implies, if any."""
    part_of: Text | None = None
    """Changes, omissions, waivers and judgments that name that test cover this one too."""
    site: Text | None = None
    groupings: Many[Text] = Field(min_length=1)
    applies_to: Selector | None = None
    """The products that owe this test. It also limits the vehicles."""
    mechanisms: Many[Text] = ()
    conditions: tuple[Condition, ...] = Field(min_length=1)
    """In order of preference."""
    sample: Annotated[Sample, BeforeValidator(sample_or_none, json_schema_input_type=Sample | Literal["none"])]
    """`none` for a document to supply."""
    level: Annotated[Level, shorthand("target")] | None = None
    standard_is_minimum: Flag | None = None
    """Default: as its pack says."""
    electrical_test: Many[Literal["room", "cold", "hot"]] = ()
    """Before and after the stress, in this order."""
    failure_criteria: Text | None = None
    steps: Many[Text] = ()
    """What else is done to the units."""
    units_from: Many[Text] = ()
    """Tests whose units go on into this one. It takes its sample from each."""
    cumulative: Flag = False
    """It goes on with the stress of `units_from`, and its length counts from the start of that."""
    destructive: Flag = True
    """If false, the units that it takes from another test can go on to a third."""
    only_as_preconditioning: Flag = False
    """No product owes it on its own."""
    demonstrate: Demonstrate | None = None
    failure_rate: FailureRate | None = None
    early_life: EarlyLife | None = None
    extrapolate: Text | None = None
    """Why a condition need not span the mission's low and high."""
    on_structures: Flag = False
    """Run on test structures from the vehicle's process, so the product's rating and heat do not apply."""
    preconditioning: Many[Text] = ()
    """Tests that the same units go through first."""
    after: Many[Text] = ()
    """Tests that must have finished first, on other units."""
    cost: Cost | None = None
    chamber: Text | None = None
    cycle_rate: CycleRate | None = None
    takes: Hours | None = None
    """The time in the lab of a test that has no length."""
    credit_from: Many[Text] = ()
    """Other tests whose results count for this one too."""
    reference_temperature: Temperature | None = None
    """A junction temperature in use at which the report also gives the failure rate."""

    _complete = model_validator(mode="before")(_one_condition_for_evidence)

    @property
    def is_evidence(self) -> bool:
        return isinstance(self.sample, NoSample)

    @property
    def comes_after(self) -> tuple[str, ...]:
        """The tests that its units have been through before its own length starts to count."""
        return tuple(dict.fromkeys(self.preconditioning + (() if self.cumulative else self.units_from)))

    @property
    def has_target(self) -> bool:
        return bool(self.demonstrate or self.failure_rate or self.early_life)

    @property
    def sample_has_size(self) -> bool:
        solvable = self.has_target and all(condition.standard for condition in self.conditions)
        return bool(self.sample.per_lot or self.sample.ltpd or solvable)

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        if self.has_target and not self.mechanisms:
            raise BadValue("a target needs a mechanism to convert test into use", "add mechanisms")
        if self.early_life and (self.demonstrate or self.failure_rate):
            raise BadValue("early_life is a test of its own", "move demonstrate or failure_rate to another test")
        if self.is_evidence and (self.mechanisms or any(condition.standard for condition in self.conditions)):
            raise BadValue("a test with no sample is a document, and has no length", "give it a sample")
        if not self.level and any(condition.level for condition in self.conditions):
            raise BadValue("a condition has a level, and the test has none", "give the test a level, with its classes")
        if not self.sample_has_size:
            raise BadValue(
                "the sample has no size", "give per_lot or ltpd, or a target and a standard length to solve it"
            )
        return self


def with_parts(names: Iterable[str], tests: Mapping[str, StressTest]) -> tuple[str, ...]:
    """These tests, and those that are `part_of` one of them."""
    whole = dict.fromkeys(names)
    while parts := [name for name, test in tests.items() if test.part_of in whole and name not in whole]:
        whole |= dict.fromkeys(parts)
    return tuple(whole)


def depth_of(name: str, tests: Mapping[str, StressTest]) -> int:
    """Through how many tests in turn its units have come."""
    return max((1 + depth_of(source, tests) for source in tests[name].units_from), default=0)
