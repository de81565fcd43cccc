"""How many units a test needs. Fractions and confidences run from 0 to 1, and confidence is one-sided."""

import math
from bisect import bisect_left
from collections.abc import Callable
from typing import Literal

from qualplan.diagnostics import BadValue
from qualplan.statistics.demonstration import failed_fraction
from qualplan.statistics.failure_rates import chi_square

Method = Literal["binomial", "chi-square", "poisson"]

MOST_UNITS = 10**12


def least_units(suffices: Callable[[int], bool], start: int = 1) -> int:
    """The smallest count from `start` for which `suffices` holds, given that it then holds for any larger."""
    units = start + bisect_left(range(start, MOST_UNITS), True, key=suffices)
    if units >= MOST_UNITS:
        raise BadValue("no sample of a practical size can show this", "relax the target, or test for longer")
    return units


def binomial_units(fraction: float, confidence: float, accept: int = 0) -> int:
    """The least N with P(at most `accept` of N fail | `fraction` defective) ≤ 1 − confidence.

    >>> binomial_units(0.01, 0.9), binomial_units(0.02, 0.9, accept=1)
    (230, 194)
    """
    risk = (1 - confidence) * (1 + 1e-12)
    if accept == 0:
        return least_units(lambda units: fraction >= 1 or units * math.log1p(-fraction) <= math.log(risk))
    from scipy.special import betaincc

    return least_units(lambda units: bool(betaincc(accept + 1, units - accept, fraction) <= risk), accept + 1)


def units_for(fraction: float, confidence: float, accept: int, method: Method) -> tuple[int, str]:
    """The sample and its arithmetic. chi-square is the approximation of JESD47; poisson is the usual one for ppm.

    >>> units_for(0.02, 0.9, 3, "chi-square")[0], units_for(0.001, 0.6, 0, "poisson")[0]
    (334, 917)
    """
    if method == "binomial" or not fraction:
        units = binomial_units(fraction, confidence, accept)
        return (
            units,
            f"the least N with P(at most {accept} of N fail | {fraction:.6g}) ≤ {1 - confidence:.6g} is {units:,}",
        )
    half = chi_square(confidence, accept) / 2
    if method == "poisson":
        exact = half / fraction
        form = f"/ (2 × {fraction:.6g})"
    else:
        exact = half * (1 / fraction - 0.5) + accept
        form = f"/ 2 × (1/{fraction:.6g} − 0.5) + {accept}"
    units = max(math.ceil(exact), accept + 1)
    return units, f"χ²({confidence:g}; {2 * accept + 2}) {form} = {exact:.6g}, so {units:,}"


def fraction_ruled_out(units: int, confidence: float, accept: int, method: Method) -> float:
    """The inverse of `units_for` in the fraction. An approximation may pass 1, and then rules out nothing.

    >>> round(1e6 * fraction_ruled_out(231, 0.6, 0, "binomial"))
    3959
    """
    if method == "binomial":
        return failed_fraction(units, accept, confidence)
    half = chi_square(confidence, accept) / 2
    return half / units if method == "poisson" else 1 / ((units - accept) / half + 0.5)


def confidence_shown(units: int, fraction: float, accept: int, method: Method) -> float:
    """The inverse of `units_for` in the confidence.

    >>> round(confidence_shown(22, 0.1, 0, "binomial"), 4)
    0.9015
    """
    from scipy.special import betainc, gammainc

    if method == "binomial":
        return float(betainc(accept + 1, units - accept, fraction))
    half = units * fraction if method == "poisson" else (units - accept) * fraction / (1 - fraction / 2)
    return float(gammainc(accept + 1, half))


def most_accepted(units: int, fraction: float, confidence: float, method: Method) -> int | None:
    """The most failures with which the sample still rules out the fraction; None if even none are too many.

    >>> most_accepted(333, 0.02, 0.9, "binomial"), most_accepted(332, 0.02, 0.9, "binomial")
    (3, 2)
    """
    least = confidence * (1 - 1e-12)
    too_many = bisect_left(
        range(units), True, key=lambda count: confidence_shown(units, fraction, count, method) < least
    )
    return too_many - 1 if too_many else None
