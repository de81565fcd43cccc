"""Puts the monitoring plan together."""

from collections.abc import Iterator

from qualplan.lab.monitoring import Draw, Rotation, start_of
from qualplan.qualification.obligations import Obligations
from qualplan.qualification.outcomes import Qualification
from qualplan.qualification.result_warnings import warn_about_outcomes, warn_about_results
from qualplan.qualification.verdicts import reservations_of
from qualplan.recording import provenance as marks
from qualplan.recording import rules
from qualplan.recording.disclosure import disclosure
from qualplan.recording.published import heading
from qualplan.recording.runs import amount, condition_of, level_used
from qualplan.schema.fields import provenance
from qualplan.schema.project import Project
from qualplan.schema.records import Amount
from qualplan.schema.report import Monitor, MonitoredFamily, MonitorRun


def _run(rotation: Rotation, draw: Draw) -> MonitorRun:
    sizer = rotation.obligations.scopes[draw.test].sizer
    need = sizer.need(draw.condition, draw.vehicle, draw.vehicle)
    return MonitorRun(
        period=draw.period,
        start=start_of(rotation.rule, draw.period),
        family=draw.family,
        test=draw.test,
        vehicle=draw.vehicle.id,
        condition=condition_of(sizer, draw.condition, draw.vehicle),
        duration=amount(need.duration, sizer.lengths[draw.condition].unit),
        sample=sizer.sampling.sample(need.per_lot),
        preconditioning=rotation.obligations.preconditioning(draw.test, draw.vehicle),
        level=level_used(sizer.scale, sizer.level(draw.condition, [draw.vehicle])),
    )


def _sources(rotation: Rotation, monitor: Monitor) -> Iterator[marks.Used]:
    project = rotation.obligations.project
    tests = {name: test for name, test in rules.tests_used(rotation.obligations).items() if name in rotation.rule.tests}
    yield "monitoring", monitor
    yield from marks.of_rules(tests, {}, rules.applications_used(project))
    for name, mechanism in rules.mechanisms_used(project).items():
        if any(name in test.mechanisms for test in tests.values()):
            yield f"mechanism {name}", mechanism
            for term in project.mechanisms[name].acceleration:
                for key, constant in term.constants.items():
                    yield f"{key} of {name}", marks.sourced(constant, term)
    for run in monitor.runs:
        yield from marks.of_test_part(f"condition {run.condition.name}", run.condition, run.test, tests)
        yield from marks.of_test_part("sample", run.sample, run.test, tests)


def record_monitor(project: Project, rotation: Rotation) -> Monitor:
    rule, qualification = rotation.rule, Qualification(Obligations(project))
    warn_about_results(qualification, rotation.findings)
    warn_about_outcomes(qualification, rotation.findings)
    monitor = Monitor(
        **heading(project, "monitor"),
        **provenance(rule),
        **disclosure(project, rotation.findings, reservations_of(qualification)),
        every=Amount(value=rule.every, unit="h"),
        families=[
            MonitoredFamily(
                id=name,
                values={attribute: project.shown(members[0], attribute) for attribute in rule.family},
                members=[member.id for member in members],
            )
            for name, members in rotation.families.items()
        ],
        runs=[_run(rotation, draw) for draw in sorted(rotation.draws, key=lambda draw: draw.period)],
        unmet=rotation.gaps.listed(warns=True, naming_products=False),
    )
    return monitor.model_copy(update={"unverified": marks.marked(_sources(rotation, monitor))})
