"""Why a test of a product's standard is not run, in words."""

from collections.abc import Collection, Iterator
from typing import Any

from qualplan.qualification.obligations import Obligations, under_pack
from qualplan.schema.fields import parse_flag
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.selection import attributes_of
from qualplan.schema.selectors import Comparison, Selector


def _phrases(project: Project, name: str, comparison: Comparison) -> Iterator[str]:
    label, attribute = project.in_sentence(name), project.attributes[name]
    for kind, written in comparison:
        if written is None:
            continue
        if isinstance(written, str):
            yield f"{label} {kind.replace('_', ' ')} {written}"
        elif attribute.type == "flag" and len(written) == 1:
            yield label if parse_flag(written[0]) == (kind != "none_of") else f"{label} is no"
        else:
            values = (" and " if kind == "includes" else " or ").join(written)
            yield f"{label} is {'not ' if kind == 'none_of' else ''}{values}"


def _selected(project: Project, selector: Selector) -> str:
    phrases = [phrase for name, one in selector.attributes.items() for phrase in _phrases(project, name, one)]
    if selector.any_of:
        alternatives = ", or ".join(_selected(project, alternative) for alternative in selector.any_of)
        phrases.append(f"({alternatives})" if phrases else alternatives)
    if selector.unless:
        phrases.append(f"not where {_selected(project, selector.unless)}")
    return " and ".join(phrases)


def _shared_values(project: Project, selector: Selector, products: list[Part]) -> list[str]:
    """The value of a lone flag follows from the rule itself."""
    names = attributes_of(selector)
    return [
        f"{project.in_sentence(name)} is {project.shown(products[0], name)}"
        for name in names
        if (project.attributes[name].type != "flag" or names[1:]) and name != "id" and name in products[0].values
        if len({product.values.get(name) for product in products}) == 1
    ]


def applicability(obligations: Obligations, name: str, only: Collection[str] | None = None) -> dict[str, Any]:
    """The fields of a test's record that depend on which products are shown."""
    project, scope = obligations.project, obligations.scopes[name]

    def shown(parts: list[Part]) -> list[Part]:
        return parts if only is None else [part for part in parts if part.id in only]

    test, owing = project.tests[name], len(shown(scope.members))
    fields: dict[str, Any] = {"products": owing, "not_owed": None, "as_preconditioning": None}
    if owing or not (products := shown(under_pack(project, name))):
        return fields
    if test.applies_to and all(scope.applies(product) is False for product in products):
        here = ", ".join(_shared_values(project, test.applies_to, products))
        rule = f"Only for: {_selected(project, test.applies_to)}".replace("Only for: not where", "Not owed where")
        why = f"Not applicable. {rule}." + (f" Here, {here}." if here else "")
        return fields | {"not_owed": why}
    if test.only_as_preconditioning:
        return fields | {"as_preconditioning": test.conditions[0].description or "as its method states"}
    return fields | {"not_owed": "Not repeated: no declared change calls for it."}
