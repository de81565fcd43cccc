"""A standard's forms, which the workbook fills in for each product."""

from typing import Literal, Self

from pydantic import model_validator

from qualplan.diagnostics import BadValue
from qualplan.schema.fields import Definition, Frozen, Many, Text

FormColumn = Literal[
    "number", "test", "title", "method", "condition", "electrical_test", "lots", "per_lot", "units", "results",
    "by_part",
]  # fmt: skip


class FormBlock(Frozen):
    title: Text | None = None
    fields: dict[str, Many[Text]] = {}
    """A caption: the attributes, or keys of `document`, that answer it. With none, it is left to be completed."""
    compared: dict[str, Many[Text]] = {}
    """The same, for the product and each of its reference parts, side by side."""
    tests: dict[str, FormColumn] = {}
    """A row for each test. A heading: what its column holds."""

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> Self:
        if sum(map(bool, (self.fields, self.compared, self.tests))) != 1:
            raise BadValue("a block of a form has one of fields, compared and tests", "give each a block of its own")
        return self


class Form(Definition):
    title: Text
    blocks: tuple[FormBlock, ...]

    @property
    def answers(self) -> set[str]:
        captions = [names for block in self.blocks for names in (*block.fields.values(), *block.compared.values())]
        return {name for names in captions for name in names}
