"""A product or test chip, with its values."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from qualplan.diagnostics import Place
from qualplan.schema.selectors import AttributeDefinition
from qualplan.schema.values import BUILD_OF, Value, is_link

_NO_CHANGES: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """A product or a test chip."""

    id: str
    values: dict[str, Value]  # an unknown value is absent
    place: Place
    is_test_chip: bool = False
    made_of: tuple[tuple[str, str], ...] = ()  # the die, package and process that it names, by kind

    def number(self, attribute: str) -> float | None:
        value = self.values.get(attribute)
        return value if isinstance(value, float) else None

    def names(self, attribute: str) -> frozenset[str] | None:
        value = self.values.get(attribute)
        return value if isinstance(value, frozenset) else None

    @property
    def applications(self) -> list[str]:
        return sorted(self.names("applications") or ())

    @property
    def changes(self) -> frozenset[str]:
        return self.names("changes") or _NO_CHANGES

    @property
    def buildable(self) -> bool:
        return self.values.get("vehicle") is not False


def builds_among(parts: Iterable[Part], attributes: Mapping[str, AttributeDefinition]) -> dict[str, list[Part]]:
    """By the part number that they are builds of."""
    builds: dict[str, list[Part]] = {}
    for part in parts if is_link(BUILD_OF, attributes) else ():
        if BUILD_OF in part.values:
            builds.setdefault(str(part.values[BUILD_OF]), []).append(part)
    return builds


def with_builds(names: Iterable[str], builds: Mapping[str, Sequence[Part]]) -> tuple[str, ...]:
    """A part number stands for all its builds."""
    return tuple(one for name in names for one in ([part.id for part in builds.get(name, ())] or [name]))


def grouped(parts: Iterable[Part], attributes: Sequence[str]) -> dict[tuple[Hashable, ...], list[Part]]:
    """By their values of these attributes."""
    groups: dict[tuple[Hashable, ...], list[Part]] = {}
    for part in parts:
        groups.setdefault(tuple(map(part.values.get, attributes)), []).append(part)
    return groups
