"""Failure rates from the operating-life results of each process. Doubt takes hours out, and never a failure."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from qualplan.diagnostics import InputError, listing
from qualplan.findings import Caveat, Findings
from qualplan.qualification.evidence.ledger import ReadPoint
from qualplan.qualification.outcomes import Qualification
from qualplan.schema.missions import Application, Phase
from qualplan.schema.parts import Part, grouped
from qualplan.schema.project import Project
from qualplan.schema.results import Result
from qualplan.sizing.acceleration import CannotAssess
from qualplan.sizing.damage import Wear, corners
from qualplan.sizing.ratings import HEAT_ATTRIBUTES
from qualplan.sizing.sizer import Sizer
from qualplan.units import HOURS_PER_YEAR, show

Process = tuple[tuple[str, str], ...]  # the known `process.*` values; with none, the part's id


class Pool(NamedTuple):
    process: str
    use: str
    mechanism: str


@dataclass
class Stretch:
    """One lot between two read points, or a lot of which only the failures count."""

    point: ReadPoint
    hours: float
    wear: Wear | None
    failures: int = 0

    @property
    def af(self) -> float:
        return self.wear.in_use / self.wear.equivalent * self.wear.comparison.test.amount if self.wear else 0.0

    @property
    def use_hours(self) -> float:
        return self.point.units * self.hours * self.af


@dataclass
class Rate:
    pool: Pool
    wear: Wear  # of its first result, for the constants
    stretches: list[Stretch] = field(default_factory=list)


def _process(project: Project, part: Part) -> Process:
    names = [name for name in project.attributes if name.startswith("process.") and name in part.values]
    return tuple((name, project.shown(part, name)) for name in names) or (("", part.id),)


def _in_words(process: Process) -> str:
    return ", ".join(
        f"{name.removeprefix('process.')} {value}" if name else f"unknown, of {value}" for name, value in process
    )


def _users(project: Project) -> dict[Process, list[Part]]:
    names = [name for name in project.attributes if name.startswith("process.")]
    users: dict[Process, list[Part]] = {}
    for values, alike in grouped(project.products, names).items():
        is_known = any(value is not None for value in values)
        for products in [alike] if is_known else [[product] for product in alike]:
            users.setdefault(_process(project, products[0]), []).extend(products)
    return users


def processes_in_words(project: Project) -> dict[str, str]:
    """By product, as a Pool names them."""
    words: dict[str, str] = {}
    for process, users in _users(project).items():
        words |= dict.fromkeys((product.id for product in users), _in_words(process))
    return words


def _may_be(ours: Process, theirs: Process) -> bool:
    """Whether a part of the first is not known to be of another process than the second."""
    known = dict(theirs)
    if "" in known:
        return ours == theirs
    return all(known.get(name, value) == value for name, value in ours)


def _wearing_mechanisms(project: Project, test: str) -> list[str]:
    rule = project.tests[test]
    return [
        name
        for name in rule.mechanisms
        if not rule.on_structures and project.mechanisms[name].acts == "powered"
        if not any("humidity" in term.reads for term in project.mechanisms[name].acceleration)
    ]


class _Conversions:
    """From a result to each use of its process."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.users = _users(project)
        self._sizers: dict[Hashable, tuple[Sizer, str | None]] = {}
        self._wears: dict[Hashable, dict[str, Wear]] = {}

    def _sizer(self, result: Result) -> tuple[Sizer, str | None]:
        """With the name of the test's reference use, if it has one."""
        key = (result.test, result.settings)
        if key not in self._sizers:
            test, applications, name = self.project.tests[result.test], dict(self.project.applications), None
            if (temperature := test.reference_temperature) is not None:
                name = f"a junction at {show(temperature, '°C')}"
                phase = Phase.model_construct(duration=HOURS_PER_YEAR, junction_temperature=temperature, powered=True)
                applications[name] = Application.model_construct(phases=(phase,))
            as_run = test.model_copy(update={"conditions": (result.condition,)})
            self._sizers[key] = Sizer.of(replace(self.project, applications=applications), result.test, as_run), name
        return self._sizers[key]

    def _least_accelerated(self, sizer: Sizer, vehicle: Part, users: list[Part], mechanism: str) -> dict[str, Wear]:
        worst_case = self.project.policy.constants == "worst-case"
        least: dict[str, Wear] = {}
        for user in dict.fromkeys(map(sizer.as_member, users)):
            for use in user.applications:
                for corner in corners(self.project.mechanisms[mechanism]) if worst_case else [{}]:
                    wear = sizer.wear(0, vehicle, user, use, mechanism, corner)
                    if wear.equivalent > (least[use].equivalent if use in least else 0):
                        least[use] = wear
        return least

    def wears(self, result: Result, process: Process, mechanism: str) -> dict[str, Wear]:
        """For each use, that of the product which the result accelerates least."""
        (sizer, reference), vehicle = self._sizer(result), result.vehicle
        key = (sizer, process, mechanism, sizer.as_vehicle(vehicle), *map(vehicle.values.get, HEAT_ATTRIBUTES))
        if key not in self._wears:
            users = list(self.users.get(process, ()))
            if reference:
                users.append(replace(vehicle, values=vehicle.values | {"applications": frozenset([reference])}))
            try:
                powered = result.condition.powered
                self._wears[key] = self._least_accelerated(sizer, vehicle, users, mechanism) if powered else {}
            except (InputError, CannotAssess):
                self._wears[key] = {}
        return self._wears[key]


class _Pooling:
    def __init__(self, qualification: Qualification, findings: Findings) -> None:
        self.qualification = qualification
        self.project = qualification.project
        self.ledger = qualification.ledger
        self.findings = findings
        self._related_tests = cache(self._find_related_tests)

    def left_out(self, result: Result, why: str) -> None:
        self.findings.add(Caveat("no-failure-rate", f"{result.id} gives no hours to a failure rate: {why}."))

    def gives_hours(self, result: Result) -> bool:
        appraiser = self.qualification.appraisers[result.test]
        on_vehicle = self.ledger.on_vehicle[result.test, result.vehicle.id]
        if appraiser.calendar.is_misdated(result) or appraiser.refusal_by_heat(result):
            self.left_out(result, "its date or temperature looks like a slip")
        elif later := [other.id for other in on_vehicle if appraiser.calendar.may_continue(other, result)]:
            self.left_out(result, f"{listing(later)} may be a later read point of it; give lot codes")
        else:
            return True
        return False

    def _find_related_tests(self, test: str) -> str:
        """A lot that is reported under a test, and under one that takes credit from it, ran once."""
        related = {test}
        while (
            more := {
                other
                for name, rule in self.project.tests.items()
                if rule.credit_from and related & {name, *rule.credit_from}
                for other in (name, *rule.credit_from)
            }
            - related
        ):
            related |= more
        return min(related)

    def stretches(self, wears: dict[Result, Wear]) -> list[Stretch]:
        """Hours count once for each lot: from one read point to the next, at the condition that gives most."""
        series: dict[Hashable, dict[Hashable, list[ReadPoint]]] = {}
        filed_under: dict[Hashable, str] = {}  # a lot at the same stresses may be one run, filed under two tests
        for result in wears:
            for point in self.ledger.read_points[result]:
                if not point.lot.may_be_control:
                    tests = filed_under.setdefault((point.lot.key, result.settings), self._related_tests(result.test))
                    lot = (tests, point.lot.key)
                    series.setdefault(lot, {}).setdefault(result.settings, []).append(point)
        stretches = []
        for by_condition in series.values():
            choices = [list(_between_read_points(points, wears)) for points in by_condition.values()]
            stretches += max(choices, key=lambda choice: math.fsum(stretch.use_hours for stretch in choice))
        return stretches

    def charge(self, stretches: list[Stretch], rejected: list[Result]) -> None:
        by_point = {stretch.point: stretch for stretch in stretches}
        for result in rejected:
            for reject in self.ledger.own_rejects[result]:
                point = reject.seen_at[0]
                if point not in by_point:
                    by_point[point] = Stretch(point, 0.0, None)
                    stretches.append(by_point[point])
                by_point[point].failures += reject.count


def _between_read_points(points: list[ReadPoint], wears: dict[Result, Wear]) -> Iterator[Stretch]:
    reached = 0.0
    for point in sorted(points, key=lambda point: (point.length, -point.units)):
        if point.length > reached:
            yield Stretch(point, point.length - reached, wears[point.result])
            reached = point.length


def failure_rates(qualification: Qualification, findings: Findings) -> list[Rate]:
    """Failed, old and short results count too: leaving them out would flatter the rate."""
    project, pooling = qualification.project, _Pooling(qualification, findings)
    mechanisms = {test: _wearing_mechanisms(project, test) for test in project.tests}
    results = [result for result in project.results if mechanisms[result.test] and pooling.ledger.read_points[result]]
    results = [result for result in results if pooling.ledger.length(result) or result in pooling.ledger.own_rejects]
    if not results:
        return []
    conversions = _Conversions(project)
    process_of = {result: _process(project, result.vehicle) for result in results}
    pools: dict[tuple[Pool, Process], dict[Result, Wear]] = {}
    for result in filter(pooling.gives_hours, results):
        for mechanism in mechanisms[result.test]:
            process = process_of[result]
            if not (wears := conversions.wears(result, process, mechanism)):
                pooling.left_out(result, "it cannot be converted to any use")
            for use, wear in wears.items():
                pools.setdefault((Pool(_in_words(process), use, mechanism), process), {})[result] = wear

    rejected = [result for result in results if result in pooling.ledger.own_rejects]
    rates = []
    for (pool, process), by_result in sorted(pools.items(), key=lambda entry: entry[0]):
        if stretches := pooling.stretches(by_result):
            by_mechanism = [result for result in rejected if pool.mechanism in mechanisms[result.test]]
            pooling.charge(stretches, [one for one in by_mechanism if _may_be(process_of[one], process)])
            rates.append(Rate(pool, next(iter(by_result.values())), stretches))
    return rates
