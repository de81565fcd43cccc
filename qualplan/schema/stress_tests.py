"""Tests: conditions, lengths and samples."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, Field, GetJsonSchemaHandler, PlainValidator, model_validator
from pydantic.json_schema import SkipJsonSchema

from qualplan.diagnostics import BadValue
from qualplan.schema.fields import (
    Count,
    CycleRate,
    Definition,
    Flag,
    Frozen,
    Hours,
    Length,
    Many,
    PositiveCount,
    Power,
    Probability,
    Share,
    Temperature,
    Text,
    parse_count,
    parse_probability,
    positive,
    quantity,
    scalar,
    shorthand,
)
from qualplan.schema.lab import Cost
from qualplan.schema.levels import Level
from qualplan.schema.missions import Climate, Cycling, DerivedTemperature
from qualplan.schema.parts import Part
from qualplan.schema.selectors import Selector
from qualplan.schema.settings import CreditRules
from qualplan.schema.values import Justification, fold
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


_TEMPERATURES = ("temperature", "junction_temperature", "low", "high")


class Condition(Climate, Cycling, Limits):
    name: Text
    aliases: Many[Text] = ()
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
    above_rating: Justification | None = None
    """Why the standard allows it hotter than the part's rating."""
    level: Text | None = None
    """The level of its test that a pass at this condition reaches."""
    modelled: Flag = True
    """If false, no mechanism holds here: its length is neither converted nor set by a mission."""
    results_only: Flag = False
    """No run is planned at it. A result that names it is credited with a reservation."""
    derived: SkipJsonSchema[dict[str, DerivedTemperature]] = {}

    @model_validator(mode="before")
    @classmethod
    def _gather_derived(cls, written: Any) -> Any:
        if not isinstance(written, dict):
            return written
        derived = {key: written[key] for key in _TEMPERATURES if isinstance(written.get(key), dict)}
        return {key: value for key, value in written.items() if key not in derived} | {"derived": derived}

    @classmethod
    def __get_pydantic_json_schema__(cls, core: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        schema = handler.resolve_ref_schema(handler(core))
        for key in _TEMPERATURES:
            schema["properties"][key]["anyOf"].append({"type": "object"})
        return schema

    @property
    def has_derived_end(self) -> bool:
        return "low" in self.derived or "high" in self.derived

    @property
    def attributes(self) -> list[str]:
        """Those of a part that its stresses are worked out from."""
        return [*self.temperature_attributes, *(name for level in self.stresses.values() for name in level.attributes)]

    @property
    def temperature_attributes(self) -> list[str]:
        return [rule.attribute for rule in self.derived.values()]

    @property
    def states_a_stress(self) -> bool:
        levels = (self.temperature, self.junction_temperature, self.humidity, self.span)
        return bool(self.stresses or self.derived) or any(level is not None for level in levels)

    def on(self, part: Part) -> Self:
        """With the temperatures that it takes from the part. One whose value is unknown is left out."""
        if not self.derived:
            return self
        values = {key: part.number(rule.attribute) for key, rule in self.derived.items()}
        known = {key: self.derived[key].of(value) for key, value in values.items() if value is not None}
        return self.model_copy(update={**known, "derived": {}})

    @property
    def settings(self) -> Settings:
        """Equal for conditions that stress a part alike, whatever their names and lengths."""
        climate = (self.temperature, self.junction_temperature, self.humidity)
        cycling = (self.span, self.extremes, self.frequency, self.dwell)
        stresses = frozenset([*self.stresses.items(), *self.derived.items()])
        return (*climate, *cycling, self.powered, self.power, self.duty, stresses)

    @model_validator(mode="after")
    def _stresses_something(self) -> Self:
        if self.duty == 0 or self.span == 0:
            raise BadValue("a duty or swing of zero applies no stress", "give a value above zero")
        if not self.powered and (self.power or self.duty != 1):
            raise BadValue("power and duty need a powered condition", "add powered: true")
        ends = sum(key in self.derived or getattr(self, key) is not None for key in ("low", "high", "swing"))
        if self.has_derived_end and ends != 2:
            raise BadValue("low and high go together", "give both, or one of them and swing")
        return self


class ActualCondition(Condition):
    """A name alone refers to one of the test's conditions."""

    name: Text = "as recorded"

    @model_validator(mode="after")
    def _states_no_rule(self) -> Self:
        if keys := sorted(self.model_fields_set & {"aliases", "above_rating", "modelled", "results_only"}):
            raise BadValue(f"{keys[0]} is not for the condition of a result", "above_rating goes on the result itself")
        return self


class Mix(NamedTuple):
    new: int
    near: int


def _mix(written: object) -> Mix:
    new, plus, near = scalar(written).partition("+")
    if not plus:
        raise BadValue(f"'{written}' is not a mix of lots", "write the new lots and the near-family lots, as in 2 + 2")
    return Mix(parse_count(new, 1), parse_count(near, 1))


class Items(Frozen):
    """What is counted in each lot, where that is not whole units."""

    bonds: PositiveCount | None = None
    balls: PositiveCount | None = None
    leads: PositiveCount | None = None

    @property
    def items(self) -> dict[str, int]:
        return {name: count for name in Items.model_fields if (count := getattr(self, name))}


class Sample(Definition, Items):
    lots: PositiveCount
    per_lot: PositiveCount | None = None
    ltpd: Probability | None = None
    confidence: Probability = 0.9
    accept: Count = 0
    method: Method = "binomial"
    """How an ltpd becomes a number of units."""
    generic_lots: PositiveCount | None = None
    """In place of `lots`, for a product that is not the vehicle."""
    worst_case_lots: PositiveCount | None = None
    """So many lots come from a part that stands for the product, and the rest from any part of its family."""
    mixes: Many[Annotated[Mix, PlainValidator(_mix, json_schema_input_type=str)]] = ()
    """New and near-family lots that together do in place of `lots`, as in [2 + 2, 1 + 3]."""

    @model_validator(mode="before")
    @classmethod
    def _one_item_a_unit(cls, written: Any) -> Any:
        """Without a number of units, each bond, ball or lead may need its own."""
        if isinstance(written, dict) and not {"per_lot", "ltpd"} & written.keys():
            return written | {"per_lot": next(filter(None, map(written.get, Items.model_fields)), None)}
        return written

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if self.per_lot and self.ltpd:
            raise BadValue("a sample is sized by per_lot or by ltpd", "give one; per_lot: null removes a pack's")
        if self.per_lot and self.accept >= self.lots * self.per_lot:
            raise BadValue("the accept number lets every unit fail", "lower accept, or add units")
        return self


class NoSample(Sample):
    """Evidence that is no stress. One document meets it, and is counted as one lot of one."""


def _sample_or_none(written: object) -> object:
    if isinstance(written, str) and fold(written) == "none":
        return NoSample.model_construct(lots=1, per_lot=1)
    return written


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
    sample: Annotated[Sample, BeforeValidator(_sample_or_none, json_schema_input_type=Sample | Literal["none"])]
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
