"""A test's sample, in lots and units."""

import math

from qualplan.schema.plan import RunSample
from qualplan.schema.stress_tests import Sample
from qualplan.statistics.samples import binomial_units
from qualplan.units import figure


def percent(fraction: float) -> str:
    return f"{figure(fraction * 100)} %"


def sample_of(sample: Sample) -> RunSample:
    per_lot, basis = sample.per_lot or 0, None
    if sample.ltpd:
        units = binomial_units(sample.ltpd, sample.confidence, sample.accept)
        per_lot = math.ceil(units / sample.lots)
        basis = (
            f"LTPD {percent(sample.ltpd)} at {percent(sample.confidence)} confidence (one-sided), accept "
            f"{sample.accept}: the exact binomial asks {units:,} units, divided over the lots and rounded up"
        )
    return RunSample(lots=sample.lots, per_lot=per_lot, accept=sample.accept, units=sample.lots * per_lot, basis=basis)
