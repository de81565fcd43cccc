"""Finds the test that a result names: by its own name first, then by an alias, its title or a usual name."""

import re
from functools import cache, cached_property
from typing import NamedTuple

from qualplan.diagnostics import BadValue, suggest
from qualplan.reading.definitions import Definitions
from qualplan.reading.namespaces import Namespaces
from qualplan.schema.values import fold
from qualplan.schema.vocabulary import bare, meanings

_BRACKETED = re.compile(r"(.+?)\s*\((.+)\)")


class Named(NamedTuple):
    test: str
    condition: str | None = None  # that an alias implies
    is_by_usual_name: bool = False


class Aliases:
    def __init__(self, definitions: Definitions, namespaces: Namespaces, pack_of_test: dict[str, str]) -> None:
        self._tests = definitions.tests
        self._known = definitions.written("tests")
        self._namespaces = namespaces
        self._aliases: dict[str, set[Named]] = {}
        for test, rule in definitions.tests.items():
            for alias, condition in rule.aliases.items():
                for spelling in (alias, f"{pack_of_test.get(test)}/{alias}"):
                    self._aliases.setdefault(fold(spelling), set()).add(Named(test, condition))
        self.find = cache(self._find)
        self.find_if_any = cache(self._find_if_any)

    @cached_property
    def _by_bare_name(self) -> list[dict[str, set[Named]]]:
        """Names and aliases, and then titles. A pack's name before a test's does not count."""
        names: dict[str, set[Named]] = {}
        titles: dict[str, set[Named]] = {}
        for test, rule in self._tests.items():
            own = {bare(test.rpartition("/")[2]): None} | {bare(alias): one for alias, one in rule.aliases.items()}
            for name, condition in own.items():
                names.setdefault(name, set()).add(Named(test, condition, True))
            if rule.title:
                titles.setdefault(bare(rule.title), set()).add(Named(test, None, True))
        return [names, titles]

    def _by_usual_name(self, name: str) -> set[Named]:
        names, titles = self._by_bare_name
        short = bare(meanings("tests").get(bare(name), ""))
        if matches := names.get(bare(name)) or titles.get(bare(name)) or names.get(short):
            return matches
        if match := _BRACKETED.fullmatch(name[:300]):  # a title with its short name, which must agree
            outside, inside = map(self._by_usual_name, match.groups())
            if {one.test for one in outside} == {one.test for one in inside}:
                return {one for one in outside | inside if one.condition} or inside
        return set()

    def _find(self, name: str) -> Named:
        if (test := self._namespaces.resolve("tests", name)) in self._known:
            return Named(test)
        matches = sorted(self._aliases.get(fold(name)) or self._by_usual_name(name), key=str)
        if len(tests := sorted({named.test for named in matches})) > 1:
            raise BadValue(f"'{name}' is an alias of several tests", f"write {' or '.join(tests)}")
        if not matches:
            raise BadValue(f"there is no test '{name}'", suggest(name, self._known))
        return matches[0]

    def _find_if_any(self, name: str) -> Named | None:
        try:
            return self.find(name)
        except BadValue:
            return None
