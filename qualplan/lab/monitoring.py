"""Production monitoring: each period samples every family, rotating through its members."""

import calendar
import datetime
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from qualplan.diagnostics import Diagnostic, InputError, counted
from qualplan.findings import Caveat, Findings
from qualplan.qualification.eligibility import Eligibility
from qualplan.qualification.obligations import Obligations
from qualplan.schema.history import Monitoring
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.units import HOURS_PER_YEAR

_EXAMPLE = "add monitoring: {tests: [NAME], family: [ATTRIBUTE], every: 3 months}"


class Draw(NamedTuple):
    period: int
    family: str
    test: str
    vehicle: Part
    condition: int


@dataclass
class Rotation:
    rule: Monitoring
    obligations: Obligations  # with the monitoring's own sample
    families: dict[str, list[Part]]
    findings: Findings
    draws: list[Draw] = field(default_factory=list)
    gaps: Findings = field(default_factory=Findings)


def start_of(rule: Monitoring, period: int) -> str | None:
    """Whole months keep the day of the month."""
    if not rule.start:
        return None
    start = datetime.date.fromisoformat(rule.start)
    months = rule.every * (period - 1) / (HOURS_PER_YEAR / 12)
    try:
        if months != int(months):
            return (start + datetime.timedelta(hours=rule.every * (period - 1))).isoformat()
        year, month = divmod(start.year * 12 + start.month - 1 + int(months), 12)
        return datetime.date(year, month + 1, min(start.day, calendar.monthrange(year, month + 1)[1])).isoformat()
    except (ValueError, OverflowError):
        return None


def _families(project: Project, rule: Monitoring, findings: Findings) -> dict[str, list[Part]]:
    families: dict[object, list[Part]] = {}
    for product in project.products:
        unknown = [name for name in rule.family if name not in product.values]
        if unknown:
            text = f"{' and '.join(unknown)} is unknown, so it is monitored on its own."
            findings.add(Caveat("unknown-value", text), [product.id])
        families.setdefault(product if unknown else tuple(map(product.values.get, rule.family)), []).append(product)
    return {f"F{number}": members for number, members in enumerate(families.values(), start=1)}


def _as_monitored(project: Project, rule: Monitoring) -> Project:
    tests = dict(project.tests)
    for name in rule.tests if rule.sample else ():
        tests[name] = tests[name].model_copy(update={"sample": rule.sample})
        if not tests[name].sample_has_size:
            cause = f"monitoring: the sample has no size, and {name} has no target to solve it from"
            raise InputError(Diagnostic(project.locate("monitoring", "sample"), cause, "give per_lot or ltpd"))
    return replace(project, tests=tests, policy=project.policy.model_copy(update={"scope": "all"}))


def _able_members(rotation: Rotation, eligibility: Eligibility, candidates: list[Part]) -> list[tuple[Part, int]]:
    """Each with its first condition that serves. The others are named."""
    able = []
    for member in candidates:
        obstacles = eligibility.obstacles(member, member)
        obstacle = rotation.obligations.above_rating(member) or (obstacles[0] if all(obstacles) else None)
        if not eligibility.may_build(member):
            text = f"It may not be a vehicle, so it is never drawn for {eligibility.test}."
            rotation.findings.add(Caveat("not-drawn", text), [member.id])
        elif obstacle:
            text = f"{member.id} cannot run {eligibility.test}: {obstacle.reason}."
            rotation.gaps.add(Caveat("cannot-run", text), [member.id])
        else:
            able.append((member, obstacles.index(None)))
    return able


def _draw(rotation: Rotation, family: str, eligibility: Eligibility, candidates: list[Part]) -> None:
    rule, able = rotation.rule, _able_members(rotation, eligibility, candidates)
    if not able:
        text = f"No member of {family} can run {eligibility.test}."
        rotation.gaps.add(Caveat("unmonitored", text), (member.id for member in rotation.families[family]))
        return
    if len(able) > rule.periods:
        periods = counted(len(able), "period")
        text = f"{family} takes {periods} to go round; raise first_period in the next plan to carry on."
        rotation.findings.add(Caveat("long-rotation", text))
    for period in range(rule.first_period, rule.first_period + rule.periods):
        rotation.draws.append(Draw(period, family, eligibility.test, *able[(period - 1) % len(able)]))


def rotate(project: Project) -> Rotation:
    if not (rule := project.monitoring) or not rule.tests:
        raise InputError(Diagnostic(project.locate("monitoring"), "the project has no tests to monitor", _EXAMPLE))
    obligations, findings = Obligations.checked(_as_monitored(project, rule)), Findings()
    rotation = Rotation(rule, obligations, _families(project, rule, findings), findings)
    eligibility = {test: Eligibility(obligations, test, failed=()) for test in rule.tests}
    owing = {test: set(obligations.scopes[test].members) for test in rule.tests}
    for family, members in rotation.families.items():
        for test in rule.tests:
            if candidates := [member for member in members if member in owing[test]]:
                _draw(rotation, family, eligibility[test], candidates)
    return rotation
