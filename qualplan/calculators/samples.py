"""`calc sample-size` and `demonstrate`. Each works out whichever value is left out."""

import math
from dataclasses import dataclass, replace
from typing import cast, get_args

from qualplan.calculators.answer import Answer, about_life, above_zero, in_years, not_used, option, probability, refuse
from qualplan.diagnostics import suggest
from qualplan.schema.fields import parse_length
from qualplan.schema.stress_tests import parse_rank
from qualplan.sizing.acceleration import bounded_exp
from qualplan.statistics.demonstration import Rank, Spread, failed_fraction, rank_in_words
from qualplan.statistics.samples import (
    Method,
    confidence_shown,
    fraction_ruled_out,
    least_units,
    most_accepted,
    units_for,
)
from qualplan.units import Quantity, figure, show

USUAL_CONFIDENCE = "90%"


def _spread(shape: str | None, sigma: str | None) -> Spread:
    if (shape is None) == (sigma is None):
        raise refuse(
            "trading units for time needs the spread of the failures",
            "give either --shape (Weibull) or --sigma (lognormal)",
        )
    if shape is not None:
        return Spread(above_zero("--shape", shape))
    return Spread(above_zero("--sigma", sigma or ""), lognormal=True)


def _check_units(units: int, accept: int, rank: Rank = 0.5) -> None:
    if units <= accept + (rank == "direct"):
        raise refuse(f"{units} units are too few for an accept number of {accept}", "add units")


def _if_short(spread: Spread | None, lifetimes: float) -> list[str]:
    if spread is None or lifetimes >= 1 - 1e-9:
        return []
    name = "sigma" if spread.lognormal else "shape"
    return [
        f"The test covers only {figure(100 * lifetimes, 3)} % of the life, so the answer rests on the {name} of "
        f"{spread.value:g}: wear-out that sets in later would not be seen."
    ]


def _percent_and_ppm(fraction: float) -> str:
    return f"{figure(100 * fraction)} % ({figure(1e6 * fraction, 4)} ppm)"


def _failed_after(spread: Spread, fraction: float, lifetimes: float) -> tuple[float, str]:
    failed = spread.failed_after(fraction, lifetimes)
    if spread.lognormal:
        form = f"Φ(z({fraction:g}) + ln {lifetimes:g} / {spread.value:g})"
    else:
        form = f"1 − (1 − {fraction:g})^({lifetimes:g}^{spread.value:g})"
    return failed, f"{form} = {failed:.6g}"


def _lifetimes(spread: Spread, fraction: float, failed: float) -> tuple[float, str]:
    lifetimes = bounded_exp(spread.log_lifetimes(fraction, failed))
    return lifetimes, f"lifetimes = {spread.working(fraction, failed)} = {figure(lifetimes, 6)}"


def _rank_line(rank: Rank, accept: int, units: int, failed: float) -> str:
    return f"F = the {rank_in_words(rank)} of failure {accept + 1} in {units:,} units = {failed:.6g}"


@dataclass(frozen=True)
class _Sample:
    """The values of `calc sample-size`. The one to be worked out holds a stand-in."""

    units: int
    fraction: float
    confidence: float
    accept: int
    lifetimes: float
    method: Method
    spread: Spread | None

    def failed_in_test(self) -> tuple[float, list[str]]:
        if self.spread is None:
            return self.fraction, []
        failed, working = _failed_after(self.spread, self.fraction, self.lifetimes)
        return failed, [f"failed after {self.lifetimes:g} lifetimes = {working}"]

    def ruled_out_in_test(self) -> tuple[float, str]:
        failed = fraction_ruled_out(self.units, self.confidence, self.accept, self.method)
        if failed >= 1:
            raise refuse(f"by {self.method}, {self.units} units rule out nothing", "add units, or leave out --method")
        line = _rank_line(self.confidence, self.accept, self.units, failed)
        return failed, line + ("" if self.method == "binomial" else f", by {self.method}")


def _solve_units(sample: _Sample) -> tuple[_Sample, list[str]]:
    failed, working = sample.failed_in_test()
    with option("--fraction"):
        units, line = units_for(failed, sample.confidence, sample.accept, sample.method)
    return replace(sample, units=units), [*working, line, f"units = {units:,}"]


def _solve_fraction(sample: _Sample) -> tuple[_Sample, list[str]]:
    fraction, line = sample.ruled_out_in_test()
    working = [line]
    if sample.spread:
        fraction, line = _failed_after(sample.spread, fraction, 1 / sample.lifetimes)
        working.append(f"failed after one life = {line}")
    return replace(sample, fraction=fraction), [*working, f"fraction = {_percent_and_ppm(fraction)}"]


def _solve_lifetimes(sample: _Sample) -> tuple[_Sample, list[str]]:
    assert sample.spread
    failed, first = sample.ruled_out_in_test()
    lifetimes, second = _lifetimes(sample.spread, sample.fraction, failed)
    return replace(sample, lifetimes=lifetimes), [first, second]


def _solve_confidence(sample: _Sample) -> tuple[_Sample, list[str]]:
    failed, working = sample.failed_in_test()
    confidence = confidence_shown(sample.units, failed, sample.accept, sample.method)
    chance = f"P(at most {sample.accept} of {sample.units:,} fail | {failed:.6g})"
    working.append(f"confidence = 1 − {chance} = {figure(100 * confidence)} %, by {sample.method}")
    return replace(sample, confidence=confidence), working


def _solve_accept(sample: _Sample) -> tuple[_Sample, list[str]]:
    failed, working = sample.failed_in_test()
    accept = most_accepted(sample.units, failed, sample.confidence, sample.method)
    if accept is None:
        needed = _solve_units(sample)[0].units
        raise refuse(f"{sample.units:,} units do not show this even if none fails", f"test at least {needed:,} units")
    chance = f"P(at most c of {sample.units:,} fail | {failed:.6g})"
    working += [f"the most c with {chance} ≤ {1 - sample.confidence:.6g}, by {sample.method}", f"accept = {accept:,}"]
    return replace(sample, accept=accept), working


_SOLVERS = {
    "units": _solve_units,
    "fraction": _solve_fraction,
    "lifetimes": _solve_lifetimes,
    "confidence": _solve_confidence,
    "accept": _solve_accept,
}


def sample_size(
    fraction: str | None, confidence: str | None, accept: int | None, method: str, shape: str | None,
    sigma: str | None, lifetimes: str | None, units: int | None,
) -> Answer:  # fmt: skip
    """The first value that is left out is worked out, and any later one takes its usual value."""
    if method not in get_args(Method):
        raise refuse(f"there is no method '{method}'", suggest(method, get_args(Method)))
    if units is None and fraction is None:
        raise refuse("--units and --fraction are both missing", "give one of them, and the other is worked out")
    spread = None if (shape, sigma, lifetimes) == (None, None, None) else _spread(shape, sigma)
    given = {"units": units, "fraction": fraction, "lifetimes": lifetimes if spread else 1}
    given |= {"confidence": confidence, "accept": accept}
    unknown = next((name for name, value in given.items() if value is None), None)
    if unknown is None:
        names = f"--units, --fraction, {'--lifetimes, ' if spread else ''}--confidence or --accept"
        raise refuse("every value is given, so nothing is left to work out", f"leave out {names}")
    if units is not None:
        _check_units(units, accept or 0)
    sample = _Sample(
        units or 0,
        0.0 if fraction is None else probability("--fraction", fraction),
        probability("--confidence", USUAL_CONFIDENCE if confidence is None else confidence),
        accept or 0,
        1.0 if lifetimes is None else above_zero("--lifetimes", lifetimes),
        cast(Method, method),
        spread,
    )
    sample, working = _SOLVERS[unknown](sample)

    warnings = _if_short(spread, sample.lifetimes)
    if lifetimes is None and unknown != "lifetimes":
        warnings += not_used("without --lifetimes, the test lasts one life", shape=shape, sigma=sigma)
    heading = (
        f"to show at most {sample.fraction * 100:g} % at {sample.confidence * 100:g} % confidence (one-sided), "
        f"accept {sample.accept}:"
    )
    fields = {name: getattr(sample, name) for name in (*_SOLVERS, "method")}
    return Answer(fields, [heading, *working], warnings)


def _lengths(life: str | None, length: str | None) -> tuple[Quantity | None, Quantity | None]:
    with option("--life"):
        in_use = None if life is None else parse_length(life)
    with option("--length"):
        in_test = None if length is None else parse_length(length, in_use.unit if in_use else "")
    if in_use and in_test and in_use.unit != in_test.unit:
        raise refuse(f"--life is in {in_use.unit}, and --length in {in_test.unit}", "give both as times, or as cycles")
    return in_use, in_test


def _test_for(life: Quantity, factor: float, lifetimes: float, units: int) -> Answer:
    """As in a plan, the test covers at least one life."""
    needed = life.value / factor * max(1.0, lifetimes)
    shortest = life.value / factor * lifetimes
    working = [
        f"test = life / AF × lifetimes (at least 1) = {figure(life.value)} / {figure(factor)} × "
        f"{figure(max(1.0, lifetimes), 6)} = {show(needed, life.unit, 5)}, with {units:,} units"
    ]
    if lifetimes < 1:
        working.append(
            f"{show(shortest, life.unit, 5)} would do if the spread were certain, but covers less than a life"
        )
    return Answer({"duration": needed, "factor": max(1.0, lifetimes), "shortest": shortest}, working)


def demonstrate(
    life: str | None, af: str, fraction: str | None, rank: str, accept: int, shape: str | None, sigma: str | None,
    units: int | None, length: str | None,
) -> Answer:  # fmt: skip
    given = {"--units": units, "--length": length, "--life": life, "--fraction": fraction}
    missing = [name for name, value in given.items() if value is None]
    if len(missing) != 1:
        state = f"{' and '.join(missing)} are missing" if missing else "nothing is left to work out"
        raise refuse(f"give three of --units, --length, --life and --fraction: {state}", "the fourth is worked out")
    spread = _spread(shape, sigma)
    factor = above_zero("--af", af)
    with option("--rank"):
        ranking = parse_rank(rank)
    in_use, in_test = _lengths(life, length)
    target = 0.0 if fraction is None else probability("--fraction", fraction)
    # The test's length in lives, where both are given.
    covered = bounded_exp(math.log(in_test.value) + math.log(factor / in_use.value)) if in_use and in_test else 1.0

    if units is None:
        with option("--length"):
            units = least_units(
                lambda n: spread.log_lifetimes(target, failed_fraction(n, accept, ranking)) <= math.log(covered),
                accept + 1,
            )
    _check_units(units, accept, ranking)
    failed = failed_fraction(units, accept, ranking)
    answer = Answer({}, [_rank_line(ranking, accept, units, failed)])

    if fraction is None:
        assert in_test
        target, line = _failed_after(spread, failed, 1 / covered)
        working = [f"lifetimes = test × AF / life = {figure(covered, 6)}", f"failed after one life = {line}"]
        working.append(f"fraction = {_percent_and_ppm(target)}")
        answer = answer.plus(Answer({"duration": in_test.value, "factor": covered}, working))
    else:
        lifetimes, line = _lifetimes(spread, target, failed)
        answer = answer.plus(Answer({}, [line]))
        if in_use is None:
            assert in_test
            covered = lifetimes
            in_use = Quantity(in_test.value * factor / lifetimes, in_test.unit)
            line = f"life = test × AF / lifetimes = {figure(in_test.value)} × {figure(factor)} / {figure(lifetimes, 6)}"
            line += f" = {show(*in_use, 5)}" + (f" ({in_years(in_use.value)})" if in_use.unit == "h" else "")
            answer = answer.plus(Answer({"duration": in_test.value, "factor": lifetimes}, [line]))
        elif in_test and covered < 1:
            line = f"test = {in_test}, which is {figure(covered, 6)} lifetimes, with {units:,} units"
            answer = answer.plus(Answer({"duration": in_test.value, "factor": covered}, [line]))
        else:
            answer = answer.plus(_test_for(in_use, factor, lifetimes, units))

    assert in_use
    fields = {"unit": in_use.unit, "units": units, "life": in_use.value, "fraction": target}
    warnings = _if_short(spread, covered) + about_life(in_use.value if in_use.unit == "h" else None)
    return answer.plus(Answer(fields, [], warnings))
