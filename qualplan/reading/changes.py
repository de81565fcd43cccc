"""Declared changes: which parts have each, and which tests it calls for."""

from collections.abc import Collection, Iterable, Mapping

from qualplan.diagnostics import BadValue, suggest
from qualplan.reading.definitions import Definitions
from qualplan.reading.files.nodes import Node
from qualplan.reading.layers import Layered
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.references import References
from qualplan.reading.validation import validate
from qualplan.schema.history import Change, ChangeKind, Qualifier
from qualplan.schema.inputs import BUILT_IN
from qualplan.schema.parts import Part, builds_among, with_builds
from qualplan.schema.project import Call, DeclaredChange
from qualplan.schema.selection import in_words, selects
from qualplan.schema.selectors import with_extensions
from qualplan.schema.stress_tests import with_parts


def _mark_parts(change: Change, parts: Mapping[str, Part], references: References, index: int) -> None:
    """Where the selection hangs on an unknown value, a product counts as changed."""
    builds = builds_among(parts.values(), references.definitions.attributes) if change.products else {}
    for position, name in enumerate(change.products):
        if name not in parts and name not in builds:
            references.error(
                ("changes", index, "products", position),
                f"there is no part '{name}'",
                suggest(name, parts, is_a_part=True),
            )
    errors = len(references.problems.errors)
    references.selector(change.applies_to, ("changes", index, "applies_to"))
    if len(references.problems.errors) > errors:
        return
    for part in [parts[name] for name in with_builds(change.products, builds) if name in parts] or parts.values():
        selected = selects(change.applies_to, part, references.definitions.attributes)
        if selected or (selected is None and not part.is_test_chip):
            part.values["changes"] = (part.names("changes") or frozenset()) | {change.id}


def _altered(change: Change, rows: Iterable[ChangeKind], attributes: Collection[str]) -> frozenset[str]:
    """Those declared, else those that the kind is named after: molding-compound alters package.compound."""
    if declared := frozenset(change.alters).union(*(row.alters for row in rows)):
        return declared
    words = f"-{change.kind.rpartition('/')[2].casefold().replace('_', '-')}-"
    return frozenset(name for name in attributes if f"-{name.rpartition('.')[2].replace('_', '-')}-" in words)


def _calls(row: ChangeKind, definitions: Definitions) -> dict[str, Call]:
    reopened = set(with_extensions(row.groupings, definitions.groupings))
    calls: dict[str, Call] = {}
    for listed in row.tests:
        qualifier = row.qualifiers.get(listed) or row.qualifiers.get(listed.rpartition("/")[2]) or Qualifier()
        words = qualifier.words or (f"where {in_words(qualifier.applies_to)}" if qualifier.applies_to else None)
        for name in with_parts([listed], definitions.tests):
            if name in definitions.tests and (name == listed or name not in row.tests):
                own = frozenset(definitions.tests[name].groupings)
                calls[name] = Call(own & reopened or own, qualifier.applies_to, words)
    return calls


def _asks_less(ours: Call | None, packed: Call) -> bool:
    return ours is None or not ours.groupings >= packed.groupings or ours.selector not in (None, packed.selector)


class _Matrix:
    def __init__(self, references: References, layered: Layered) -> None:
        self.references = references
        self.definitions = references.definitions
        self.layered = layered
        self.rows = {
            name: self._row(name, node) for name, node in section_of(self.definitions.root, "change_matrix").items()
        }

    def _row(self, name: str, node: Node) -> ChangeKind | None:
        references, path = self.references, ("change_matrix", name)
        row: ChangeKind | None = validate(ChangeKind, node, f"change_matrix.{name}", references.problems)
        if row is None:
            return None
        for key, section in (("tests", "tests"), ("groupings", "groupings"), ("alters", "attributes")):
            for position, named in enumerate(getattr(row, key)):
                if key != "groupings" or not references.place((*path, key)).file.startswith(BUILT_IN):
                    references.name(section, named, (*path, key, position))
        for test, qualifier in row.qualifiers.items():
            here = (*path, "qualifiers", test)
            references.selector(qualifier.applies_to, here)
            is_listed = any(test in (listed, listed.rpartition("/")[2]) for listed in row.tests)
            if qualifier.applies_to and not is_listed and not references.place(here).file.startswith(BUILT_IN):
                references.error(here, f"'{test}' is not among its tests", suggest(test, row.tests))
        return row

    def names_for(self, kind: str) -> list[str]:
        """A kind that several packs have calls for the tests of each."""
        namespaces = self.layered.namespaces
        rivals = namespaces.rivals("change_matrix", kind)
        return [name for name in rivals if name in self.rows] or rivals or [namespaces.resolve("change_matrix", kind)]

    def dropped(self, name: str, calls: Mapping[str, Call]) -> set[str]:
        """The tests of which the pack's own row asks more."""
        dropped = set()
        for root in self.layered.as_packed.values():
            node = section_of(root, "change_matrix").get(name)
            owner = self.layered.namespaces.owner("change_matrix", name)
            if node and self.layered.as_packed.get(owner or "", root) is root:
                packed = validate(ChangeKind, node, name, Problems())
                asked = _calls(packed, self.definitions) if packed else {}
                dropped |= {test for test, call in asked.items() if _asks_less(calls.get(test), call)}
        return dropped

    def _omitted_with(self, tests: list[str], names: list[str]) -> list[str]:
        """Their parts go with them, but for those that a row names in their own right."""
        listed = {test for name in names if (row := self.rows.get(name)) for test in row.tests}
        whole = with_parts(tests, self.definitions.tests)
        kept = with_parts(listed.intersection(whole).difference(tests), self.definitions.tests)
        return [test for test in whole if test not in kept]

    def omitted(self, change: Change, node: Node, names: list[str], calls: Mapping[str, Call]) -> dict[str, str]:
        omitted: dict[str, str] = {}
        packs = [self.layered.namespaces.owner("change_matrix", name) for name in names]
        for written, reason in node.entries["omit"].entries.items() if "omit" in node.entries else ():
            with self.references.problems.at(reason.key, f"change {change.id}"):
                meant = {written, *(f"{pack}/{written}" for pack in packs)}
                tests = [test for test in calls if meant & {test, f"{self.layered.pack_of_test.get(test)}/{test}"}]
                if not tests:
                    raise BadValue(f"'{written}' is not among its tests to consider", suggest(written, calls))
                if not isinstance(reason.value, str) or not reason.value.strip():
                    raise BadValue(f"omitting {written} needs a written reason", "say why it is not repeated")
                omitted |= dict.fromkeys(self._omitted_with(tests, names), reason.value)
        return omitted

    def declared(self, change: Change, node: Node, index: int) -> DeclaredChange | None:
        names = self.names_for(change.kind)
        self.references.name("change_matrix", names[0], ("changes", index, "kind"))
        rows = [row for name in names if (row := self.rows.get(name))]
        if not rows:
            return None
        calls = {test: call for row in rows for test, call in _calls(row, self.definitions).items()}
        return DeclaredChange(
            entry=change.model_copy(update={"kind": names[0]}) if len(names) == 1 else change,
            kind=min(rows, key=lambda row: row.status == "assumed"),
            calls=calls,
            dropped=frozenset(test for name in names for test in self.dropped(name, calls)),
            omitted=self.omitted(change, node, names, calls),
            alters=_altered(change, rows, self.definitions.attributes),
        )


def read_changes(references: References, layered: Layered, parts: Mapping[str, Part]) -> list[DeclaredChange]:
    matrix, problems = _Matrix(references, layered), references.problems
    changes, seen = [], set()
    for index, node in enumerate(references.definitions.listed("changes", problems)):
        if not (change := validate(Change, node, "changes", problems)):
            continue
        if change.id in seen:
            problems.error(node.place, f"two changes have the id '{change.id}'", "rename one")
        seen.add(change.id)
        if declared := matrix.declared(change, node, index):
            changes.append(declared)
        for position, attribute in enumerate(change.alters):
            references.name("attributes", attribute, ("changes", index, "alters", position))
        _mark_parts(change, parts, references, index)
    return changes
