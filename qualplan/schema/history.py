"""What has happened since a first qualification: results, changes, and production monitoring."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from qualplan.diagnostics import BadValue
from qualplan.schema.fields import (
    Count,
    Date,
    Definition,
    Frozen,
    Hours,
    Length,
    Many,
    PositiveCount,
    Text,
    positive,
    shorthand,
)
from qualplan.schema.selectors import Selector
from qualplan.schema.stress_tests import Condition, Sample


class Lot(Frozen):
    code: Text | None = None
    date_code: Text | None = None
    units: PositiveCount | None = None
    duration: Length | None = None
    failures: Count | None = None


class Lots(Frozen):
    count: PositiveCount | None = Field(None, le=10_000)
    each: tuple[Lot, ...] = ()


def _count_or_list(written: object) -> object:
    return {"each": written} if isinstance(written, list) else {"count": written}


class ActualCondition(Condition):
    """A name alone refers to one of the test's conditions."""

    name: Text = "as recorded"


class ResultEntry(Definition):
    id: Text
    test: Text
    vehicle: Text
    condition: Annotated[ActualCondition, shorthand("name")]
    duration: Length | None = None
    lots: Annotated[Lots, BeforeValidator(_count_or_list, json_schema_input_type=Any)]
    """A count, or a list of {code, date_code, units, duration, failures}."""
    per_lot: PositiveCount | None = None
    failures: Count | None = None
    date: Date | None = None
    as_tested: dict[str, Any] = {}
    """The vehicle's attributes at the time. A later difference voids the result wherever a grouping cares."""
    changes: Many[Text] = ()
    """Declared changes that the tested units already had."""
    run: Text | None = None
    site: Text | None = None
    analysis: Text | None = None
    corrective_action: Text | None = None

    @model_validator(mode="after")
    def _adds_up(self) -> Self:
        lots = self.lots.each or (Lot(),) * (self.lots.count or 0)
        units = [lot.units or self.per_lot or 0 for lot in lots]
        by_lot = [lot.failures for lot in lots if lot.failures is not None]
        codes = [lot.code for lot in lots if lot.code]
        if not units or not all(units):
            raise BadValue("the number of units is missing", "give per_lot, or units for each lot")
        if self.failures is None and len(by_lot) < len(lots):
            raise BadValue("the number of failures is missing", "write failures: 0 if there were none")
        if self.failures is not None and by_lot and sum(by_lot) != self.failures:
            raise BadValue(f"the lots have {sum(by_lot)} failures, and the result {self.failures}", "make them agree")
        pairs = [
            (self.failures or 0, sum(units)),
            *((lot.failures or 0, n) for lot, n in zip(lots, units, strict=True)),
        ]
        for failures, tested in pairs:
            if failures > tested:
                raise BadValue(f"{failures} failures are more than the {tested} units", "check both")
        if len(set(codes)) < len(codes):
            raise BadValue("a lot code is given twice", "give each lot once")
        return self


class ChangeKind(Definition):
    """One row of a change matrix."""

    title: Text | None = None
    tests: Many[Text]
    """To be repeated, unless a change omits them with a reason."""
    qualifiers: dict[str, Text] = {}
    """For some of the tests, when the matrix asks for them."""


class Change(Definition):
    id: Text
    kind: Text
    """A row of change_matrix."""
    description: Text | None = None
    date: Date | None = None
    """Results from this day on count as made with the change."""
    products: Many[Text] = ()
    applies_to: Selector | None = None
    omit: dict[str, Text] = {}
    """A test to consider: the reason for leaving it out."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not (self.products or self.applies_to):
            raise BadValue("a change must say what it affects", "give products or applies_to")
        return self


class Monitoring(Definition):
    tests: Many[Text]
    family: Many[Text] = Field(min_length=1)
    """The attributes in which the members of a family agree."""
    every: Annotated[Hours, AfterValidator(positive)]
    periods: PositiveCount = Field(4, le=1000)
    first_period: PositiveCount = 1
    """Counted from the start, so that a later plan carries on the rotation."""
    start: Date | None = None
    sample: Sample | None = None
    """Instead of each test's own."""
