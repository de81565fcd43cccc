"""A product or test chip, with its values."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from qualplan.diagnostics import Place
from qualplan.schema.values import Value

_NO_CHANGES: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """A product or a test chip."""

    id: str
    values: dict[str, Value]  # an unknown value is absent
    place: Place
    is_test_chip: bool = False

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


def grouped(parts: Iterable[Part], attributes: Sequence[str]) -> dict[tuple[Hashable, ...], list[Part]]:
    """By their values of these attributes."""
    groups: dict[tuple[Hashable, ...], list[Part]] = {}
    for part in parts:
        groups.setdefault(tuple(map(part.values.get, attributes)), []).append(part)
    return groups
