"""Declared changes: which parts have each, and which tests it calls for."""

from collections.abc import Collection, Mapping

from qualplan.diagnostics import BadValue, suggest
from qualplan.reading.namespaces import Namespaces, section_of
from qualplan.reading.problems import Problems
from qualplan.reading.references import References
from qualplan.reading.validation import validate
from qualplan.schema.history import Change, ChangeKind
from qualplan.schema.parts import Part
from qualplan.schema.project import DeclaredChange
from qualplan.schema.selection import selects


def _mark_parts(change: Change, parts: Mapping[str, Part], references: References, index: int) -> None:
    """Where the selection hangs on an unknown value, a product counts as changed."""
    for position, name in enumerate(change.products):
        if name not in parts:
            references.error(
                ("changes", index, "products", position), f"there is no part '{name}'", suggest(name, parts)
            )
    errors = len(references.problems.errors)
    references.selector(change.applies_to, ("changes", index, "applies_to"))
    if len(references.problems.errors) > errors:
        return
    for part in [parts[name] for name in change.products if name in parts] or parts.values():
        selected = selects(change.applies_to, part, references.definitions.attributes)
        if selected or (selected is None and not part.is_test_chip):
            part.values["changes"] = (part.names("changes") or frozenset()) | {change.id}


def _altered(change: Change, kind: ChangeKind, attributes: Collection[str]) -> frozenset[str]:
    """Those declared, else those that the kind is named after: molding-compound alters package.compound."""
    if declared := frozenset((*change.alters, *kind.alters)):
        return declared
    words = f"-{change.kind.rpartition('/')[2].casefold().replace('_', '-')}-"
    return frozenset(name for name in attributes if f"-{name.rpartition('.')[2].replace('_', '-')}-" in words)


def read_changes(
    references: References, namespaces: Namespaces, parts: Mapping[str, Part], problems: Problems
) -> list[DeclaredChange]:
    definitions, changes = references.definitions, []
    matrix = section_of(definitions.root, "change_matrix")
    kinds = {name: validate(ChangeKind, node, f"change_matrix.{name}", problems) for name, node in matrix.items()}
    for name, kind in kinds.items():
        for position, test in enumerate(kind.tests if kind else ()):
            references.name("tests", test, ("change_matrix", name, "tests", position))
        for position, attribute in enumerate(kind.alters if kind else ()):
            references.name("attributes", attribute, ("change_matrix", name, "alters", position))
    seen: set[str] = set()
    for index, node in enumerate(definitions.listed("changes", problems)):
        if not (change := validate(Change, node, "changes", problems)):
            continue
        if change.id in seen:
            problems.error(node.place, f"two changes have the id '{change.id}'", "rename one")
        seen.add(change.id)
        references.name("change_matrix", change.kind, ("changes", index, "kind"))
        for position, attribute in enumerate(change.alters):
            references.name("attributes", attribute, ("changes", index, "alters", position))
        _mark_parts(change, parts, references, index)
        if not (kind := kinds.get(change.kind)):
            continue
        pack, omitted = namespaces.owner("change_matrix", change.kind), {}
        for written, reason in node.find(["omit"]).entries.items() if "omit" in node.entries else ():
            with problems.at(reason.key, f"change {change.id}"):
                if (test := namespaces.resolve("tests", written, pack)) not in kind.tests:
                    raise BadValue(f"'{written}' is not among its tests to consider", suggest(written, kind.tests))
                if not isinstance(reason.value, str) or not reason.value.strip():
                    raise BadValue(f"omitting {written} needs a written reason", "say why it is not repeated")
                omitted[test] = reason.value
        changes.append(DeclaredChange(change, kind, omitted, _altered(change, kind, definitions.attributes)))
    return changes
