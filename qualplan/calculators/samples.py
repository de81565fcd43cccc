"""`calc sample-size`, `demonstrate` and `failure-rate`. Each solves for the value that is left out."""

import math
from typing import cast, get_args

from qualplan.calculators.answer import Answer, above_zero, option, probability, refuse
from qualplan.diagnostics import suggest
from qualplan.schema.fields import parse_length
from qualplan.schema.stress_tests import parse_rank
from qualplan.sizing.acceleration import bounded_exp
from qualplan.statistics.demonstration import Rank, Spread, failed_fraction, rank_in_words
from qualplan.statistics.failure_rates import FIT, chi_square, fit_bound, use_hours_for
from qualplan.statistics.samples import Method, least_units, units_for
from qualplan.units import figure, show


def _spread(shape: str | None, sigma: str | None) -> Spread:
    if (shape is None) == (sigma is None):
        raise refuse(
            "trading units for time needs the spread of the failures", "give --shape (Weibull) or --sigma (lognormal)"
        )
    return Spread(above_zero("--shape", shape)) if shape else Spread(above_zero("--sigma", sigma or ""), lognormal=True)


def _lifetimes(spread: Spread, fraction: float, units: int, accept: int, rank: Rank) -> tuple[float, list[str]]:
    if units <= accept + (rank == "direct"):
        raise refuse(f"{units} units are too few for an accept number of {accept}", "add units")
    failed = failed_fraction(units, accept, rank)
    lifetimes = bounded_exp(spread.log_lifetimes(fraction, failed))
    return lifetimes, [
        f"F = the {rank_in_words(rank)} of failure {accept + 1} in {units:,} units = {failed:.6g}",
        f"lifetimes = {spread.working(fraction, failed)} = {figure(lifetimes, 6)}",
    ]


def sample_size(
    fraction: str, confidence: str, accept: int, method: str, shape: str | None, sigma: str | None,
    lifetimes: str | None, units: int | None,
) -> Answer:  # fmt: skip
    target = probability("--fraction", fraction)
    sureness = probability("--confidence", confidence)
    if method not in get_args(Method):
        raise refuse(f"there is no method '{method}'", suggest(method, get_args(Method)))
    fields = {"fraction": target, "confidence": sureness, "accept": accept, "method": method}
    working = [f"to show at most {target * 100:g} % at {sureness * 100:g} % confidence (one-sided), accept {accept}:"]
    if units is not None:
        if lifetimes:
            raise refuse("--units and --lifetimes cannot both be given", "leave out the one to work out")
        needed, lines = _lifetimes(_spread(shape, sigma), target, units, accept, sureness)
        return Answer({"units": units, "lifetimes": needed, **fields}, working + lines)
    length = 1.0
    failed = target
    if lifetimes or shape or sigma:
        spread = _spread(shape, sigma)
        length = above_zero("--lifetimes", lifetimes or "1")
        failed = spread.failed_after(target, length)
        if sigma:
            form = f"Φ(z({target:g}) + ln {length:g} / {spread.value:g})"
        else:
            form = f"1 − (1 − {target:g})^({length:g}^{spread.value:g})"
        working.append(f"failed after {length:g} lifetimes = {form} = {failed:.6g}")
    with option("--fraction"):
        count, line = units_for(failed, sureness, accept, cast(Method, method))
    return Answer({"units": count, "lifetimes": length, **fields}, [*working, line, f"units = {count:,}"])


def demonstrate(
    life: str, af: str, fraction: str, rank: str, accept: int, shape: str | None, sigma: str | None,
    units: int | None, length: str | None,
) -> Answer:  # fmt: skip
    if (units is None) == (length is None):
        raise refuse("give either --units or --length", "the other one is then worked out")
    spread = _spread(shape, sigma)
    target = probability("--fraction", fraction)
    factor = above_zero("--af", af)
    with option("--rank"):
        ranking = parse_rank(rank)
    with option("--life"):
        in_use = parse_length(life)
    equivalent = in_use.value / factor
    if units is None:
        with option("--length"):
            allowed = parse_length(length or "", in_use.unit)
            if allowed.unit != in_use.unit or allowed.value < equivalent:
                raise refuse(
                    f"no sample shows wear-out in less than {show(equivalent, in_use.unit)}", "test for longer"
                )
            room = math.log(allowed.value / equivalent)
            units = least_units(
                lambda n: spread.log_lifetimes(target, failed_fraction(n, accept, ranking)) <= room, accept + 1
            )
    lifetimes, working = _lifetimes(spread, target, units, accept, ranking)
    needed = equivalent * max(1.0, lifetimes)
    working.append(
        f"test = life / AF × lifetimes (at least 1) = {figure(in_use.value)} / {figure(factor)} × "
        f"{figure(max(1.0, lifetimes), 6)} = {show(needed, in_use.unit, 5)}, with {units:,} units"
    )
    return Answer({"duration": needed, "unit": in_use.unit, "units": units, "factor": max(1.0, lifetimes)}, working)


def failure_rate(
    units: int | None,
    hours: str | None,
    failures: int,
    af: str,
    confidence: str,
    target: str | None,
    period: str | None,
) -> Answer:
    if [units, hours, target].count(None) != 1:
        raise refuse("give two of --units, --hours and --fit", "the third is then worked out")
    sureness = probability("--confidence", confidence)
    factor = above_zero("--af", af)
    length = above_zero("--hours", hours, "time", "h") if hours else 0.0
    working = []
    if target:
        needed = use_hours_for(above_zero("--fit", target, "failure_rate", "FIT"), failures, sureness) / factor
        if units:
            length = needed / units
        else:
            units = max(failures, math.ceil(needed / length))
        working.append(
            f"units × hours = χ² / (2 × rate × AF) = {figure(needed, 6)}: {units:,} units for {show(length, 'h')}"
        )
    assert units is not None
    if failures > units:
        raise refuse(f"{failures} failures are more than the {units} units", "check --failures")
    fit = fit_bound(units * length * factor, failures, sureness)
    working += [
        f"rate = χ²({sureness * 100:g} %; {2 * failures + 2}) / (2 × units × hours × AF)",
        (
            f"     = {figure(chi_square(sureness, failures), 6)} / (2 × {units} × {figure(length, 6)} × "
            f"{figure(factor, 6)})"
        ),
        f"     = {figure(fit)} FIT, the one-sided upper bound at {sureness * 100:g} % confidence",
        f"MTTF = 1 / rate = {show(1 / (fit * FIT), 'h', 5)} or more. It is a rate, not a lifetime.",
    ]
    fields = {"fit": fit, "mttf": 1 / (fit * FIT), "units": units, "hours": length, "confidence": sureness}
    if period:
        span = above_zero("--period", period, "time", "h")
        fields["ppm"] = min(1e6, fit * FIT * span * 1e6)
        working.append(f"in {show(span, 'h')}: rate × period = {figure(fields['ppm'])} ppm")
    return Answer(fields, working)
