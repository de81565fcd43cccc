"""Which part numbers are one physical part: those of a base part that no known value sets apart."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from qualplan.schema.attributes_read import in_stresses, within
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.selection import attributes_of
from qualplan.schema.selectors import Selector
from qualplan.schema.values import BASE_PART, BUILD_OF, BUILT_IN_ATTRIBUTES, NOT_MATERIAL, is_link

_COMPONENTS = ("process", "die", "package")


def _attributes_that_matter(project: Project) -> list[str]:
    """How a part is made, its heat and ratings, and whatever else a rule reads."""
    rules = [*project.tests.values(), *project.mechanisms.values(), *project.applications.values()]
    names = {name for name in project.attributes if name.partition(".")[0] in _COMPONENTS}
    names.update(BUILT_IN_ATTRIBUTES, in_stresses(rules), *map(attributes_of, within(rules, Selector)))
    names.update(name for scale in project.scales.values() for name in scale.attributes)
    names.update(name for test in project.tests.values() for one in test.conditions for name in one.attributes)
    return sorted((names - NOT_MATERIAL).union(*(grouping.attributes for grouping in project.groupings.values())))


def _build_name(part: Part, is_linked: bool) -> str | None:
    return part.id.removeprefix(str(part.values[BUILD_OF])) if is_linked and BUILD_OF in part.values else None


class OrderingCodes:
    def __init__(self, project: Project) -> None:
        self.project = project
        self._links = [name for name in (BASE_PART, BUILD_OF) if is_link(name, project.attributes)]
        self._linked: dict[tuple[str, object], list[Part]] = {}
        for link in self._links:
            for part in project.parts:
                if link in part.values:
                    self._linked.setdefault((link, part.values[link]), []).append(part)
        self.twins: dict[Part, list[Part]] = {}  # each part is among its own
        for (link, _), parts in self._linked.items():
            by_build: dict[str | None, list[Part]] = {}
            for part in parts if link == BASE_PART else ():
                by_build.setdefault(_build_name(part, BUILD_OF in self._links), []).append(part)
            for alike in by_build.values():
                self.twins |= {part: twins for twins in self._undivided(alike) for part in twins}

    def __bool__(self) -> bool:
        return bool(self._linked)

    @cached_property
    def attributes(self) -> list[str]:
        return _attributes_that_matter(self.project)

    def _undivided(self, parts: list[Part]) -> Iterator[list[Part]]:
        """Where the known values disagree, a part with an unknown one could be either, and so is neither."""
        if len(parts) < 2:
            return
        columns = [[part.values.get(name) for part in parts] for name in self.attributes]
        columns += [[dict(part.made_of).get(kind) for part in parts] for kind in _COMPONENTS]
        disputed = [column for column in columns if len(set(column) - {None}) > 1]
        if not disputed:
            yield parts
            return
        alike: dict[object, list[Part]] = {}
        for part, value in zip(parts, min(disputed, key=lambda column: None in column), strict=True):
            if value is not None:
                alike.setdefault(value, []).append(part)
        for some in alike.values():
            yield from self._undivided(some)

    def with_twins(self, part: Part) -> Sequence[Part]:
        return self.twins.get(part) or (part,)

    def are_one(self, vehicle: Part, product: Part) -> bool:
        """Of two part numbers as they are today."""
        twins = self.twins.get(product)
        return twins is not None and self.twins.get(self.project.part.get(vehicle.id, vehicle)) is twins

    @cached_property
    def sharing_lots(self) -> dict[str, Sequence[str]]:
        """By id, the part numbers on which one lot code is one lot. Builds are so once a result may be of either."""
        sharing = {part.id: [twin.id for twin in twins] for part, twins in self.twins.items()}
        for result in self.project.results if self.project.builds else ():
            today = self.project.part.get(result.vehicle.id, result.vehicle)
            if self.is_of_unknown_build(result.vehicle):
                builds = self.project.builds[str(today.values[BUILD_OF])]
                ids = sorted({name for build in builds for name in sharing.get(build.id, [build.id])})
                sharing |= dict.fromkeys(ids, ids)
        return dict(sharing)

    def lots_key(self, vehicle: Part) -> str:
        return self.sharing_lots.get(vehicle.id, [vehicle.id])[0]

    def is_of_unknown_build(self, tested: Part) -> bool:
        today = self.project.part.get(tested.id, tested)
        return BUILD_OF in self._links and BUILD_OF in today.values and BUILD_OF not in tested.values

    def relatives(self, part: Part) -> Sequence[Part]:
        """The other ordering codes of its base part, and the other builds of its part number."""
        if not self._linked:
            return ()
        linked = (other for link in self._links for other in self._linked.get((link, part.values.get(link)), ()))
        return [other for other in dict.fromkeys(linked) if other.id != part.id]

    def _is_known_to_differ(self, first: Part, second: Part) -> bool:
        ours, theirs = first.values, second.values
        return any(name in ours and name in theirs and ours[name] != theirs[name] for name in self.attributes)

    def may_be_one(self, tested: Part, product: Part) -> bool:
        """For a failure, which only known values keep from the product."""
        today = self.project.part.get(tested.id, tested)
        if not any(link in today.values and today.values[link] == product.values.get(link) for link in self._links):
            return False
        return not (self._is_known_to_differ(tested, product) and self._is_known_to_differ(today, product))
