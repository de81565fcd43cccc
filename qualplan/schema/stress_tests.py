"""Tests: conditions, lengths and samples."""

from collections.abc import Hashable
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, PlainValidator, model_validator

from qualplan.diagnostics import BadValue
from qualplan.schema.fields import (
    Count,
    CycleRate,
    Definition,
    Flag,
    Hours,
    Length,
    Many,
    PositiveCount,
    Power,
    Probability,
    Share,
    Temperature,
    Text,
    parse_probability,
    positive,
    quantity,
    scalar,
)
from qualplan.schema.lab import Cost
from qualplan.schema.missions import Climate, Cycling
from qualplan.schema.selectors import Selector
from qualplan.schema.settings import CreditRules
from qualplan.statistics.demonstration import Rank
from qualplan.statistics.samples import Method

Settings = tuple[Hashable, ...]


class Limits(Definition):
    """Set on a test, and on a condition where that needs its own."""

    method: Text | None = None
    readouts: Many[Length] | None = None
    min_duration: Length | None = None
    max_duration: Length | None = None

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.min_duration and self.max_duration and self.min_duration.value > self.max_duration.value:
            raise BadValue(
                f"min_duration ({self.min_duration}) is above max_duration ({self.max_duration})", "swap them"
            )
        return self


class Condition(Climate, Cycling, Limits):
    name: Text
    description: Text | None = None
    """Whatever the lab must know that is not a stress."""
    standard: Length | None = None
    power: Power | None = None
    """What the part dissipates in this test, if not its own power."""
    duty: Share = 1.0
    """The share of the time that the bias is on."""
    applies_to: Selector | None = None
    """The products that this condition is severe enough for."""
    harsher: Literal["hotter", "colder", "neither"] | None = None
    """Which temperatures a result may have instead. Default: colder in the cold, neither for storage in a room."""

    @property
    def attributes(self) -> list[str]:
        """Those of a part that its stresses are worked out from."""
        return [name for level in self.stresses.values() for name in level.attributes]

    @property
    def settings(self) -> Settings:
        """Equal for conditions that stress a part alike, whatever their names and lengths."""
        climate = (self.temperature, self.junction_temperature, self.humidity)
        cycling = (self.span, self.extremes, self.frequency, self.dwell)
        return (*climate, *cycling, self.powered, self.power, self.duty, frozenset(self.stresses.items()))

    @model_validator(mode="after")
    def _stresses_something(self) -> Self:
        if self.duty == 0 or self.span == 0:
            raise BadValue("a duty or swing of zero applies no stress", "give a value above zero")
        if not self.powered and (self.power or self.duty != 1):
            raise BadValue("power and duty need a powered condition", "add powered: true")
        return self


class ActualCondition(Condition):
    """A name alone refers to one of the test's conditions."""

    name: Text = "as recorded"


class Sample(Definition):
    lots: PositiveCount
    per_lot: PositiveCount | None = None
    ltpd: Probability | None = None
    confidence: Probability = 0.9
    accept: Count = 0
    method: Method = "binomial"
    """How an ltpd becomes a number of units."""

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if self.per_lot and self.ltpd:
            raise BadValue("a sample is sized by per_lot or by ltpd", "give one; per_lot: null removes a pack's")
        if self.per_lot and self.accept >= self.lots * self.per_lot:
            raise BadValue("the accept number lets every unit fail", "lower accept, or add units")
        return self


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
    site: Text | None = None
    groupings: Many[Text] = Field(min_length=1)
    applies_to: Selector | None = None
    """The products that owe this test. It also limits the vehicles."""
    mechanisms: Many[Text] = ()
    conditions: tuple[Condition, ...] = Field(min_length=1)
    """In order of preference."""
    sample: Sample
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
        if not self.sample_has_size:
            raise BadValue(
                "the sample has no size", "give per_lot or ltpd, or a target and a standard length to solve it"
            )
        return self
