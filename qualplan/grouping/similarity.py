"""Whether one vehicle may stand for one product, clause by clause. This is the definition; `families` is fast."""

from collections.abc import Mapping
from dataclasses import dataclass

from qualplan.schema.parts import Part
from qualplan.schema.selectors import AttributeDefinition, ClauseKind, Grouping
from qualplan.schema.values import Margin, parse_margin

_RULES: dict[ClauseKind, str] = {
    "same": "the same",
    "at_least": "vehicle ≥ product",
    "at_most": "vehicle ≤ product",
    "includes": "vehicle includes product's",
}


@dataclass(frozen=True)
class Clause:
    kind: ClauseKind
    attribute: str
    rule: str
    below: Margin | None = None
    above: Margin | None = None

    def window(self, vehicle: float) -> tuple[float, float]:
        assert self.below is not None and self.above is not None
        return vehicle - self.below.around(vehicle), vehicle + self.above.around(vehicle)

    def is_known_to_fail(self, vehicle: Part, product: Part) -> bool:
        return (
            self.attribute in vehicle.values and self.attribute in product.values and not self.holds(vehicle, product)
        )

    def holds(self, vehicle: Part, product: Part) -> bool:
        ours, theirs = vehicle.values.get(self.attribute), product.values.get(self.attribute)
        if ours is None or theirs is None:
            return False
        if self.kind == "same":
            return ours == theirs
        if isinstance(ours, frozenset) and isinstance(theirs, frozenset):
            return ours >= theirs
        assert isinstance(ours, float | bool) and isinstance(theirs, float | bool)
        if self.kind == "within":
            low, high = self.window(ours)
            return low <= theirs <= high
        return ours >= theirs if self.kind == "at_least" else ours <= theirs


@dataclass(frozen=True)
class Similarity:
    clauses: tuple[Clause, ...]
    self_only: bool = False

    def failing(self, vehicle: Part, product: Part) -> list[str]:
        """The attributes of the clauses that do not hold."""
        return [clause.attribute for clause in self.clauses if not clause.holds(vehicle, product)]

    def stands_for(self, vehicle: Part, product: Part) -> bool:
        if vehicle is product:
            return True
        return not self.self_only and all(clause.holds(vehicle, product) for clause in self.clauses)


def similarity_of(grouping: Grouping, attributes: Mapping[str, AttributeDefinition]) -> Similarity:
    clauses = [Clause(kind, name, rule) for kind, rule in _RULES.items() for name in getattr(grouping, kind)]
    for name, tolerance in sorted(grouping.within.items()):
        above, below = tolerance.above, tolerance.below
        rule = f"within {above} of the vehicle" if above == below else f"above the vehicle by {above}, below by {below}"
        clauses.append(
            Clause("within", name, rule, parse_margin(below, attributes[name]), parse_margin(above, attributes[name]))
        )
    return Similarity(tuple(clauses), grouping.self_only)
