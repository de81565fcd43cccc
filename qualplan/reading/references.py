"""Checks what one definition says of another: that names exist, and that types and units agree."""

from collections.abc import Iterable
from dataclasses import replace

from qualplan.diagnostics import BadValue, Place, suggest
from qualplan.reading.definitions import Definitions
from qualplan.reading.files.nodes import Node
from qualplan.reading.namespaces import REFERENCES
from qualplan.reading.problems import Problems
from qualplan.schema.burn_in import BurnIn
from qualplan.schema.conditions import Condition
from qualplan.schema.history import Monitoring
from qualplan.schema.inputs import BUILT_IN
from qualplan.schema.lab import Schedule
from qualplan.schema.selectors import AttributeDefinition, Grouping, Selector, lineage
from qualplan.schema.stress_tests import StressTest
from qualplan.schema.stresses import Stress
from qualplan.schema.values import parse_margin, parse_value
from qualplan.units import DIMENSIONS

Path = tuple[str | int, ...]


class References:
    def __init__(self, definitions: Definitions, problems: Problems) -> None:
        self.definitions = definitions
        self.problems = problems

    def place(self, path: Path) -> Place:
        node = self.definitions.root.find(path)
        return node.place if isinstance(node.value, str) else node.key

    def error(self, path: Path, cause: str, fix: str) -> None:
        subject = ".".join(step for step in path[:2] if isinstance(step, str))
        self.problems.error(self.place(path), f"{subject}: {cause}", fix)

    def name(self, section: str, name: str, path: Path) -> None:
        known = self.definitions.written(section)
        if name not in known:
            self.error(path, f"there is no '{name}' in {section}", suggest(name, known, f"define it under {section}"))

    def attribute(self, name: str, path: Path, types: Iterable[str] = (), use: str = "") -> AttributeDefinition | None:
        self.name("attributes", name, path)
        attribute = self.definitions.attributes.get(name)
        if attribute and use and attribute.type not in types:
            self.error(
                path, f"{use} cannot be used on {name}, which is {attribute.type}", "change the clause or the type"
            )
            return None
        return attribute

    def check_all(self) -> None:
        for name, attribute in self.definitions.attributes.items():
            if attribute.defaults_to:
                self.attribute(
                    attribute.defaults_to, ("attributes", name, "defaults_to"), [attribute.type], "defaults_to"
                )
        for name, grouping in self.definitions.groupings.items():
            self.grouping(grouping, ("groupings", name))
        for name, mechanism in self.definitions.mechanisms.items():
            self.stresses(mechanism.use, ("mechanisms", name, "use"))
            for index, term in enumerate(mechanism.acceleration):
                self.selector(term.applies_to, ("mechanisms", name, "acceleration", index, "applies_to"))
        for name, application in self.definitions.applications.items():
            for key, parts in (("phases", application.phases), ("cycles", application.cycles)):
                for index, part in enumerate(parts):
                    self.stresses(part.stresses, ("applications", name, key, index))
        for name, test in self.definitions.tests.items():
            self.test(test, ("tests", name))
        for name, rule in self.definitions.burn_in.items():
            self.burn_in(rule, ("burn_in", name))

    def burn_in(self, rule: BurnIn, path: Path) -> None:
        self.selector(rule.applies_to, (*path, "applies_to"))
        if rule.reference_area:
            self.attribute(rule.area, (*path, "area"), ["area"], "area")
        if rule.mechanism and rule.use:
            self.name("mechanisms", rule.mechanism, (*path, "mechanism"))
            self.stresses(rule.use.stresses, (*path, "use"))

    def _extension(self, grouping: Grouping, path: Path) -> None:
        here, groupings = (*path, "extends"), self.definitions.groupings
        if grouping.extends and not self.place(here).file.startswith(BUILT_IN):
            self.name("groupings", grouping.extends, here)
            if groupings[lineage(str(path[1]), groupings)[-1]].extends == path[1]:
                self.error(here, "groupings extend one another in a circle", "remove one link")
        near = grouping.near
        for name in (*near.same, *(name for names in near.may_differ for name in names)) if near else ():
            self.attribute(name, (*path, "near"))

    def grouping(self, grouping: Grouping, path: Path) -> None:
        self._extension(grouping, path)
        for index, name in enumerate(grouping.same):
            self.attribute(name, (*path, "same", index))
        for kind, types in (
            ("at_least", [*DIMENSIONS, "flag"]),
            ("at_most", [*DIMENSIONS, "flag"]),
            ("includes", ["set"]),
        ):
            for index, name in enumerate(getattr(grouping, kind)):
                self.attribute(name, (*path, kind, index), types, kind)
        for name, tolerance in grouping.within.items():
            if attribute := self.attribute(name, (*path, "within", name), DIMENSIONS, "within"):
                for side, text in tolerance:
                    with self.problems.at(self.place((*path, "within", name, side)), name):
                        parse_margin(text, attribute)

    def selector(self, selector: Selector | None, path: Path) -> None:
        if selector is None:
            return
        self.selector(selector.unless, (*path, "unless"))
        for index, alternative in enumerate(selector.any_of):
            self.selector(alternative, (*path, "any_of", index))
        for name, comparison in selector.attributes.items():
            for kind, written in comparison:
                if written is not None:
                    texts = [written] if isinstance(written, str) else written
                    self.comparison(name, kind, texts, (*path, name))

    def selector_at(self, selector: Selector, node: Node) -> None:
        """One that is not in the layered file, as in a pack's heading."""
        elsewhere = replace(self.definitions.root, value=self.definitions.root.entries | {"pack": node})
        References(replace(self.definitions, root=elsewhere), self.problems).selector(selector, ("pack",))

    def comparison(self, name: str, kind: str, texts: Iterable[str], path: Path) -> None:
        types = ["set"] if kind == "includes" else DIMENSIONS
        use = "" if kind in ("one_of", "none_of") else kind
        attribute = self.attribute(name, path, types, use)
        if not attribute:
            return
        for text in texts:
            if name == "applications":
                self.name("applications", text, path)
            with self.problems.at(self.place((*path, kind)), name):
                parse_value(text, attribute)

    def chambers(self, schedule: Schedule | None) -> None:
        if schedule is None:
            return
        for name, test in self.definitions.tests.items():
            if test.chamber and test.chamber not in schedule.chambers:
                cause = f"there is no '{test.chamber}' in schedule.chambers"
                self.error(("tests", name, "chamber"), cause, suggest(test.chamber, schedule.chambers))

    def monitoring(self, monitoring: Monitoring | None) -> None:
        if monitoring is None:
            return
        for index, name in enumerate(monitoring.tests):
            self.name("tests", name, ("monitoring", "tests", index))
        for index, name in enumerate(monitoring.family):
            self.name("attributes", name, ("monitoring", "family", index))

    def stresses(self, stresses: dict[str, Stress], path: Path) -> None:
        for stress, level in stresses.items():
            if level.attribute:
                attribute = self.attribute(level.attribute, (*path, stress, "from"), DIMENSIONS, "from")
                for key, figure in (("plus", level.plus), ("at_most", level.at_most)):
                    if attribute and figure and figure.unit != ("MV/cm" if level.per else attribute.unit):
                        cause = f"{key} is {figure}, which is not in the unit of {level.attribute}"
                        self.error((*path, stress, key), cause, f"give it in {attribute.unit or 'plain numbers'}")
            if level.per:
                self.attribute(level.per, (*path, stress, "per"), ["length"], "per")

    def test(self, test: StressTest, path: Path) -> None:
        for key, section in REFERENCES.items():
            names = getattr(test, key) or ()
            names = (names,) if isinstance(names, str) else names
            for index, name in enumerate(names):
                self.name(section, name, (*path, key, index))
                if name in names[:index]:
                    self.error((*path, key, index), f"'{name}' is listed twice", "keep one of them")
        self.selector(test.applies_to, (*path, "applies_to"))
        for index, condition in enumerate(test.conditions):
            here = (*path, "conditions", index)
            self.selector(condition.applies_to, (*here, "applies_to"))
            self.stresses(condition.stresses, here)
            for key, rule in condition.derived.items():
                self.attribute(rule.attribute, (*here, key, "from"), ["temperature"], "from")
            if condition.name in [earlier.name for earlier in test.conditions[:index]]:
                self.error(here, f"two conditions are named '{condition.name}'", "rename one")
            with self.problems.at(self.place(here), f"tests.{path[1]}, condition {condition.name}"):
                self.condition(test, condition)

    def condition(self, test: StressTest, condition: Condition) -> None:
        mechanisms = {
            name: self.definitions.mechanisms[name] for name in test.mechanisms if name in self.definitions.mechanisms
        }
        units = {"cycles" if mechanism.acts == "cycles" else "h" for mechanism in mechanisms.values()}
        lengths = [condition.standard]
        for limits in (test, condition):
            lengths += [limits.min_duration, limits.max_duration, *(limits.readouts or ())]
        if len(units | {length.unit for length in lengths if length}) > 1:
            raise BadValue(
                "hours and cycles are mixed", "give its mechanisms, standard, readouts and limits in one of them"
            )
        for name, mechanism in mechanisms.items():
            if test.demonstrate and not mechanism.spread:
                raise BadValue(f"demonstrate needs the spread of {name}", "give it weibull_shape or lognormal_sigma")
            if (test.failure_rate or test.early_life) and mechanism.acts == "cycles":
                raise BadValue(f"a failure rate is per hour, and {name} acts on cycles", "use demonstrate")
            if mechanism.acts == "powered" and not (condition.powered or condition.results_only):
                raise BadValue(f"{name} acts only when powered, and this condition is not", "add powered: true")
