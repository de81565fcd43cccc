"""Finds the test that a result names: by its own name first, and then by an alias."""

from functools import cache
from typing import NamedTuple

from qualplan.diagnostics import BadValue, suggest
from qualplan.reading.definitions import Definitions
from qualplan.reading.namespaces import Namespaces
from qualplan.schema.values import fold


class Named(NamedTuple):
    test: str
    condition: str | None = None  # that an alias implies


class Aliases:
    def __init__(self, definitions: Definitions, namespaces: Namespaces, pack_of_test: dict[str, str]) -> None:
        self._known = definitions.written("tests")
        self._namespaces = namespaces
        self._aliases: dict[str, set[Named]] = {}
        for test, rule in definitions.tests.items():
            for alias, condition in rule.aliases.items():
                for spelling in (alias, f"{pack_of_test.get(test)}/{alias}"):
                    self._aliases.setdefault(fold(spelling), set()).add(Named(test, condition))
        self.find = cache(self._find)

    def _find(self, name: str) -> Named:
        if (test := self._namespaces.resolve("tests", name)) in self._known:
            return Named(test)
        matches = sorted(self._aliases.get(fold(name), ()), key=lambda named: named.test)
        if len({named.test for named in matches}) > 1:
            raise BadValue(
                f"'{name}' is an alias of several tests", f"write {' or '.join(one.test for one in matches)}"
            )
        if not matches:
            raise BadValue(f"there is no test '{name}'", suggest(name, self._known))
        return matches[0]
