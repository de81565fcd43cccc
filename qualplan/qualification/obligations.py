"""Who owes which test, and who may be its vehicle."""

import copy
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple, Self

from qualplan.diagnostics import Diagnostic, InputError, Place
from qualplan.grouping.families import Families
from qualplan.grouping.similarity import Clause, similarity_of
from qualplan.qualification.evidence.ledger import Ledger
from qualplan.schema.project import Part, Project
from qualplan.schema.selection import attributes_of, selects
from qualplan.sizing.ratings import HEAT_ATTRIBUTES, RATING_ATTRIBUTES, mission_above_rating
from qualplan.sizing.sizer import ByValues, Sizer


class Obligation(NamedTuple):
    product: str
    test: str
    grouping: str


@dataclass(frozen=True)
class Scope:
    """One test across the project."""

    sizer: Sizer
    applies: ByValues[bool | None]
    members: list[Part]  # the products that owe it
    pinned: list[Part]
    forbidden: frozenset[Part]

    @property
    def groupings(self) -> list[str]:
        return sorted(self.sizer.test.groupings)

    def may_build(self, vehicle: Part) -> bool:
        return vehicle.buildable and vehicle not in self.forbidden and self.applies(vehicle) is not False

    def may_represent_others(self, vehicle: Part) -> bool:
        return self.may_build(vehicle) and self.applies(vehicle) is True


class Obligations:
    def __init__(self, project: Project) -> None:
        self.project = project
        self.scopes = {name: self._scope(name) for name in sorted(project.tests)}
        used = sorted({grouping for test in project.tests.values() for grouping in test.groupings})
        self.similarity = {name: similarity_of(project.groupings[name], project.attributes) for name in used}
        self.above_rating = ByValues(
            ["applications", *HEAT_ATTRIBUTES, *RATING_ATTRIBUTES], partial(mission_above_rating, project)
        )
        self._families: dict[str, Families] = {}
        self._excused: dict[Obligation, str] = {}
        self.judged: dict[tuple[str, str], dict[Part, list[Part]]] = {}  # by test and grouping: product, vehicles
        self.idle_decisions: list[int] = []
        self._apply_decisions()

    def _scope(self, name: str) -> Scope:
        project, selector = self.project, self.project.tests[name].applies_to
        applies = ByValues(attributes_of(selector), lambda part: selects(selector, part, project.attributes))
        members = list(project.products)
        if pack := project.pack_of_test.get(name):
            members = [part for part in members if (named := part.names("standards")) is None or pack in named]
        if selector:
            members = [part for part in members if applies(part) is not False]
        if project.policy.scope == "changes":
            calling = {one.entry.id for one in project.changes if name in one.kind.tests}
            members = [part for part in members if calling.intersection(part.names("changes") or ())]
        decisions = [decision for decision in project.decisions if decision.concerns(name)]
        pinned = [project.part[part] for part in sorted({part for decision in decisions for part in decision.pin})]
        forbidden = frozenset(project.part[part] for decision in decisions for part in decision.forbid)
        return Scope(Sizer(project, name), applies, members, pinned, forbidden)

    def _apply_decisions(self) -> None:
        for index, decision in enumerate(self.project.decisions):
            parts, acted = {self.project.part[name] for name in decision.waive + decision.similar}, False
            for test, grouping in self.tests_and_groupings() if parts else ():
                if not decision.concerns(test, grouping) or (decision.similar and self.similarity[grouping].self_only):
                    continue
                for product in parts.intersection(self.scopes[test].members):
                    acted = True
                    if decision.vehicle:
                        vehicles = self.judged.setdefault((test, grouping), {}).setdefault(product, [])
                        vehicles.append(self.project.part[decision.vehicle])
                    else:
                        self._excused[Obligation(product.id, test, grouping)] = decision.reason
            if parts and not acted:
                self.idle_decisions.append(index)

    def tests_and_groupings(self) -> Iterator[tuple[str, str]]:
        return ((test, grouping) for test, scope in self.scopes.items() for grouping in scope.groupings)

    @cached_property
    def ledger(self) -> Ledger:
        return Ledger(self)

    @cached_property
    def waived(self) -> dict[Obligation, str]:
        """With the reasons. What a result covers needs no waiver."""
        excused = dict(self._excused)
        for change in self.project.changes:
            for test, reason in change.omitted.items():
                scope = self.scopes[test]
                for product in scope.members:
                    own = product.names("changes") or frozenset()
                    if change.entry.id in own and not own & scope.sizer.changes:
                        for grouping in filter(partial(self._omission_holds, test, product), scope.groupings):
                            excused[Obligation(product.id, test, grouping)] = (
                                f"Omitted from {change.entry.id}: {reason}"
                            )
        evidence = {one: self.ledger.of(one.test, one.grouping, self.project.part[one.product]) for one in excused}
        return {one: excused[one] for one, found in evidence.items() if not (found and found.suffices)}

    def _omission_holds(self, test: str, product: Part, grouping: str) -> bool:
        """Omitting a repeat excuses only what the change itself reopens, never a test that was never passed."""
        if self.project.policy.scope == "changes":
            return True
        evidence = self.ledger.of(test, grouping, product)
        return bool(
            evidence and (evidence.suffices or self.ledger.assessors[test].sufficed_before_changes(grouping, product))
        )

    def owing(self, test: str, grouping: str, with_waived: bool = False) -> list[Part]:
        """The members of a test whose obligation under a grouping is neither credited nor waived."""
        members, waived = self.scopes[test].members, {} if with_waived else self.waived
        if credited := self.ledger.credited(test, grouping):
            members = [one for one in members if one not in credited]
        return [one for one in members if (one.id, test, grouping) not in waived] if waived else members

    @cached_property
    def index(self) -> dict[Part, int]:
        return {part: index for index, part in enumerate(self.project.parts)}

    def families(self, grouping: str) -> Families:
        if grouping not in self._families:
            self._families[grouping] = Families(self.similarity[grouping], self.project.parts)
        return self._families[grouping]

    def without_clause(self, grouping: str, clause: Clause) -> Self:
        relaxed, similarity = copy.copy(self), self.similarity[grouping]
        others = tuple(other for other in similarity.clauses if other is not clause)
        relaxed.similarity = self.similarity | {grouping: replace(similarity, clauses=others)}
        relaxed._families = {name: found for name, found in self._families.items() if name != grouping}
        return relaxed

    def by_the_clauses(self, test: str, grouping: str, vehicle: Part, product: Part) -> bool:
        applies = self.scopes[test].applies
        return vehicle is product or (bool(applies(vehicle)) and self.similarity[grouping].stands_for(vehicle, product))

    def by_judgment(self, test: str, grouping: str, product: Part) -> list[Part]:
        return self.judged.get((test, grouping), {}).get(product, [])

    def by_judgment_only(self, test: str, grouping: str, vehicle: Part, product: Part) -> bool:
        accepted = any(one.id == vehicle.id for one in self.by_judgment(test, grouping, product))
        return accepted and vehicle.id != product.id and not self.by_the_clauses(test, grouping, vehicle, product)

    def stands_for(self, test: str, grouping: str, vehicle: Part, product: Part) -> bool:
        return self.by_the_clauses(test, grouping, vehicle, product) or vehicle in self.by_judgment(
            test, grouping, product
        )

    @classmethod
    def checked(cls, project: Project) -> Self:
        """Raises every error that only sizing can find, such as a stress given on one side alone."""
        errors: dict[tuple[Place | None, str], Diagnostic] = {}
        obligations = cls(project)
        for scope in obligations.scopes.values():
            for member in dict.fromkeys(map(scope.sizer.as_member, scope.members)):
                for condition in range(len(scope.sizer.lengths)):
                    try:
                        scope.sizer.need(condition, scope.members[0], member)
                    except InputError as error:
                        for found in error.diagnostics:
                            errors.setdefault((found.place, found.fix), found)
        if errors:
            raise InputError(*errors.values())
        return obligations
