"""Lays one file over another: key by key at any depth, a list whole, and null removes. Results add up."""

from dataclasses import replace

from qualplan.diagnostics import suggest
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.problems import Problems
from qualplan.schema.recorded.rules import Override
from qualplan.schema.records import Finding

_NOT_RULES = {"format", "title", "document", "source", "note", "status"}
_MAY_BE_BARE = {"products", "test_chips"}  # `P1:` alone is a product of which nothing is known


class Overrider:
    def __init__(self, sources: Sources, problems: Problems) -> None:
        self.sources = sources
        self.problems = problems
        self.overrides: list[Override] = []

    def lay(self, base: Node, top: Node, path: tuple[str, ...] = ()) -> Node:
        entries = dict(base.entries)
        for key, new in top.entries.items():
            here, old = (*path, key), entries.get(key)
            if old is None or old.value is None:
                self._add(entries, here, new)
            elif here == ("results",) and new.value is not None:
                entries[key] = replace(new, value=old.items + new.items)
            elif isinstance(old.value, dict) and isinstance(new.value, dict):
                entries[key] = self.lay(old, new, here)
            elif key == "sample" and old.value == "none" and isinstance(new.value, dict):
                one_unit = {name: Node("1", old.place) for name in ("lots", "per_lot")}
                entries[key] = self.lay(replace(old, value=one_unit), new, here)
            elif new.blank:
                # An emptied section must not silently remove a pack's tests.
                if path:
                    self.problems.error(new.key, f"'{key}' has no value", "give one, or write null to remove it")
            else:
                self._record(here, old, new)
                entries[key] = new
                if new.value is None:
                    del entries[key]
                if here == ("results",):
                    message = f"{self.sources.name_of(new.key)} removes every earlier result, failures too."
                    self.problems.warnings.append(Finding(code="results-removed", message=message))
        return replace(top, value=entries)

    def _add(self, entries: dict[str, Node], path: tuple[str, ...], new: Node) -> None:
        if new.value is None and len(path) == 2 and path[0] not in _NOT_RULES | _MAY_BE_BARE | {"policy"}:
            self.problems.error(new.key, f"there is no '{path[1]}' in {path[0]} to remove", suggest(path[1], entries))
            return
        entries[path[-1]] = new
        if len(path) > 2 and new.value is not None:
            self._record(path, None, new)

    def _record(self, path: tuple[str, ...], old: Node | None, new: Node) -> None:
        if path[0] == "attributes" and old and str(old.find(["type"])) == str(new):
            return  # declared again, as it was
        if path[0] == "attributes" and path[-1] in ("confidential", "withheld"):
            return
        if path[0] not in _NOT_RULES and (old is None or str(old) != str(new)):
            self.overrides.append(
                Override(
                    key=".".join(path),
                    old=None if old is None else str(old),
                    new=None if new.value is None else str(new),
                    file=self.sources.name_of(new.key),
                    line=new.key.line,
                )
            )
