"""Failure mechanisms and the constants of their acceleration models."""

from collections.abc import Mapping
from typing import Annotated, Any, Generic, Literal, Self, TypeVar

from pydantic import Field, PlainValidator, model_validator

from qualplan.diagnostics import BadValue, suggest
from qualplan.physics.laws import Law
from qualplan.physics.models import MODELS
from qualplan.schema.fields import AnyQuantity, Definition, Text, scalar, shorthand
from qualplan.schema.missions import Stress
from qualplan.schema.selectors import Selector
from qualplan.units import DIMENSIONS, Quantity, parse

_Value = TypeVar("_Value", bound=Quantity)


class Constant(Definition, Generic[_Value]):
    value: _Value
    range: tuple[_Value, _Value] | None = None

    @model_validator(mode="after")
    def _inside_its_range(self) -> Self:
        if self.range:
            low, high = self.range
            if not low.unit == high.unit == self.value.unit:
                raise BadValue("the range and the value are in different units", "use one unit")
            if low.value > high.value:
                raise BadValue(f"the range's low end ({low}) is above its high end ({high})", "swap them")
            if not low.value <= self.value.value <= high.value:
                raise BadValue(f"{self.value} is outside its range, {low} to {high}", "widen the range, or remove it")
        return self

    @property
    def ends(self) -> tuple[float, ...]:
        return tuple(end.value for end in self.range or ())


def _measured(dimension: str, above_zero: bool = False) -> PlainValidator:
    def read(written: object) -> Quantity:
        value = parse(scalar(written), dimension)
        if above_zero and value <= 0:
            raise BadValue(f"'{written}' is not above zero", "life falls as stress rises, so give a positive value")
        return Quantity(value, DIMENSIONS[dimension].unit)

    return PlainValidator(read, json_schema_input_type=str | float)


Energy = Annotated[Constant[Annotated[Quantity, _measured("energy")]], shorthand("value")]
Exponent = Annotated[Constant[Annotated[Quantity, _measured("number", above_zero=True)]], shorthand("value")]
Coefficient = Annotated[Constant[AnyQuantity], shorthand("value")]


class Term(Definition):
    """One model with its constants. A mechanism's terms multiply."""

    model: Text = Field(json_schema_extra={"enum": list(MODELS)})
    stress: Text | None = None
    ea: Energy | None = None
    n: Exponent | None = None
    coefficient: Coefficient | None = None
    applies_to: Selector | None = None
    """The products for which this term holds."""

    @property
    def constants(self) -> dict[str, Constant[Any]]:
        return {key: value for key, value in self if isinstance(value, Constant)}

    def laws(self, values: Mapping[str, float] | None = None) -> list[Law]:
        """With the nominal constants, except for those in `values`."""
        nominal = {key: constant.value.value for key, constant in self.constants.items()}
        return MODELS[self.model].build({**nominal, **(values or {})}, self.stress or "")

    @property
    def reads(self) -> frozenset[str]:
        return frozenset(stress for law in self.laws() for stress in law.reads)

    @model_validator(mode="after")
    def _fits_its_model(self) -> Self:
        if self.model not in MODELS:
            raise BadValue(f"there is no model '{self.model}'", suggest(self.model, MODELS))
        model = MODELS[self.model]
        takes = f"{self.model} takes {', '.join(model.keys + model.optional_keys)}"
        given = {key for key, value in self if value is not None} - {"model", "applies_to", *Definition.model_fields}
        if missing := [key for key in model.keys if key not in given]:
            raise BadValue(f"{' and '.join(missing)} must be given", takes)
        if unused := sorted(given - {*model.keys, *model.optional_keys}):
            raise BadValue(f"{self.model} does not use {' or '.join(unused)}", takes)
        return self


class Mechanism(Definition):
    title: Text | None = None
    acts: Literal["powered", "unpowered", "always", "cycles"]
    """Which parts of a mission count."""
    acceleration: tuple[Term, ...] = Field(min_length=1)
    use: dict[str, Stress] = {}
    """Stresses in every powered phase that does not give its own."""
    weibull_shape: Exponent | None = None

    @model_validator(mode="after")
    def _models_suit_what_it_acts_on(self) -> Self:
        for term in self.acceleration:
            if self.acts == "cycles" and term.reads & {"temperature", "humidity"}:
                raise BadValue(f"{term.model} needs phases, but this acts on cycles", "change acts, or the model")
            if self.acts != "cycles" and "swing" in term.reads:
                raise BadValue(f"{term.model} needs cycles, but this acts on phases", "write acts: cycles")
        return self
