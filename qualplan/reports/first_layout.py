"""What the templates of release 0.1.0 were given, so that overrides made from them keep working."""

from typing import Any

from qualplan.reports.views.combinations import diagrams
from qualplan.reports.views.coverage import Claims, coverage_tables
from qualplan.reports.views.groups import Group, GroupTable, group_tables
from qualplan.reports.views.matrix import calculation_users
from qualplan.reports.views.missions import missions_of
from qualplan.schema.plan import Plan

# These print a calculation by its id, or a group by its own.
NAMING_CALCULATIONS = {f"plan/{name}.html" for name in ("matrix", "groups", "history", "missions", "calculations")}
NAMING_GROUPS = {f"plan/{name}.html" for name in ("coverage", "coverage-cell", "groups", "group-cell")}


def plan_context(
    plan: Plan, groups: list[Group], claims: dict[tuple[str, str], Claims], abridged: bool
) -> dict[str, Any]:
    numbers = {name: values.get("customer_part_number") for name, values in plan.products.items()}
    bare = [GroupTable(*entry, []) for entry in plan.groupings.items()]
    return {
        "runs": {run.id: run for run in plan.covering},
        "group_tables": bare if abridged else group_tables(plan, groups),
        "diagrams": diagrams(plan),
        "coverage": [] if abridged else coverage_tables(plan.products, claims),
        "customer_numbers": {} if abridged else {ours: theirs for ours, theirs in numbers.items() if theirs},
        "missions": missions_of(plan),
        "calculation_users": calculation_users(plan),
    }
