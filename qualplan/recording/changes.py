"""Declared changes, as a plan records them."""

from qualplan.qualification.obligations import Obligations
from qualplan.schema.fields import provenance
from qualplan.schema.project import DeclaredChange
from qualplan.schema.recorded.history import ChangeUsed, ConsideredTest


def _change_used(obligations: Obligations, change: DeclaredChange) -> ChangeUsed:
    entry, kind = change.entry, change.kind
    affected = {product for product in obligations.project.products if entry.id in product.changes}
    tests = [
        ConsideredTest(
            test=test,
            qualifier=call.qualifier,
            groupings=[] if call.groupings == set(obligations.scopes[test].groupings) else sorted(call.groupings),
            omitted=change.omitted.get(test),
            products=sum(
                entry.id in obligations.scopes[test].changes.considering(None, product)
                for product in affected.intersection(obligations.scopes[test].members)
            ),
        )
        for test, call in change.calls.items()
    ]
    return ChangeUsed(
        id=entry.id,
        kind=kind.title or entry.kind,
        description=entry.description,
        date=entry.date,
        products=sorted(product.id for product in affected),
        tests=tests,
        **provenance(kind),
    )


def changes_used(obligations: Obligations) -> list[ChangeUsed]:
    return [_change_used(obligations, change) for change in obligations.project.changes]
