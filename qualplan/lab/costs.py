"""What the runs cost."""

import math

from qualplan.diagnostics import listing
from qualplan.findings import Caveat, Findings
from qualplan.lab.pricing import Pricing
from qualplan.schema.project import Project
from qualplan.schema.recorded.runs import Run, RunCost


def condition_index(project: Project, run: Run) -> int:
    return [condition.name for condition in project.tests[run.test].conditions].index(run.condition.name)


def length_of(run: Run) -> tuple[float | None, str]:
    """What is left to run."""
    if run.duration is None:
        return None, "h"
    return run.duration.value - (run.carried_over.value if run.carried_over else 0), run.duration.unit


def priced(project: Project, runs: list[Run], findings: Findings) -> list[Run]:
    pricing = Pricing(project)
    if not pricing.is_stated:
        if project.policy.objective == "cost":
            findings.add(Caveat("cost", "The objective is cost, and no test or product states one."))
        return runs
    if free := sorted({run.test for run in runs if not project.tests[run.test].cost}):
        findings.add(
            Caveat(
                "cost",
                f"No cost is stated for {listing(free, 30)}, so only their units are counted.",
                warns=project.policy.objective == "cost",
            )
        )
    if not pricing.has_unit_costs:
        findings.add(Caveat("cost", "No unit_cost is given, so the units are not in the cost.", warns=False))
    boards: set[tuple[str, str]] = set()
    costed = []
    for run in runs:
        rates, vehicle = pricing.rates(run.test), project.part[run.vehicle]
        if pricing.has_unit_costs and vehicle.number("unit_cost") is None:
            findings.add(
                Caveat("cost", "unit_cost is unknown, and is taken as the highest that is known."), [vehicle.id]
            )
        parts = {
            "setup": rates.setup,
            "chamber": pricing.chamber_cost(run.test, condition_index(project, run), *length_of(run)),
            "board": 0.0 if (run.test, run.vehicle) in boards else rates.board,
            "units": run.new_units * pricing.unit_cost(run.test, vehicle),
        }
        if run.carried_over and run.carried_over == run.duration:  # it is part of another run
            parts |= {"setup": 0.0, "board": 0.0}
        boards.add((run.test, run.vehicle))
        costed.append(run.model_copy(update={"cost": RunCost(**parts, total=math.fsum(parts.values()))}))
    return costed
