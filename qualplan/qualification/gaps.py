"""Why an obligation is unmet, and what would meet it."""

from functools import cache

import numpy as np

from qualplan.grouping.block_index import BlockIndex, index_by_family, vehicles_on
from qualplan.qualification.obligations import Obligation, Obligations
from qualplan.schema.plan import Unmet
from qualplan.schema.project import Part
from qualplan.sizing.ratings import RATING_ATTRIBUTES, Obstacle
from qualplan.sizing.remedies import shorten
from qualplan.sizing.sizer import Sizer


class GapRecorder:
    def __init__(self, obligations: Obligations) -> None:
        self.obligations = obligations
        self._by_family = cache(self._vehicles_by_family)
        self._shortened: dict[tuple[object, ...], Obstacle] = {}

    def _vehicles_by_family(self, test: str, grouping: str) -> dict[int, BlockIndex]:
        able = list(map(self.obligations.scopes[test].may_represent_others, self.obligations.project.parts))
        return index_by_family(self.obligations.families(grouping), np.flatnonzero(able))

    def vehicles_for(self, test: str, grouping: str, product: Part) -> list[Part]:
        """Every part that can be built and stands for the product, itself first."""
        obligations = self.obligations
        similar = vehicles_on(
            self._by_family(test, grouping), obligations.families(grouping), obligations.index[product]
        )
        others = [obligations.project.parts[one] for one in similar.tolist()]
        named = [product, *obligations.by_judgment(test, grouping, product)]
        return list(dict.fromkeys([*filter(obligations.scopes[test].may_build, named), *others]))

    def _at_condition(self, sizer: Sizer, index: int, vehicle: Part, product: Part) -> Obstacle | None:
        need, obstacle = sizer.need(index, vehicle, product), sizer.obstacle(index, vehicle, product)
        if not need.too_long or obstacle is not need.obstacle:
            return obstacle
        alike = (
            sizer,
            index,
            sizer.as_member(product),
            sizer.as_vehicle(vehicle),
            *map(vehicle.values.get, RATING_ATTRIBUTES),
        )
        if alike not in self._shortened:
            self._shortened[alike] = shorten(sizer, index, vehicle, product)
        return self._shortened[alike]

    def _obstacle(self, test: str, grouping: str, product: Part) -> Obstacle:
        if above_rating := self.obligations.above_rating(product):
            return above_rating
        scope = self.obligations.scopes[test]
        vehicles = [product] if scope.may_build(product) else self.vehicles_for(test, grouping, product)
        if not vehicles:
            clauses = self.obligations.similarity[grouping].clauses
            unknown = " and ".join(clause.attribute for clause in clauses if clause.attribute not in product.values)
            return Obstacle(
                f"it may not be a vehicle, and no other part stands for it under {grouping}",
                f"give {unknown}" if unknown else "let it be a vehicle, or add a test chip that stands for it",
            )
        found = {
            condition.name: obstacle
            for index, condition in enumerate(scope.sizer.test.conditions)
            if (obstacle := self._at_condition(scope.sizer, index, vehicles[0], product))
        }
        on = "on the product itself" if vehicles[0] is product else f"on {vehicles[0].id}"
        reasons = "; ".join(f"at {name}, {obstacle.reason}" for name, obstacle in found.items())
        remedies = {obstacle.remedy: name for name, obstacle in reversed(found.items())}
        return Obstacle(
            f"no vehicle can serve it at any condition; {on}: {reasons}",
            "; or ".join(
                f"for {name}, {remedy}" if len(found) > 1 else remedy for remedy, name in reversed(remedies.items())
            ),
        )

    def record(self, obligation: Obligation) -> Unmet:
        product, test, grouping = obligation
        obstacle = self._obstacle(test, grouping, self.obligations.project.part[product])
        return Unmet(product=product, test=test, grouping=grouping, reason=obstacle.reason, remedy=obstacle.remedy)
