"""Puts the Plan together."""

import math
from collections.abc import Collection

from qualplan.findings import Caveat, Findings
from qualplan.lab.burn_in import burn_ins
from qualplan.lab.timetable import priced, scheduled
from qualplan.qualification.choices import Choices
from qualplan.qualification.gaps import GapRecorder
from qualplan.qualification.obligations import Obligations
from qualplan.qualification.project_warnings import warn_about_project
from qualplan.recording import history, rules
from qualplan.recording.provenance import marked_values
from qualplan.recording.published import checksum, heading
from qualplan.recording.runs import RunRecorder
from qualplan.schema.plan import Build, Optimality, Plan, Totals, Waived
from qualplan.schema.project import Project
from qualplan.schema.recorded.rules import DecisionUsed
from qualplan.schema.recorded.runs import Run


def _cheapness(choices: Choices, cost: float, findings: Findings) -> Optimality:
    bound = min(cost, choices.cost_lower_bound or 0.0)
    proven = cost - bound <= 1e-6 + 1e-9 * cost
    if not proven:
        findings.add(
            Caveat(
                "not-proven",
                f"The plan is complete, but not proven cheapest: {cost:,.2f} against a bound of {bound:,.2f}.",
            )
        )
    return Optimality(
        status="optimal" if proven else "bounded",
        runs=len(choices.runs),
        runs_lower_bound=choices.runs_lower_bound,
        vehicles=len({run.vehicle for run in choices.runs}),
        vehicles_lower_bound=choices.vehicles_lower_bound,
        cost=cost,
        cost_lower_bound=cost if proven else bound,
    )


def _optimality(choices: Choices, findings: Findings) -> Optimality:
    runs, vehicles = len(choices.runs), len({run.vehicle for run in choices.runs})
    proven = (runs, vehicles) == (choices.runs_lower_bound, choices.vehicles_lower_bound)
    if not proven and choices.previous and runs == choices.runs_lower_bound:
        text = (
            f"Keeping the vehicles of the previous plan takes {vehicles:,} vehicles; "
            f"{choices.vehicles_lower_bound:,} might do."
        )
        findings.add(Caveat("kept-vehicles", text, warns=False))
    elif not proven:
        text = (
            f"The plan is complete, but not proven minimal: it has {runs:,} runs on {vehicles:,} vehicles, against "
            f"bounds of {choices.runs_lower_bound:,} and {choices.vehicles_lower_bound:,}. A higher policy.effort "
            "may close the gap."
        )
        findings.add(Caveat("not-proven", text))
    return Optimality(
        status="optimal" if proven else "bounded",
        runs=runs,
        runs_lower_bound=choices.runs_lower_bound,
        vehicles=vehicles,
        vehicles_lower_bound=choices.vehicles_lower_bound,
    )


def _longest(runs: list[Run], unit: str) -> str | None:
    lengths = {run.id: run.duration.value for run in runs if run.duration and run.duration.unit == unit}
    return max(lengths, key=lengths.__getitem__, default=None)


def totals(
    obligations: Obligations, runs: list[Run], unmet: list[tuple[str, str]], products: Collection[str]
) -> Totals:
    """The baseline leaves out what the plan leaves unmet or waives, so that a gap never counts as a saving."""
    gaps = {*unmet, *((product, test) for product, test, _ in obligations.waived)}
    owing = {test: [one for one in scope.members if one.id in products] for test, scope in obligations.scopes.items()}
    baseline = {test: [one for one in members if (one.id, test) not in gaps] for test, members in owing.items()}
    units = {test: scope.sizer.sampling.per_lot or 0 for test, scope in obligations.scopes.items()}
    for run in sorted(runs, key=lambda run: -run.sample.per_lot):  # where the sample is solved, the least
        units[run.test] = run.sample.per_lot
    baseline_runs = sum(map(len, baseline.values()))
    return Totals(
        products=len(products),
        obligations=sum(len(members) * len(obligations.scopes[test].groupings) for test, members in owing.items()),
        units=sum(run.sample.units for run in runs),
        longest_hours=_longest(runs, "h"),
        longest_cycles=_longest(runs, "cycles"),
        baseline_runs=baseline_runs,
        baseline_vehicles=len(set().union(*baseline.values())),
        baseline_units=sum(
            len(members) * units[test] * obligations.project.tests[test].sample.lots
            for test, members in baseline.items()
        ),
        runs_saved_percent=max(0.0, 100 * (1 - len(runs) / baseline_runs)) if baseline_runs else 0.0,
    )


def build_list(project: Project, runs: list[Run]) -> list[Build]:
    by_vehicle: dict[str, list[Run]] = {}
    for run in runs:
        by_vehicle.setdefault(run.vehicle, []).append(run)
    return [
        Build(
            vehicle=vehicle,
            runs=[run.id for run in own],
            lots=max(run.sample.lots for run in own),
            units=sum(run.sample.units for run in own if not project.tests[run.test].on_structures),
            structures=sum(run.sample.units for run in own if project.tests[run.test].on_structures),
        )
        for vehicle, own in sorted(by_vehicle.items())
    ]


def record_plan(obligations: Obligations, choices: Choices) -> Plan:
    project, findings = obligations.project, Findings()
    warn_about_project(obligations, findings)
    recorder, gaps = RunRecorder(obligations, findings), GapRecorder(obligations)
    runs = priced(project, [recorder.record(run) for run in choices.runs], findings)
    cost = math.fsum(run.cost.total for run in runs if run.cost) if any(run.cost for run in runs) else None
    credited = history.credits_given(obligations, recorder.calculations, findings)
    optimality = (
        _cheapness(choices, cost or 0.0, findings)
        if project.policy.objective == "cost"
        else _optimality(choices, findings)
    )
    policy = project.policy
    plan = Plan(
        **heading(project, "plan"),
        policy={
            "duration": policy.duration,
            "constants": policy.constants,
            "objective": policy.objective,
            "scope": policy.scope,
            "currency": policy.currency or "",
        },
        totals=totals(
            obligations,
            runs,
            [(product, test) for product, test, _ in choices.unmet],
            {one.id for one in project.products},
        ),
        optimality=optimality,
        runs=runs,
        previous=choices.previous,
        credited=credited,
        results=history.results_used(obligations),
        refused=history.refusals(obligations),
        changes=history.changes_used(obligations),
        waived=[
            Waived(**obligation._asdict(), reason=reason) for obligation, reason in sorted(obligations.waived.items())
        ],
        cost=cost,
        schedule=scheduled(obligations, runs, findings),
        burn_in=burn_ins(project, findings),
        build_list=build_list(project, runs),
        decisions=[
            DecisionUsed(
                kind=one.kind,
                parts=sorted(one.parts),
                vehicle=one.vehicle,
                tests=sorted(one.tests),
                groupings=sorted(one.groupings),
                reason=one.reason,
            )
            for one in project.decisions
        ],
        unmet=[gaps.record(obligation) for obligation in choices.unmet],
        warnings=[*project.warnings, *findings.listed(warns=True)],
        assumptions=[*project.assumptions, *findings.listed(warns=False)],
        overrides=list(project.overrides),
        calculations=recorder.calculations.all,
        tests=rules.tests_used(obligations),
        groupings=rules.groupings_used(obligations),
        mechanisms=rules.mechanisms_used(project),
        applications=rules.applications_used(project),
        products=rules.values_shown(project, project.products),
        test_chips=rules.values_shown(project, (part for part in project.parts if part.is_test_chip)),
    )
    return plan.model_copy(update={"unverified": marked_values(plan), "checksum": checksum(plan)})
