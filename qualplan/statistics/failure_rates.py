"""A constant failure rate from a time-terminated test. It is a rate, and says nothing of a lifetime."""

import math

FIT = 1e-9  # per hour


def chi_square(confidence: float, failures: int) -> float:
    """χ²(confidence; 2 failures + 2).

    >>> round(chi_square(0.6, 0), 4), round(chi_square(0.6, 2), 4)
    (1.8326, 6.2108)
    """
    if failures == 0:
        return -2 * math.log1p(-confidence)
    from scipy.special import gammaincinv

    return 2 * float(gammaincinv(failures + 1, confidence))


def fit_bound(use_hours: float, failures: int, confidence: float) -> float:
    """The one-sided upper bound in FIT, from units × hours × AF.

    >>> round(fit_bound(231 * 1000 * 77.645, 0, 0.6), 2)
    51.09
    """
    return chi_square(confidence, failures) / (2 * use_hours) / FIT


def use_hours_for(fit: float, failures: int, confidence: float) -> float:
    """The units × hours × AF that show a rate: the inverse of `fit_bound`."""
    return chi_square(confidence, failures) / (2 * fit * FIT)


def failed_by(fit: float, hours: float) -> float:
    """The fraction that fails in so many hours at a constant rate: 1 − exp(−λt).

    >>> round(failed_by(1000, 1e6), 4)
    0.6321
    """
    return -math.expm1(-fit * FIT * hours)
