"""Warnings about the products themselves, which need no plan."""

from qualplan.diagnostics import listing
from qualplan.findings import Caveat, Findings
from qualplan.qualification.obligations import Obligations
from qualplan.schema.selection import unknown_in


def warn_about_project(obligations: Obligations, findings: Findings) -> None:
    project = obligations.project
    if not project.products:
        findings.add(Caveat("no-products", "The project has no products."))
    owing = {member for scope in obligations.scopes.values() for member in scope.members}
    if idle := [product.id for product in project.products if product not in owing and project.policy.scope == "all"]:
        findings.add(Caveat("owes-nothing", "No test is owed, so nothing is qualified."), idle)
    for name, scope in obligations.scopes.items():
        selector = scope.sizer.test.applies_to
        for member in scope.members if selector else ():
            if scope.applies(member) is None:
                text = f"{unknown_in(selector, member)} is unknown, so {name} stays owed."
                findings.add(Caveat("unknown-value", text), [member.id])
    for decision in (project.decisions[index] for index in obligations.idle_decisions):
        text = (
            f"A decision ({decision.kind}) has no effect: nothing that it names is owed, or no similarity is allowed."
        )
        findings.add(Caveat("idle-decision", text), decision.parts)
    for change in project.changes:
        affected = [one for one in project.products if change.entry.id in (one.names("changes") or ())]
        reached = {member for test in change.kind.tests for member in obligations.scopes[test].members}
        unreached = [one.id for one in affected if one not in reached]
        if unreached or not affected:
            findings.add(
                Caveat("idle-change", f"The change {change.entry.id} calls for no test that is owed."), unreached
            )
        for test in change.omitted:
            still_owing = {one for name in obligations.scopes[test].groupings for one in obligations.owing(test, name)}
            if names := [one.id for one in affected if one in still_owing]:
                text = (
                    f"{test} is omitted from {change.entry.id}, but stays owed: no earlier result covers it, or "
                    "another change calls for it."
                )
                findings.add(Caveat("omission-idle", text), names)
    _report_unknown_values(obligations, findings)


def _report_unknown_values(obligations: Obligations, findings: Findings) -> None:
    chips = [part for part in obligations.project.parts if part.is_test_chip]
    groupings: dict[str, list[str]] = {}
    lacking: dict[str, set[str]] = {}
    for name, similarity in obligations.similarity.items():
        scopes = [scope for scope in obligations.scopes.values() if name in scope.groupings and scope.members]
        parts = set().union(*([*scope.members, *filter(scope.may_build, chips)] for scope in scopes))
        for attribute in dict.fromkeys(() if similarity.self_only else (one.attribute for one in similarity.clauses)):
            if unknown := {part.id for part in parts if attribute not in part.values}:
                groupings.setdefault(attribute, []).append(name)
                lacking.setdefault(attribute, set()).update(unknown)
    for attribute, names in groupings.items():
        text = f"{attribute} is unknown, so no similarity can be claimed under {listing(names)}."
        findings.add(Caveat("unknown-value", text), lacking[attribute])
