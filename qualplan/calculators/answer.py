"""What a calculator returns, and how it reads what the user typed."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from qualplan.diagnostics import BadValue, Diagnostic, InputError
from qualplan.physics.plausibility import centuries
from qualplan.schema.fields import parse_probability, positive
from qualplan.units import HOURS_PER_YEAR, figure, parse


@dataclass(frozen=True)
class Answer:
    fields: dict[str, Any]  # the JSON
    working: list[str]
    warnings: list[str] = field(default_factory=list)

    def plus(self, more: "Answer") -> "Answer":
        warnings = list(dict.fromkeys(self.warnings + more.warnings))
        return Answer(self.fields | more.fields, self.working + more.working, warnings)


@contextmanager
def option(name: str) -> Iterator[None]:
    try:
        yield
    except BadValue as error:
        raise InputError(error.at(None, name)) from None


def refuse(cause: str, fix: str) -> InputError:
    return InputError(Diagnostic(None, cause, fix))


def measured(name: str, text: str, dimension: str, unit: str = "") -> float:
    with option(name):
        return parse(text, dimension, unit)


def above_zero(name: str, text: str, dimension: str = "number", unit: str = "") -> float:
    with option(name):
        if (value := positive(parse(text, dimension, unit))) < 1e-30:
            raise BadValue(f"'{text}' is too small to be meant", "check the figure")
        return value


def probability(name: str, text: str) -> float:
    with option(name):
        return parse_probability(text)


def not_used(why: str, **options: object) -> list[str]:
    """A warning for each of the options that was given."""
    given = [name for name, value in options.items() if value not in (None, [], ())]
    return [f"--{name.replace('_', '-')} is not used: {why}." for name in given]


def about_life(hours: float | None) -> list[str]:
    warning = centuries(hours or 0.0)
    return [warning] if warning else []


def in_years(hours: float, digits: int = 3) -> str:
    years = figure(hours / HOURS_PER_YEAR, digits)
    return "1 year" if years == "1" else f"{years} years"
