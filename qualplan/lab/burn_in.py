"""Each product's burn-in, for the early-failure targets that a project states."""

from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from qualplan.findings import Caveat, Findings
from qualplan.schema.burn_in import BurnIn
from qualplan.schema.fields import provenance
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.recorded.burn_in import BurnInUsed, ProductBurnIn
from qualplan.schema.records import Amount
from qualplan.schema.samples import Sample
from qualplan.schema.selection import selects
from qualplan.schema.stress_tests import StressTest
from qualplan.sizing.sizer import Sizer
from qualplan.statistics.burn_in import EarlyFailures, screening_needed
from qualplan.statistics.failure_rates import FIT


class _Case(NamedTuple):
    """All that a product's burn-in depends on."""

    area_ratio: float | None  # None where the area is unknown
    pace: float  # the hours at the reference condition that one hour of the product's use is worth


def _hours(rule: BurnIn, case: _Case) -> float | None:
    if case.area_ratio is None:
        return None
    failures = EarlyFailures(rule.shape, rule.log_scale).on_area(case.area_ratio)
    period = rule.period * case.pace
    if rule.target.unit == "FIT":
        total = screening_needed(partial(failures.rate, period), rule.target.value * FIT / case.pace, rule.screened)
    else:
        total = screening_needed(partial(failures.failed, period), rule.target.value / 1e6, rule.screened)
    return None if total is None else (total - rule.screened) / rule.af


def _reference_sizer(project: Project, name: str, rule: BurnIn) -> Sizer | None:
    """Takes the reference condition as a test, so that missions can be converted to it."""
    if not (rule.mechanism and rule.use):
        return None
    sample = Sample.model_construct(lots=1, per_lot=1)
    test = StressTest.model_construct(groupings=(), mechanisms=(rule.mechanism,), conditions=(rule.use,), sample=sample)
    return Sizer(replace(project, tests={name: test}), name)


def _area_ratio(rule: BurnIn, product: Part) -> float | None:
    if not rule.reference_area:
        return 1.0
    area = product.number(rule.area)
    return area / rule.reference_area if area else None


def _products_by_case(project: Project, name: str, rule: BurnIn, findings: Findings) -> dict[_Case, list[str]]:
    sizer = _reference_sizer(project, name, rule)

    @cache
    def pace_of(product: Part) -> float | None:
        assert sizer is not None
        demands = sizer.demands(0, product, product, worst=False)[0]
        return max((demand.equivalent / demand.in_use for demand in demands), default=None)

    alike: dict[_Case, list[str]] = {}
    for product in project.products:
        if selects(rule.applies_to, product, project.attributes) is False:
            continue
        pace = pace_of(sizer.as_member(product)) if sizer else None
        if pace is None:
            text = f"Burn-in {name} takes use to be at the condition that its scale refers to."
            findings.add(Caveat("burn-in", text, warns=bool(sizer)), [product.id])
        alike.setdefault(_Case(_area_ratio(rule, product), pace or 1.0), []).append(product.id)
    return alike


def _burn_in(project: Project, name: str, rule: BurnIn, findings: Findings) -> BurnInUsed:
    rows = [
        ProductBurnIn(products=products, area_ratio=case.area_ratio, pace=case.pace, hours=_hours(rule, case))
        for case, products in _products_by_case(project, name, rule, findings).items()
    ]
    for row in rows:
        if row.hours is None:
            why = f"{rule.area} is unknown" if row.area_ratio is None else "no burn-in reaches the target"
            findings.add(Caveat("burn-in", f"Burn-in {name} cannot be given: {why}."), row.products)
    return BurnInUsed(
        name=name,
        shape=rule.shape,
        log_scale=rule.log_scale,
        screened=rule.screened,
        af=rule.af,
        condition=rule.condition,
        target=Amount(**rule.target._asdict()),
        period=rule.period,
        products=rows,
        **provenance(rule),
    )


def burn_ins(project: Project, findings: Findings) -> list[BurnInUsed]:
    return [_burn_in(project, name, rule, findings) for name, rule in sorted(project.burn_in.items())]
