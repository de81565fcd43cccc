"""What follows a first qualification: changes, and production monitoring."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from qualplan.diagnostics import BadValue
from qualplan.schema.fields import (
    Date,
    Definition,
    Frozen,
    Hours,
    Many,
    PositiveCount,
    Text,
    positive,
)
from qualplan.schema.samples import Sample
from qualplan.schema.selectors import Selector


class Qualifier(Frozen):
    words: Text | None = None
    applies_to: Selector | None = None


def _qualifier(written: object) -> object:
    if not isinstance(written, dict):
        return {"words": written}
    return written if "applies_to" in written else {"applies_to": written}


class ChangeKind(Definition):
    """One row of a change matrix."""

    title: Text | None = None
    tests: Many[Text]
    """To be repeated, unless a change omits them with a reason."""
    groupings: Many[Text] = ()
    """Only these are reopened, in a test that has any of them."""
    qualifiers: dict[str, Annotated[Qualifier, BeforeValidator(_qualifier, json_schema_input_type=Any)]] = {}
    """For some of the tests, when the matrix asks for them: words, which are printed, or a selector, which acts."""
    alters: Many[Text] = ()
    """The attributes that such a change alters. An omission excuses a difference in these alone."""


class Change(Definition):
    id: Text
    kind: Text
    """A row of change_matrix."""
    description: Text | None = None
    date: Date | None = None
    """A test that began on or after this day is presumed to have had the change."""
    alters: Many[Text] = ()
    """Attributes that it alters, beside those of its kind."""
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
