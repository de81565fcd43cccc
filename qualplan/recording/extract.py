"""The part of a plan that concerns some products. Its runs stay exactly as the whole plan has them."""

import math
from collections.abc import Collection
from typing import TypeVar

from qualplan.diagnostics import listing
from qualplan.qualification.obligations import Obligations
from qualplan.recording.plan import build_list, totals
from qualplan.recording.provenance import marked_values
from qualplan.schema.plan import Plan, WholePlan
from qualplan.schema.recorded.history import Credit
from qualplan.schema.recorded.runs import Run
from qualplan.schema.records import Finding

_Covering = TypeVar("_Covering", Run, Credit)


class _Cut:
    def __init__(self, chosen: Collection[str]) -> None:
        self.chosen = set(chosen)

    def names(self, names: Collection[str]) -> list[str]:
        return [name for name in names if name in self.chosen]

    def covering(self, entries: list[_Covering]) -> list[_Covering]:
        kept = []
        for entry in entries:
            by_grouping = {
                key: {grouping: own for grouping, names in getattr(entry, key).items() if (own := self.names(names))}
                for key in ("covers", "by_judgment")
            }
            lists = {key: self.names(getattr(entry, key)) for key in ("mission_not_assessed", "mission_not_shown")}
            kept += [entry.model_copy(update=by_grouping | lists)] if by_grouping["covers"] else []
        return kept

    def findings(self, findings: list[Finding]) -> list[Finding]:
        kept = []
        for finding in findings:
            if own := self.names(finding.products):
                text, applies, _ = finding.message.partition(" Applies to ")
                kept.append(
                    finding.model_copy(
                        update={"message": text + (f"{applies}{listing(own)}." if applies else ""), "products": own}
                    )
                )
            elif not finding.products:
                kept.append(finding)
        return kept


def extract(obligations: Obligations, plan: Plan, products: Collection[str]) -> Plan:
    cut = _Cut(products)
    runs, credited = cut.covering(plan.runs), cut.covering(plan.credited)
    refused = [
        one.model_copy(update={"products": own, "count": len(own)})
        for one in plan.refused
        if (own := cut.names(one.products))
    ]
    used = {name for run in runs for name in run.pooled_with} | {
        name for one in credited for name in (one.result, *one.pooled_with)
    }
    used |= {one.result for one in refused}
    results = [result for result in plan.results if result.id in used]
    vehicles, run_ids = {run.vehicle for run in runs} | {result.vehicle for result in results}, {run.id for run in runs}
    shown = {name for run in runs for name in run.calculations} | {
        name for one in credited for name in one.calculations
    }
    calculations = [one for one in plan.calculations if one.id in shown]
    missions = {one.application for one in calculations} | {
        name for one in products for name in obligations.project.part[one].applications
    }
    with_vehicles = _Cut(cut.chosen | vehicles)
    part = plan.model_copy(
        update={
            "selection": sorted(cut.chosen),
            "whole": WholePlan.of(plan),
            "runs": runs,
            "credited": credited,
            "refused": refused,
            "results": results,
            "waived": [one for one in plan.waived if one.product in cut.chosen],
            "unmet": [one for one in plan.unmet if one.product in cut.chosen],
            "totals": totals(obligations, runs, [(one.product, one.test) for one in plan.unmet], cut.chosen),
            "cost": None if plan.cost is None else math.fsum(run.cost.total for run in runs if run.cost),
            "schedule": plan.schedule
            and plan.schedule.model_copy(update={"runs": [one for one in plan.schedule.runs if one.id in run_ids]}),
            "build_list": build_list(obligations.project, runs),
            "calculations": calculations,
            "changes": [
                one.model_copy(update={"products": own}) for one in plan.changes if (own := cut.names(one.products))
            ],
            "burn_in": [
                rule.model_copy(update={"products": rows})
                for rule in plan.burn_in
                if (
                    rows := [
                        row.model_copy(update={"products": own})
                        for row in rule.products
                        if (own := cut.names(row.products))
                    ]
                )
            ],
            "decisions": [
                one.model_copy(update={"parts": own})
                for one in plan.decisions
                if (own := with_vehicles.names(one.parts))
            ],
            "warnings": with_vehicles.findings(plan.warnings),
            "assumptions": with_vehicles.findings(plan.assumptions),
            "tests": {
                name: test.model_copy(
                    update={"products": sum(one.id in cut.chosen for one in obligations.scopes[name].members)}
                )
                for name, test in plan.tests.items()
            },
            "applications": {name: one for name, one in plan.applications.items() if name in missions},
            "products": {name: plan.products[name] for name in sorted(cut.chosen)},
            "test_chips": {name: values for name, values in plan.test_chips.items() if name in vehicles},
            "other_vehicles": {
                name: plan.products[name] for name in sorted(vehicles - cut.chosen) if name in plan.products
            },
        }
    )
    return part.model_copy(update={"unverified": marked_values(part)})
