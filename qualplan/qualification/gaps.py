"""Why an obligation is unmet, and what would meet it."""

from qualplan.qualification.eligibility import Eligibility
from qualplan.qualification.obligations import Obligation
from qualplan.qualification.outcomes import Qualification
from qualplan.schema.parts import Part
from qualplan.sizing.ratings import RATING_ATTRIBUTES, Obstacle
from qualplan.sizing.remedies import shorten


class Gaps:
    def __init__(self, qualification: Qualification) -> None:
        self.qualification = qualification
        self.obligations = qualification.obligations
        self._shortened: dict[tuple[object, ...], Obstacle] = {}

    def _at_condition(self, eligibility: Eligibility, index: int, vehicle: Part, product: Part) -> Obstacle | None:
        sizer = eligibility.sizer
        need, obstacle = sizer.need(index, vehicle, product), eligibility.obstacle(index, vehicle, product)
        if not need.too_long or obstacle is not need.obstacle:
            return obstacle
        ratings = map(vehicle.values.get, RATING_ATTRIBUTES)
        alike = (sizer, index, sizer.as_member(product), sizer.as_vehicle(vehicle), *ratings)
        if alike not in self._shortened:
            self._shortened[alike] = shorten(sizer, index, vehicle, product)
        return self._shortened[alike]

    def _no_vehicle(self, grouping: str, product: Part) -> Obstacle:
        clauses = self.obligations.similarity[grouping].clauses
        unknown = " and ".join(clause.attribute for clause in clauses if clause.attribute not in product.values)
        return Obstacle(
            f"it may not be a vehicle, and no other part stands for it under {grouping}",
            f"give {unknown}" if unknown else "let it be a vehicle, or add a test chip that stands for it",
        )

    def _no_condition(self, eligibility: Eligibility, vehicle: Part, product: Part) -> Obstacle:
        obstacles = {
            condition.name: obstacle
            for index, condition in enumerate(eligibility.sizer.test.conditions)
            if not condition.results_only and (obstacle := self._at_condition(eligibility, index, vehicle, product))
        }
        on = "on the product itself" if vehicle is product else f"on {vehicle.id}"
        reasons = "; ".join(f"at {name}, {obstacle.reason}" for name, obstacle in obstacles.items())
        remedies = {obstacle.remedy: name for name, obstacle in reversed(obstacles.items())}
        return Obstacle(
            f"no vehicle can serve it at any condition; {on}: {reasons}",
            "; or ".join(
                f"for {name}, {remedy}" if len(obstacles) > 1 else remedy for remedy, name in reversed(remedies.items())
            ),
        )

    def obstacle(self, obligation: Obligation) -> Obstacle:
        product = self.obligations.project.part[obligation.product]
        if above_rating := self.obligations.above_rating(product):
            return above_rating
        eligibility = self.qualification.eligibility[obligation.test].under_grouping(obligation.grouping)
        vehicles = (
            [product] if eligibility.may_build(product) else eligibility.vehicles_for(obligation.grouping, product)
        )
        if not vehicles:
            return self._no_vehicle(obligation.grouping, product)
        return self._no_condition(eligibility, vehicles[0], product)
