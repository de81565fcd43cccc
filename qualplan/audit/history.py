"""A new revision of a project, given everything that was tested or planned under the old one."""

from collections.abc import Iterator
from dataclasses import replace

from qualplan.qualification.evidence.standing import differences
from qualplan.schema.parts import Part
from qualplan.schema.plan import Plan
from qualplan.schema.project import Judgment, Project
from qualplan.schema.recorded.runs import Run
from qualplan.schema.results import Assumed, LotRow, Result, ResultEntry
from qualplan.schema.values import fold
from qualplan.search.revisions import same_test
from qualplan.units import Quantity


def as_planned(run: Run) -> str:
    """The id of the result that a run is taken to have given."""
    return f"{run.id} as planned"


class _History:
    def __init__(self, old: Project, plan: Plan, new: Project) -> None:
        self.old = old
        self.plan = plan
        self.new = new
        self.shared = {
            name
            for name, attribute in old.attributes.items()
            if name in new.attributes and new.attributes[name].type == attribute.type
        }
        self.earlier = {(result.id, result.cited and result.test): result for result in old.results}
        self.unchanged = frozenset(
            result.id
            for result in new.results
            if (earlier := self._earlier(result)) and earlier.rows == result.rows
            if earlier.entry.total_failures == result.entry.total_failures
        )

    def _earlier(self, result: Result) -> Result | None:
        """A cited report is one result for each of its tests."""
        return self.earlier.get((result.id, result.cited and result.test))

    def as_it_was(self, part: Part) -> Part:
        """Today's part itself, where nothing has changed. A value that was only respelled is no change."""
        was = replace(part, values={name: value for name, value in part.values.items() if name in self.shared})
        if (now := self.new.part.get(part.id)) is None:
            return was
        for name in differences(was, now):
            is_text = name in was.values and name in now.values and self.old.attributes[name].type in ("text", "set")
            if is_text and fold(self.old.shown(was, name)) == fold(self.new.shown(now, name)):
                was.values[name] = now.values[name]
        return was if differences(was, now) else now

    def _as_it_was_run(self, result: Result) -> Result:
        """On the old vehicle and at the old condition, but for what the new project says of it in as_tested."""
        earlier = self._earlier(result)
        if earlier is None or earlier.vehicle.id != result.vehicle.id:
            return result
        vehicle = self.as_it_was(earlier.vehicle)
        if stated := differences(result.vehicle, self.new.part[vehicle.id]):
            kept = {name: value for name, value in vehicle.values.items() if name not in stated}
            known = {name: value for name, value in result.vehicle.values.items() if name in stated}
            vehicle = replace(vehicle, values=kept | known)
        named_alike = earlier.as_listed and result.as_listed and earlier.condition.name == result.condition.name
        readable = self.shared.issuperset(earlier.condition.attributes)
        return replace(
            result, vehicle=vehicle, condition=earlier.condition if named_alike and readable else result.condition
        )

    def _preconditioning(self, run: Run) -> Iterator[str]:
        """What the run's units went through, as far as the new rules still mean the same by it."""
        for name in run.preconditioning:
            if test := same_test(self.new, self.plan, name):
                was, now = self.old.tests[name].conditions[0], self.new.tests[test].conditions
                if test in self.new.scales or any(
                    (was.name, was.description, was.settings) == (one.name, one.description, one.settings)
                    for one in now
                ):
                    yield test

    def _as_passed(self, run: Run, test: str) -> Result | None:
        vehicle = self.old.part[run.vehicle]
        condition = next(listed for listed in self.old.tests[run.test].conditions if listed.name == run.condition.name)
        if not self.shared.issuperset(condition.attributes):
            return None
        changes = tuple(sorted(vehicle.changes & self.new.change.keys()))
        entry = ResultEntry.model_construct(
            id=as_planned(run), test=test, vehicle=run.vehicle, changes=changes, failures=0
        )
        length = Quantity(run.duration.value, run.duration.unit) if run.duration else None
        rows = (LotRow(None, None, run.sample.per_lot or 1, length, 0),) * (run.sample.lots or 1)
        levels = {
            same_test(self.new, self.plan, name) or name: level.value
            for name, level in run.preconditioning_levels.items()
        }
        assumed = Assumed(self.unchanged, frozenset(self._preconditioning(run)), run.sample.accept, levels)
        return Result(
            entry,
            test,
            self.as_it_was(vehicle),
            condition,
            as_listed=True,
            rows=rows,
            assumed=assumed,
            level=run.level.value if run.level else condition.name,
        )

    def results(self) -> Iterator[Result]:
        yield from map(self._as_it_was_run, self.new.results)
        reported = {(result.test, result.vehicle.id) for result in self.new.results if not self._earlier(result)}
        for run in self.plan.covering:
            test = same_test(self.new, self.plan, run.test)
            if test and (test, run.vehicle) not in reported and (passed := self._as_passed(run, test)):
                yield passed

    def _changed(self, name: str) -> set[str]:
        return set(differences(self.as_it_was(self.old.part[name]), self.new.part[name]))

    def lapsed(self) -> Iterator[Judgment]:
        """Judgments that are carried over word for word, although a part has changed in what the grouping names."""
        made = {(name, old.vehicle, old.reason) for old in self.old.decisions for name in old.similar}
        for decision in self.new.decisions:
            for product in decision.similar:
                if decision.vehicle and (product, decision.vehicle, decision.reason) in made:
                    changed = self._changed(product) | self._changed(decision.vehicle)
                    for test, rule in self.new.tests.items():
                        for grouping in rule.groupings:
                            if decision.concerns(test, grouping) and changed & self.new.groupings[grouping].attributes:
                                yield Judgment(product, decision.vehicle, grouping)


def with_history(old: Project, plan: Plan, new: Project) -> Project:
    """The old plan's runs count as passed, on every vehicle as it was."""
    history = _History(old, plan, new)
    return replace(new, results=tuple(history.results()), lapsed=frozenset(history.lapsed()))
