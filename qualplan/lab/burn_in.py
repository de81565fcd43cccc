"""Each product's burn-in, for the early-failure targets that a project states."""

from dataclasses import replace
from functools import cache, partial

from qualplan.findings import Caveat, Findings
from qualplan.schema.burn_in import BurnIn
from qualplan.schema.fields import provenance
from qualplan.schema.project import Part, Project
from qualplan.schema.recorded.burn_in import BurnInUsed, ProductBurnIn
from qualplan.schema.records import Amount
from qualplan.schema.selection import selects
from qualplan.schema.stress_tests import Sample, StressTest
from qualplan.sizing.sizer import Sizer
from qualplan.statistics.burn_in import EarlyFailures, screening_needed
from qualplan.statistics.failure_rates import FIT


def _hours(rule: BurnIn, ratio: float, pace: float) -> float | None:
    """`pace` is the hours at the reference condition that one hour of the product's use is worth."""
    failures, period = EarlyFailures(rule.shape, rule.log_scale).on_area(ratio), rule.period * pace
    if rule.target.unit == "FIT":
        total = screening_needed(partial(failures.rate, period), rule.target.value * FIT / pace, rule.screened)
    else:
        total = screening_needed(partial(failures.failed, period), rule.target.value / 1e6, rule.screened)
    return None if total is None else (total - rule.screened) / rule.af


def _burn_in(project: Project, name: str, rule: BurnIn, findings: Findings) -> BurnInUsed:
    sizer = None
    if rule.mechanism and rule.use:
        sample = Sample.model_construct(lots=1, per_lot=1)
        test = StressTest.model_construct(
            groupings=(), mechanisms=(rule.mechanism,), conditions=(rule.use,), sample=sample
        )
        sizer = Sizer(replace(project, tests={name: test}), name)

    @cache
    def pace_of(product: Part) -> float | None:
        demands = sizer.demands(0, product, product, worst=False)[0] if sizer else []
        return max((demand.equivalent / demand.in_use for demand in demands), default=None)

    alike: dict[tuple[float | None, float], list[str]] = {}
    for product in (one for one in project.products if selects(rule.applies_to, one, project.attributes) is not False):
        area, pace = product.number(rule.area), pace_of(sizer.as_member(product)) if sizer else None
        if pace is None:
            findings.add(
                Caveat(
                    "burn-in",
                    f"Burn-in {name} takes use to be at the condition that its scale refers to.",
                    warns=bool(sizer),
                ),
                [product.id],
            )
        ratio = (area / rule.reference_area if area else None) if rule.reference_area else 1.0
        alike.setdefault((ratio, pace or 1.0), []).append(product.id)
    rows = [
        ProductBurnIn(
            products=names, area_ratio=ratio, pace=pace, hours=None if ratio is None else _hours(rule, ratio, pace)
        )
        for (ratio, pace), names in alike.items()
    ]
    for row in (row for row in rows if row.hours is None):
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
