"""Field types shared by the input models. YAML scalars arrive as the text that was typed."""

from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, PlainValidator, WithJsonSchema

from qualplan.diagnostics import BadValue
from qualplan.units import DIMENSIONS, Quantity, parse, parse_any
from qualplan.units.dates import parse_date
from qualplan.units.numbers import normalise
from qualplan.units.quantities import find_unit, split

Status = Literal["confirmed", "secondary", "unverified", "assumed"]

_YES = {
    "true",
    "yes",
    "y",
    "on",
    "1",
    "x",
    "✓",
    "✔",
    "○",
    "ja",
    "j",
    "wahr",
    "はい",
    "有",
    "あり",
    "是",
    "〇",
    "●",
    "对",
}
_NO = {"false", "no", "n", "off", "0", "×", "nein", "falsch", "いいえ", "無", "なし", "否", "无"}


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Definition(Frozen):
    source: str | None = None
    """Where this comes from."""
    note: str | None = None
    status: Status | None = None
    """How well the source confirms it. The plan prints the mark."""


def provenance(*definitions: Definition) -> dict[str, Any]:
    """The source and mark of the first definition that has them, and the first one's note."""
    return {
        "source": next((definition.source for definition in definitions if definition.source), None),
        "status": next((definition.status for definition in definitions if definition.status), None),
        "note": definitions[0].note,
    }


def scalar(value: object) -> str:
    if isinstance(value, str):
        return value
    if value is None:
        raise BadValue("the value is missing", "give a value, or remove the key")
    raise BadValue("expected a single value, not a list or mapping", "give one value")


def parse_flag(text: str) -> bool:
    word = normalise(text).casefold()
    if word not in _YES | _NO:
        raise BadValue(f"'{text}' is neither yes nor no", "write true or false")
    return word in _YES


def parse_count(text: str, least: int = 0, decimal: str | None = ".") -> int:
    value = parse(text, "number", decimal=decimal)
    if value != int(value) or not least <= value <= 1e12:
        raise BadValue(f"'{text}' is not a whole number from {least} to 10¹²", "give a count")
    return int(value)


def parse_length(text: str, unit: str = "", decimal: str | None = ".") -> Quantity:
    """The length of a test, in hours or in cycles."""
    dimension = "cycles" if find_unit(split(text)[1] or unit, "cycles") else "time"
    try:
        value = parse(text, dimension, unit, decimal)
    except BadValue as error:
        raise BadValue(error.cause, "write it like 1000 h or 500 cycles") from None
    return Quantity(positive(value), DIMENSIONS[dimension].unit)


def positive(value: float) -> float:
    if value <= 0:
        raise BadValue("the value must be above zero", "give a positive value")
    return value


def parse_probability(text: str) -> float:
    percent = parse(text, "fraction")
    if not 1e-9 <= percent < 100:
        raise BadValue(f"{percent:g} % is not above 0 and below 100 %", "give a value between them")
    return percent / 100


def _listed(value: object) -> object:
    return [value] if isinstance(value, str) else value


def quantity(dimension: str) -> PlainValidator:
    return PlainValidator(lambda value: parse(scalar(value), dimension))


def shorthand(key: str) -> BeforeValidator:
    """Lets a bare value stand for a mapping with that one key."""
    return BeforeValidator(lambda value: value if isinstance(value, dict) else {key: value}, json_schema_input_type=Any)


_TEXT = WithJsonSchema({"type": "string"})
_ANY_SCALAR = WithJsonSchema({"type": ["string", "number", "boolean"]})
_Item = TypeVar("_Item")

Text = Annotated[str, PlainValidator(scalar), _ANY_SCALAR]
Many = Annotated[tuple[_Item, ...], BeforeValidator(_listed, json_schema_input_type=Any)]
Flag = Annotated[bool, PlainValidator(lambda value: parse_flag(scalar(value))), _ANY_SCALAR]
Count = Annotated[int, PlainValidator(lambda value: parse_count(scalar(value))), _ANY_SCALAR]
PositiveCount = Annotated[int, PlainValidator(lambda value: parse_count(scalar(value), 1)), _ANY_SCALAR]
Date = Annotated[str, PlainValidator(lambda value: parse_date(scalar(value)).isoformat()), _TEXT]
Number = Annotated[float, quantity("number"), _ANY_SCALAR]
Temperature = Annotated[float, quantity("temperature"), _TEXT]
Swing = Annotated[float, quantity("temperature_difference"), _TEXT]
Hours = Annotated[float, quantity("time"), _TEXT]
Humidity = Annotated[float, quantity("humidity"), _TEXT]
Power = Annotated[float, quantity("power"), _TEXT]
CycleRate = Annotated[float, quantity("cycle_rate"), AfterValidator(positive), _TEXT]
Share = Annotated[float, quantity("fraction"), AfterValidator(lambda percent: percent / 100), _TEXT]
Probability = Annotated[float, PlainValidator(lambda value: parse_probability(scalar(value))), _TEXT]
Length = Annotated[Quantity, PlainValidator(lambda value: parse_length(scalar(value))), _TEXT]
AnyQuantity = Annotated[Quantity, PlainValidator(lambda value: parse_any(scalar(value))), _ANY_SCALAR]
