"""Failure rates from the operating-life results of each process."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from qualplan.diagnostics import InputError
from qualplan.findings import Caveat, Findings
from qualplan.qualification.obligations import Obligations
from qualplan.schema.missions import Application, Phase
from qualplan.schema.project import Part, Project, Result
from qualplan.schema.report import FailureRate, RateRow
from qualplan.sizing.acceleration import CannotAssess
from qualplan.sizing.damage import Wear, effective_level
from qualplan.sizing.sizer import Sizer
from qualplan.statistics.failure_rates import chi_square, fit_bound
from qualplan.units import HOURS_PER_YEAR, show


class _Pool(NamedTuple):
    process: str
    use: str
    mechanism: str


def _process(project: Project, part: Part) -> str:
    values = [
        f"{name.removeprefix('process.')} {project.shown(part, name)}"
        for name in project.attributes
        if name.startswith("process.") and name in part.values
    ]
    return ", ".join(values) or f"unknown, of {part.id}"


def _wears(project: Project, result: Result, mechanism: str, users: list[Part]) -> Iterator[tuple[str, Wear]]:
    """For each use, that of the product which the result accelerates least."""
    test = project.tests[result.test]
    applications, users = dict(project.applications), list(users)
    if test.reference_temperature is not None:
        name = f"a junction at {show(test.reference_temperature, '°C')}"
        phase = Phase.model_construct(
            duration=HOURS_PER_YEAR, junction_temperature=test.reference_temperature, powered=True
        )
        applications[name] = Application.model_construct(phases=(phase,))
        users.append(replace(result.vehicle, values=result.vehicle.values | {"applications": frozenset([name])}))
    as_run = test.model_copy(update={"conditions": (result.condition,)})
    sizer = Sizer(replace(project, applications=applications, tests={result.test: as_run}), result.test)
    worst: dict[str, Wear] = {}
    for user in dict.fromkeys(map(sizer.as_member, users)):
        for use in user.applications:
            found = sizer.wear(0, result.vehicle, user, use, mechanism, {})
            if found.equivalent > (worst[use].equivalent if use in worst else 0):
                worst[use] = found
    yield from worst.items()


def _rows(result: Result, found: Wear) -> Iterator[RateRow]:
    test, unattributed = found.comparison.test, result.failures - sum(lot.failures or 0 for lot in result.lots)
    af = found.in_use / found.equivalent * test.amount
    for position, lot in enumerate(result.lots):
        hours, failures = (
            lot.duration.value if lot.duration else 0.0,
            (lot.failures or 0) + (0 if position else unattributed),
        )
        yield RateRow(
            result=result.id,
            lot=lot.code,
            units=lot.units,
            hours=hours,
            temperature=test.die.get("temperature"),
            af=af,
            failures=failures,
            use_hours=lot.units * hours * af,
        )


def _rate(pool: _Pool, entries: list[tuple[Result, Wear]]) -> FailureRate:
    rows = [row for entry in entries for row in _rows(*entry)]
    use_hours, failures, first = (
        math.fsum(row.use_hours for row in rows),
        sum(row.failures for row in rows),
        entries[0][1],
    )
    level = effective_level(first)
    return FailureRate(
        **pool._asdict(),
        constants="; ".join(
            f"{term.formula} with {', '.join(f'{key} = {one.value}' for key, one in term.constants.items())}"
            for term in first.terms.values()
        ),
        use_temperature=level[1].value if level and level[0] == "temperature" else None,
        rows=rows,
        use_hours=use_hours,
        failures=failures,
        chi_square_60=chi_square(0.6, failures),
        chi_square_90=chi_square(0.9, failures),
        fit_60=fit_bound(use_hours, failures, 0.6),
        fit_90=fit_bound(use_hours, failures, 0.9),
    )


def failure_rates(obligations: Obligations, findings: Findings) -> list[FailureRate]:
    """Failed, old and short results count too: leaving them out would flatter the rate."""
    project, users = obligations.project, dict[str, list[Part]]()
    for product in project.products if project.results else ():
        users.setdefault(_process(project, product), []).append(product)
    pools: dict[_Pool, list[tuple[Result, Wear]]] = {}
    for result in project.results:
        test, process = project.tests[result.test], _process(project, result.vehicle)
        for name in () if test.on_structures else test.mechanisms:
            mechanism = project.mechanisms[name]
            if mechanism.acts != "powered" or any("humidity" in term.reads for term in mechanism.acceleration):
                continue
            try:
                uses = list(_wears(project, result, name, users.get(process, []))) if result.condition.powered else []
            except (InputError, CannotAssess):
                uses = []
            if not uses:
                findings.add(
                    Caveat("no-failure-rate", f"{result.id} is in no failure rate: it cannot be converted to any use.")
                )
            for use, found in uses:
                pools.setdefault(_Pool(process, use, name), []).append((result, found))
    return [_rate(pool, entries) for pool, entries in sorted(pools.items(), key=lambda entry: entry[0])]
