"""Who owes which test, and who may be its vehicle."""

from dataclasses import dataclass
from functools import cached_property, partial

from qualplan.diagnostics import Diagnostic, InputError, Place, listing
from qualplan.planning.families import Families
from qualplan.planning.findings import Caveat, Findings
from qualplan.planning.ratings import HEAT_ATTRIBUTES, RATING_ATTRIBUTES, mission_above_rating
from qualplan.planning.selection import attributes_of, selects, unknown_in
from qualplan.planning.similarity import similarity_of
from qualplan.planning.sizing import ByValues, Sizer
from qualplan.schema.project import Part, Project


@dataclass(frozen=True)
class Scope:
    """One test across the project."""

    sizer: Sizer
    applies: ByValues[bool | None]
    members: list[Part]  # the products that owe it

    def may_build(self, vehicle: Part) -> bool:
        return vehicle.buildable and self.applies(vehicle) is not False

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

    def _scope(self, name: str) -> Scope:
        project, selector = self.project, self.project.tests[name].applies_to
        applies = ByValues(attributes_of(selector), lambda part: selects(selector, part, project.attributes))
        members = list(project.products)
        if pack := project.pack_of_test.get(name):
            members = [part for part in members if (named := part.names("standards")) is None or pack in named]
        if selector:
            members = [part for part in members if applies(part) is not False]
        return Scope(Sizer(project, name), applies, members)

    @cached_property
    def index(self) -> dict[Part, int]:
        return {part: index for index, part in enumerate(self.project.parts)}

    def families(self, grouping: str) -> Families:
        if grouping not in self._families:
            self._families[grouping] = Families(self.similarity[grouping], self.project.parts)
        return self._families[grouping]

    def stands_for(self, test: str, grouping: str, vehicle: Part, product: Part) -> bool:
        applies = self.scopes[test].applies
        return vehicle is product or (bool(applies(vehicle)) and self.similarity[grouping].stands_for(vehicle, product))

    def check(self) -> None:
        """Raises every error that only sizing can find, such as a stress given on one side alone."""
        errors: dict[tuple[Place | None, str], Diagnostic] = {}
        for scope in self.scopes.values():
            for member in dict.fromkeys(map(scope.sizer.as_member, scope.members)):
                for condition in range(len(scope.sizer.lengths)):
                    try:
                        scope.sizer.need(condition, scope.members[0], member)
                    except InputError as error:
                        for found in error.diagnostics:
                            errors.setdefault((found.place, found.fix), found)
        if errors:
            raise InputError(*errors.values())

    def report_doubts(self, findings: Findings) -> None:
        if not self.project.products:
            findings.add(Caveat("no-products", "The project has no products."))
        owing = {member for scope in self.scopes.values() for member in scope.members}
        if idle := [product.id for product in self.project.products if product not in owing]:
            findings.add(Caveat("owes-nothing", "No test is owed, so nothing is qualified."), idle)
        for name, scope in self.scopes.items():
            selector = scope.sizer.test.applies_to
            for member in scope.members if selector else ():
                if scope.applies(member) is None:
                    text = f"{unknown_in(selector, member)} is unknown, so {name} stays owed."
                    findings.add(Caveat("unknown-value", text), [member.id])
        self._report_unknown_values(findings)

    def _report_unknown_values(self, findings: Findings) -> None:
        chips = [part for part in self.project.parts if part.is_test_chip]
        groupings: dict[str, list[str]] = {}
        lacking: dict[str, set[str]] = {}
        for name, similarity in self.similarity.items():
            scopes = [scope for scope in self.scopes.values() if name in scope.sizer.test.groupings and scope.members]
            parts = {part for scope in scopes for part in (*scope.members, *filter(scope.may_build, chips))}
            for attribute in dict.fromkeys(() if similarity.self_only else (c.attribute for c in similarity.clauses)):
                if unknown := {part.id for part in parts if attribute not in part.values}:
                    groupings.setdefault(attribute, []).append(name)
                    lacking.setdefault(attribute, set()).update(unknown)
        for attribute, names in groupings.items():
            text = f"{attribute} is unknown, so no similarity can be claimed under {listing(names)}."
            findings.add(Caveat("unknown-value", text), lacking[attribute])
