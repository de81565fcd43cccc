"""Which differences a meeting might accept, by the project's `checks`. Nothing here says that it should."""

import math
from collections.abc import Collection, Iterable

from qualplan.grouping.similarity import Clause
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.values import Value


def _ratio(first: float, second: float) -> float:
    if first == second:
        return 1.0
    return max(first / second, second / first) if first * second > 0 else math.inf


def known_values(parts: Iterable[Part], attribute: str) -> set[Value]:
    return {part.values[attribute] for part in parts if attribute in part.values}


def missing_members(attribute: str, vehicle: Part, product: Part) -> frozenset[str]:
    return (product.names(attribute) or frozenset()) - (vehicle.names(attribute) or frozenset())


class Differences:
    def __init__(self, project: Project) -> None:
        self.parts = project.parts
        self.never = [name for name in project.checks.never_similar_across if name in project.attributes]
        self.largest_ratio = project.checks.largest_similar_ratio or math.inf
        self.most_missing = project.checks.most_missing_members
        self._implied: dict[str, list[str]] = {}

    def _decides(self, attribute: str, other: str) -> bool:
        pairs = {
            (part.values[attribute], part.values[other])
            for part in self.parts
            if attribute in part.values and other in part.values
        }
        return len(pairs) == len(dict(pairs))

    def _guarded_by(self, clause: Clause) -> list[str]:
        """The same mask set means the same wafer process, so a clause on the one keeps the other apart unnamed."""
        if clause.kind != "same":
            return []
        if clause.attribute not in self._implied:
            self._implied[clause.attribute] = [other for other in self.never if self._decides(clause.attribute, other)]
        return self._implied[clause.attribute]

    def may_be_ignored(self, clause: Clause, parts: Collection[Part]) -> bool:
        """Whether all these parts are near enough to one another in what the clause keeps apart."""
        if clause.attribute in self.never:
            return False
        if any(len(known_values(parts, other)) > 1 for other in self._guarded_by(clause)):
            return False
        numbers = [number for part in parts if (number := part.number(clause.attribute)) is not None]
        return not numbers or _ratio(min(numbers), max(numbers)) <= self.largest_ratio

    def may_be_judged(self, clause: Clause, vehicle: Part, product: Part) -> bool:
        """An unknown value is a thing to find out, and not to judge."""
        if not clause.is_known_to_fail(vehicle, product):
            return False
        missing = missing_members(clause.attribute, vehicle, product)
        if self.most_missing is not None and len(missing) > self.most_missing:
            return False
        return self.may_be_ignored(clause, (vehicle, product))

    def nearest_first(self, clause: Clause, vehicles: Iterable[Part], product: Part) -> list[Part]:
        """Those of the vehicles that may be judged similar in this clause."""

        def distance(vehicle: Part) -> float:
            ratio = _ratio(vehicle.number(clause.attribute) or 0, product.number(clause.attribute) or 0)
            return ratio + len(missing_members(clause.attribute, vehicle, product))

        return sorted((vehicle for vehicle in vehicles if self.may_be_judged(clause, vehicle, product)), key=distance)
