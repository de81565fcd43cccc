"""Each family as points on its two most telling axes, with the reach of its vehicles."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from qualplan.audit.review.differences import known_values
from qualplan.audit.review.wording import Wording, in_turn
from qualplan.grouping.families import ALONE
from qualplan.grouping.similarity import Clause
from qualplan.qualification.choices import Choices, ChosenRun
from qualplan.qualification.obligations import Obligations
from qualplan.schema.parts import Part
from qualplan.schema.review import Axis, Family, FamilyPoint, Span

_RIVALS_COMPARED = 20  # the vehicles that cover the most

_MemberRole = Literal["member", "judged", "uncovered"]


@dataclass
class _Relatives:
    """One family's share of the plan."""

    products: set[Part] = field(default_factory=set)
    runs: dict[Part, list[ChosenRun]] = field(default_factory=dict)  # by vehicle
    judged: dict[Part, set[str]] = field(default_factory=dict)  # the vehicles that stand for a product by judgment
    uncovered: dict[Part, set[str]] = field(default_factory=dict)  # the tests that a product lacks


def _reach(clause: Clause, vehicle: Part) -> Span:
    value = vehicle.number(clause.attribute) or 0.0
    if clause.kind == "at_least":
        return Span(high=value)
    if clause.kind == "at_most":
        return Span(low=value)
    low, high = clause.window(value)
    return Span(low=low if math.isfinite(low) else None, high=high if math.isfinite(high) else None)


class FamilyMapper:
    """For one grouping."""

    def __init__(self, obligations: Obligations, choices: Choices, grouping: str) -> None:
        self.obligations = obligations
        self.project = obligations.project
        self.choices = choices
        self.grouping = grouping
        self.similarity = obligations.similarity[grouping]
        self.wording = Wording(self.project)

    def _family_of(self, part: Part) -> int:
        return self.obligations.families(self.grouping).family.item(self.obligations.index[part])

    def _relatives(self) -> list[_Relatives]:
        by_family: dict[int, _Relatives] = {}

        def relatives_of(part: Part) -> _Relatives:
            family = self._family_of(part)
            if family not in by_family:
                by_family[family] = _Relatives()
            return by_family[family]

        for run in self.choices.runs:
            if members := run.covers.get(self.grouping):
                relatives_of(run.vehicle).runs.setdefault(run.vehicle, []).append(run)
            for member in members or []:
                relatives = relatives_of(member)
                relatives.products.add(member)
                is_judged = run.vehicle in self.obligations.by_judgment(run.test, self.grouping, member)
                if is_judged and not self.similarity.stands_for(run.vehicle, member):
                    relatives.judged.setdefault(member, set()).add(run.vehicle.id)
        for gap in self.choices.unmet:
            if gap.grouping == self.grouping:
                product = self.project.part[gap.product]
                relatives_of(product).products.add(product)
                relatives_of(product).uncovered.setdefault(product, set()).add(gap.test)
        return [relatives for family, relatives in sorted(by_family.items()) if family != ALONE]

    def _varying(self, parts: list[Part]) -> list[Clause]:
        """The clauses in which the parts differ, those with the most values first."""
        counts = {
            clause: len(known_values(parts, clause.attribute))
            for clause in self.similarity.clauses
            if clause.kind != "same"
        }
        return sorted((clause for clause in counts if counts[clause] > 1), key=lambda clause: -counts[clause])

    def _axes(self, varying: list[Clause]) -> list[Clause]:
        by_attribute: dict[str, Clause] = {}
        for clause in varying:
            definition = self.project.attributes[clause.attribute]
            if definition.type not in ("set", "flag") and not definition.withheld:
                by_attribute.setdefault(clause.attribute, clause)
        return list(by_attribute.values())[:2]

    def _why_own_runs(self, vehicle: Part, relatives: _Relatives, rivals: list[Part], axes: list[Clause]) -> str | None:
        """Only where the drawing would not show it: another vehicle in the same tests reaches this one on the axes."""
        tests = {run.test for run in relatives.runs[vehicle]}
        reaching = [
            rival
            for rival in rivals
            if rival is not vehicle
            and tests <= {run.test for run in relatives.runs[rival]}
            and all(axis.holds(rival, vehicle) for axis in axes)
        ]
        if not reaching:
            return None
        rival = min(reaching, key=lambda rival: len(self.similarity.failing(rival, vehicle)))
        if failing := [clause for clause in self.similarity.clauses if not clause.holds(rival, vehicle)]:
            return "for its " + in_turn([self.wording.difference(clause, rival, [vehicle]) for clause in failing], 2)
        if any(vehicle in self.obligations.scopes[test].pinned for test in tests):
            return "as it is pinned"
        if all(len(run.covers) > 1 for run in relatives.runs[vehicle]):
            return None  # it is tested for another grouping's sake
        return "as no other run can serve its products"

    def _is_incidental(self, vehicle: Part, relatives: _Relatives, rivals: list[Part]) -> bool:
        """It is tested for another grouping's sake, and in this one other vehicles would do all that it does."""

        def can_take_over(rival: Part, run: ChosenRun) -> bool:
            return (
                rival is not vehicle
                and any(own.test == run.test for own in relatives.runs.get(rival, []))
                and all(self.similarity.stands_for(rival, member) for member in run.covers[self.grouping])
            )

        return all(
            len(run.covers) > 1 and any(can_take_over(rival, run) for rival in rivals)
            for run in relatives.runs[vehicle]
        )

    def _busiest_first(self, relatives: _Relatives) -> list[Part]:
        def covered(vehicle: Part) -> int:
            return sum(len(run.covers[self.grouping]) for run in relatives.runs[vehicle])

        return sorted(relatives.runs, key=lambda vehicle: (-covered(vehicle), vehicle.id))

    def _leave_out_incidental_vehicles(self, relatives: _Relatives) -> None:
        """They are drawn as members, so that the squares are the family's worst cases."""
        vehicles = self._busiest_first(relatives)
        for vehicle in reversed(vehicles):
            if self._is_incidental(vehicle, relatives, vehicles[:_RIVALS_COMPARED]):
                del relatives.runs[vehicle]

    def _vehicles(self, relatives: _Relatives, axes: list[Clause]) -> Iterator[FamilyPoint]:
        vehicles = self._busiest_first(relatives)
        for vehicle in vehicles:
            is_the_main_one = vehicle is vehicles[0]
            why = None if is_the_main_one else self._why_own_runs(vehicle, relatives, vehicles[:_RIVALS_COMPARED], axes)
            yield FamilyPoint(
                role="own-runs" if why else "vehicle",
                parts=[vehicle.id],
                values=[vehicle.number(axis.attribute) or 0.0 for axis in axes],
                reach=[_reach(axis, vehicle) for axis in axes],
                why=why and f"needs its own runs, {why}",
            )

    def _role(self, product: Part, relatives: _Relatives) -> tuple[_MemberRole, str | None]:
        if tests := relatives.uncovered.get(product):
            return "uncovered", f"not covered in {in_turn(sorted(tests))}"
        if vehicles := relatives.judged.get(product):
            return "judged", f"by judgment, on {in_turn(sorted(vehicles))}"
        return "member", None

    def _members(self, relatives: _Relatives, axes: list[Clause]) -> Iterator[FamilyPoint]:
        alike: dict[tuple[tuple[float, ...], _MemberRole, str | None], list[str]] = {}
        for product in sorted(relatives.products, key=lambda part: part.id):
            role, why = self._role(product, relatives)
            if role != "member" or product not in relatives.runs:
                values = tuple(product.number(axis.attribute) or 0.0 for axis in axes)
                alike.setdefault((values, role, why), []).append(product.id)
        for (values, role, why), names in alike.items():
            yield FamilyPoint(role=role, parts=names, values=list(values), why=why)

    def _family(self, relatives: _Relatives) -> Family:
        self._leave_out_incidental_vehicles(relatives)
        parts = [*relatives.products, *relatives.runs]
        varying = self._varying(parts)
        axes = self._axes(varying)
        return Family(
            grouping=self.grouping,
            shared={
                clause.attribute: self.wording.values(clause.attribute, parts[:1])[0]
                for clause in self.similarity.clauses
                if clause.kind == "same"
            },
            products=len(relatives.products),
            axes=[
                Axis(attribute=axis.attribute, kind=axis.kind, unit=self.project.attributes[axis.attribute].unit)
                for axis in axes
            ],
            also_differ_in=list(dict.fromkeys(clause.attribute for clause in varying if clause not in axes)),
            points=[*self._vehicles(relatives, axes), *self._members(relatives, axes)],
        )

    def families(self) -> list[Family]:
        """Those with more than one product, the largest first."""
        families = [self._family(relatives) for relatives in self._relatives() if len(relatives.products) > 1]
        return sorted(families, key=lambda family: -family.products)
