"""Production monitoring: each period samples every family, rotating through its members."""

import calendar
import datetime
from dataclasses import replace

from qualplan.diagnostics import Diagnostic, InputError, counted
from qualplan.findings import Caveat, Findings
from qualplan.qualification.obligations import Obligations
from qualplan.recording.published import heading
from qualplan.recording.runs import amount, condition_of
from qualplan.schema.fields import provenance
from qualplan.schema.history import Monitoring
from qualplan.schema.project import Part, Project
from qualplan.schema.records import Amount, Finding
from qualplan.schema.report import Monitor, MonitoredFamily, MonitorRun
from qualplan.units import HOURS_PER_YEAR

_EXAMPLE = "add monitoring: {tests: [NAME], family: [ATTRIBUTE], every: 3 months}"


def _start(rule: Monitoring, period: int) -> str | None:
    """Whole months keep the day of the month."""
    if not rule.start:
        return None
    start, months = datetime.date.fromisoformat(rule.start), rule.every * (period - 1) / (HOURS_PER_YEAR / 12)
    try:
        if months != int(months):
            return (start + datetime.timedelta(hours=rule.every * (period - 1))).isoformat()
        year, month = divmod(start.year * 12 + start.month - 1 + int(months), 12)
        return datetime.date(year, month + 1, min(start.day, calendar.monthrange(year, month + 1)[1])).isoformat()
    except (ValueError, OverflowError):
        return None


def _families(project: Project, rule: Monitoring, findings: Findings) -> list[list[Part]]:
    families: dict[object, list[Part]] = {}
    for product in project.products:
        unknown = [name for name in rule.family if name not in product.values]
        if unknown:
            findings.add(
                Caveat("unknown-value", f"{' and '.join(unknown)} is unknown, so it is monitored on its own."),
                [product.id],
            )
        families.setdefault(product if unknown else tuple(map(product.values.get, rule.family)), []).append(product)
    return list(families.values())


def record_monitor(project: Project) -> Monitor:
    if not (rule := project.monitoring) or not rule.tests:
        raise InputError(Diagnostic(project.locate("monitoring"), "the project has no tests to monitor", _EXAMPLE))
    sampled = {
        name: project.tests[name].model_copy(update={"sample": rule.sample}) for name in rule.tests if rule.sample
    }
    obligations = Obligations.checked(
        replace(project, tests={**project.tests, **sampled}, policy=project.policy.model_copy(update={"scope": "all"}))
    )
    findings, families, runs, unmet = Findings(), [], [], []
    owing = {test: set(obligations.scopes[test].members) for test in rule.tests}
    for number, members in enumerate(_families(project, rule, findings), start=1):
        values = {name: project.shown(members[0], name) for name in rule.family}
        family = MonitoredFamily(id=f"F{number}", values=values, members=[member.id for member in members])
        families.append(family)
        for test in rule.tests:
            scope, rotation = obligations.scopes[test], []
            sizer, candidates = scope.sizer, [member for member in members if member in owing[test]]
            for member in (one for one in candidates if scope.may_build(one) and not obligations.above_rating(one)):
                serving = (index for index in range(len(sizer.lengths)) if not sizer.obstacle(index, member, member))
                rotation += [(member, index) for index in list(serving)[:1]]
            if candidates and not rotation:
                unmet.append(
                    Finding(
                        code="unmonitored", message=f"No member of {family.id} can run {test}.", products=family.members
                    )
                )
            if len(rotation) > rule.periods:
                text = (
                    f"{family.id} takes {counted(len(rotation), 'period')} to go round; raise first_period in the "
                    "next plan to carry on."
                )
                findings.add(Caveat("long-rotation", text))
            for period in range(rule.first_period, rule.first_period + rule.periods) if rotation else ():
                member, index = rotation[(period - 1) % len(rotation)]
                need = sizer.need(index, member, member)
                runs.append(
                    MonitorRun(
                        period=period,
                        start=_start(rule, period),
                        family=family.id,
                        test=test,
                        vehicle=member.id,
                        condition=condition_of(sizer, index, member),
                        duration=amount(need.duration, sizer.lengths[index].unit),
                        sample=sizer.sampling.sample(need.per_lot),
                    )
                )
    return Monitor(
        **heading(project, "monitor"),
        **provenance(rule),
        every=Amount(value=rule.every, unit="h"),
        families=families,
        runs=sorted(runs, key=lambda run: run.period),
        unmet=unmet,
        warnings=[*project.warnings, *findings.listed(warns=True)],
    )
