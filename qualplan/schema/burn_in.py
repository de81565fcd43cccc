"""An early-failure target, from which a plan gives each product's burn-in."""

import math
from typing import Annotated, Self

from pydantic import AfterValidator, PlainValidator, model_validator

from qualplan.diagnostics import BadValue
from qualplan.schema.conditions import ActualCondition
from qualplan.schema.fields import Definition, Hours, Number, Text, parse_probability, positive, quantity, scalar
from qualplan.schema.selectors import Selector
from qualplan.units import Quantity, parse


def _target(written: object) -> Quantity:
    text = scalar(written)
    return (
        Quantity(positive(parse(text, "failure_rate")), "FIT")
        if "fit" in text.lower()
        else Quantity(parse_probability(text) * 1e6, "ppm")
    )


class BurnIn(Definition):
    applies_to: Selector | None = None
    shape: Annotated[Number, AfterValidator(positive)]
    scale: Annotated[Hours, AfterValidator(positive)] | None = None
    """In hours in the field."""
    log10_scale: Number | None = None
    screened: Hours = 0.0
    """What probe tests are worth already, in hours in the field."""
    af: Annotated[Number, AfterValidator(positive)]
    condition: Text | None = None
    """The burn-in's stresses, in words."""
    target: Annotated[Quantity, PlainValidator(_target, json_schema_input_type=str)]
    """ppm within the period, or FIT at its end."""
    period: Annotated[Hours, AfterValidator(positive)]
    reference_area: Annotated[float, quantity("area"), AfterValidator(positive)] | None = None
    area: Text = "die.area"
    mechanism: Text | None = None
    use: ActualCondition | None = None
    """The field condition that scale and af refer to. With a mechanism, each mission is converted to it."""

    @property
    def log_scale(self) -> float:
        return math.log(self.scale) if self.scale else (self.log10_scale or 0) * math.log(10)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.scale is None) == (self.log10_scale is None) or bool(self.mechanism) != bool(self.use):
            raise BadValue("it needs one of scale and log10_scale, and mechanism goes with use", "complete it")
        return self
