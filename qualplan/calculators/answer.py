"""What a calculator returns, and how it reads what the user typed."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from qualplan.diagnostics import BadValue, Diagnostic, InputError
from qualplan.schema.fields import parse_probability, positive
from qualplan.units import parse


@dataclass(frozen=True)
class Answer:
    fields: dict[str, Any]  # the JSON
    working: list[str]
    warnings: list[str] = field(default_factory=list)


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
