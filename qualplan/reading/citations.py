"""A result that cites an earlier report whole: the tests and groupings that it speaks for."""

from collections.abc import Sequence

from qualplan.diagnostics import BadValue, suggest
from qualplan.reading.aliases import Aliases
from qualplan.reading.definitions import Definitions
from qualplan.reading.namespaces import Namespaces
from qualplan.schema.decisions import Decision
from qualplan.schema.results import Citation, ResultEntry
from qualplan.schema.selectors import with_extensions
from qualplan.schema.stress_tests import with_parts
from qualplan.schema.values import says_nothing

_FIGURES = ("condition", "level", "duration", "failures")


class Citations:
    def __init__(
        self, definitions: Definitions, namespaces: Namespaces, aliases: Aliases, decisions: Sequence[Decision]
    ) -> None:
        self.definitions = definitions
        self.namespaces = namespaces
        self.aliases = aliases
        self.decisions = decisions

    def _judgments(self, entry: ResultEntry) -> list[Decision]:
        return [decision for decision in self.decisions if decision.vehicle == entry.vehicle]

    def is_bare_reference(self, entry: ResultEntry) -> bool:
        """Only a number and a part that a judgment names, as a maker's report lists its reference parts."""
        return entry.model_fields_set <= {"id", "vehicle", "date", "source", "note"} and bool(self._judgments(entry))

    def _grouping(self, name: str) -> str:
        known = self.definitions.written("groupings")
        if (grouping := self.namespaces.resolve("groupings", name)) not in known:
            raise BadValue(f"there is no grouping '{name}'", suggest(name, known))
        return grouping

    def _subjects(self, entry: ResultEntry) -> list[tuple[Sequence[str], Sequence[str]]]:
        """Pairs of tests and groupings. Either may be empty, for all."""
        tests = [self.aliases.find(name).test for name in filter(None, (entry.test, *entry.tests))]
        groupings = with_extensions(map(self._grouping, entry.groupings), self.definitions.groupings)
        if tests or groupings:
            return [(with_parts(tests, self.definitions.tests), groupings)]
        if judgments := self._judgments(entry):
            return [(decision.tests, decision.groupings) for decision in judgments]
        raise BadValue("a cited report must say what it covers", "add tests or groupings")

    def by_test(self, entry: ResultEntry) -> dict[str, Citation]:
        if figures := [key for key in _FIGURES if getattr(entry, key) is not None]:
            raise BadValue(
                f"it gives its {figures[0]}, and 'lots' is missing", "add lots, or cite the report with no figures"
            )
        if entry.report and says_nothing(entry.report):
            raise BadValue(f"'{entry.report}' names no report", "give the report's number")
        covered: dict[str, set[str]] = {}
        for tests, groupings in self._subjects(entry):
            for name, test in self.definitions.tests.items():
                own = {grouping for grouping in test.groupings if grouping in groupings or not groupings}
                if own and (name in tests or not tests):
                    covered.setdefault(name, set()).update(own)
        if not covered:
            raise BadValue("none of its tests has any of its groupings", "check both")
        return {test: Citation(entry.report or entry.id, tuple(sorted(own))) for test, own in covered.items()}
