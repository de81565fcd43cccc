"""Which attributes a definition reads, wherever in it they are named."""

from collections.abc import Iterator
from typing import TypeVar

from pydantic import BaseModel

from qualplan.schema.stresses import StressLevel

_Model = TypeVar("_Model", bound=BaseModel)


def within(definition: object, kind: type[_Model]) -> Iterator[_Model]:
    """The outermost parts of that kind."""
    if isinstance(definition, kind):
        yield definition
    elif isinstance(definition, BaseModel):
        yield from within(dict(definition), kind)
    elif isinstance(definition, dict | tuple | list):
        for part in definition.values() if isinstance(definition, dict) else definition:
            yield from within(part, kind)


def in_stresses(definition: object) -> set[str]:
    return {name for level in within(definition, StressLevel) for name in level.attributes}
