"""The grouping review. review.json is this model."""

from qualplan.schema.plan import Optimality
from qualplan.schema.published import Published
from qualplan.schema.recorded.rules import DecisionUsed, GroupingUsed
from qualplan.schema.records import Record


class ReviewedGroup(Record):
    runs: list[str]
    vehicle: str
    covers: dict[str, list[str]]
    why: list[str]  # why the vehicle is the worst case, clause by clause
    alternatives: list[str]  # the first few vehicles that could take these runs whole
    alternative_count: int


class Alone(Record):
    grouping: str
    why: str
    products: list[str]


class NearMiss(Record):
    """A vehicle that another one would stand for, but for one clause."""

    grouping: str
    product: str
    vehicle: str
    attribute: str
    product_value: str
    vehicle_value: str
    rule: str


class Typo(Record):
    attribute: str
    value: str
    products: list[str]
    resembles: str
    resembles_count: int


class ClauseCost(Record):
    grouping: str
    attribute: str
    rule: str
    runs: int  # of the tests that use the grouping
    runs_without: int
    cost: int
    exact: bool


class Review(Published):
    optimality: Optimality
    groupings: dict[str, GroupingUsed]
    groups: list[ReviewedGroup]
    alone: list[Alone]
    near_misses: list[NearMiss]
    typos: list[Typo]
    clause_costs: list[ClauseCost]
    decisions: list[DecisionUsed]
    unmet: int
