"""Puts the Plan together."""

from collections import Counter

from qualplan.planning.decisions import Decisions
from qualplan.planning.findings import Caveat, Findings
from qualplan.planning.obligations import Obligations
from qualplan.recording import rules
from qualplan.recording.calculations import provenance
from qualplan.recording.gaps import GapRecorder
from qualplan.recording.runs import RunRecorder
from qualplan.schema.plan import DocumentControl, Optimality, PackUsed, Plan, Run, Totals
from qualplan.version import __version__


def _optimality(decisions: Decisions, findings: Findings) -> Optimality:
    runs, vehicles = len(decisions.runs), len({run.vehicle for run in decisions.runs})
    proven = (runs, vehicles) == (decisions.runs_lower_bound, decisions.vehicles_lower_bound)
    if not proven:
        text = (
            f"The plan is complete, but not proven minimal: it has {runs:,} runs on {vehicles:,} vehicles, against "
            f"bounds of {decisions.runs_lower_bound:,} and {decisions.vehicles_lower_bound:,}. A higher policy.effort "
            "may close the gap."
        )
        findings.add(Caveat("not-proven", text))
    return Optimality(
        status="optimal" if proven else "bounded",
        runs=runs,
        runs_lower_bound=decisions.runs_lower_bound,
        vehicles=vehicles,
        vehicles_lower_bound=decisions.vehicles_lower_bound,
    )


def _longest(runs: list[Run], unit: str) -> str | None:
    lengths = {run.id: run.duration.value for run in runs if run.duration and run.duration.unit == unit}
    return max(lengths, key=lengths.__getitem__, default=None)


def _totals(obligations: Obligations, decisions: Decisions, runs: list[Run]) -> Totals:
    """The baseline leaves out what the plan leaves unmet, so that a gap never counts as a saving."""
    gaps = Counter((product, test) for product, test, _ in decisions.unmet)
    baseline = {
        test: [member for member in scope.members if (member.id, test) not in gaps]
        for test, scope in obligations.scopes.items()
    }
    units = {
        run.test: run.sample.units for run in sorted(runs, key=lambda run: -run.sample.units)
    }  # the least, if solved
    baseline_runs = sum(map(len, baseline.values()))
    return Totals(
        products=len(obligations.project.products),
        obligations=sum(len(scope.members) * len(scope.sizer.test.groupings) for scope in obligations.scopes.values()),
        units=sum(run.sample.units for run in runs),
        longest_hours=_longest(runs, "h"),
        longest_cycles=_longest(runs, "cycles"),
        baseline_runs=baseline_runs,
        baseline_vehicles=len(set().union(*baseline.values())),
        baseline_units=sum(len(members) * units.get(test, 0) for test, members in baseline.items()),
        runs_saved_percent=max(0.0, 100 * (1 - len(runs) / baseline_runs)) if baseline_runs else 0.0,
    )


def record_plan(obligations: Obligations, decisions: Decisions) -> Plan:
    project, findings = obligations.project, Findings()
    obligations.report_doubts(findings)
    recorder, gaps = RunRecorder(obligations, findings), GapRecorder(obligations)
    runs = [recorder.record(run) for run in decisions.runs]
    optimality = _optimality(decisions, findings)
    policy = project.policy
    return Plan(
        generator=f"qualplan {__version__}",
        title=project.title,
        document=DocumentControl.model_validate(project.document.model_dump(mode="json")),
        policy={"duration": policy.duration, "constants": policy.constants, "objective": policy.objective},
        packs=[
            PackUsed(name=pack.name, title=pack.title or pack.name, edition=pack.edition, **provenance(pack))
            for pack in project.packs
        ],
        totals=_totals(obligations, decisions, runs),
        optimality=optimality,
        runs=runs,
        unmet=[gaps.record(obligation) for obligation in decisions.unmet],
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
