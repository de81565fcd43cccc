"""Rates of damage, as natural logarithms and up to a constant.

An acceleration factor is exp(rate in test − rate in use), so it is transitive by construction and cannot overflow
on the way. Temperatures are °C. Equation numbers are those of JEITA EDR-4704A.
"""

import math
from collections.abc import Sequence

from qualplan.diagnostics import BadValue
from qualplan.units import ZERO_CELSIUS

BOLTZMANN = 8.617333262e-5  # eV/K


def kelvin(celsius: float) -> float:
    return celsius + ZERO_CELSIUS


def arrhenius(ea: float, temperature: float) -> float:
    """−ea / kT, with ea in eV and of either sign (Eq. 37).

    >>> round(math.exp(arrhenius(0.7, 85) - arrhenius(0.7, 35)), 3)
    39.653
    """
    return -ea / (BOLTZMANN * kelvin(temperature))


def power(n: float, stress: float) -> float:
    """n ln|S| (Eqs. 41, 48, 50, 66, 67). No stress does no damage.

    >>> round(math.exp(power(4, 215) - power(4, 50)), 2)
    341.88
    """
    if stress == 0:
        return -math.copysign(math.inf, n) if n else 0.0
    return n * math.log(abs(stress))


def exponential(coefficient: float, stress: float) -> float:
    """coefficient × |S| (Eqs. 46, 57, 62, 65).

    >>> round(math.exp(exponential(3.0, 3.6) - exponential(3.0, 3.0)), 4)
    6.0496
    """
    return coefficient * abs(stress)


def inverse_exponential(coefficient: float, stress: float) -> float:
    """−coefficient / |S| (Eqs. 43, 49, 59, 60, 64). No stress does no damage.

    >>> round(inverse_exponential(150, 5) - inverse_exponential(150, 3), 9)
    20.0
    """
    return -coefficient / abs(stress) if stress else -math.inf


def eyring_stress(c: float, d: float, stress: float, temperature: float) -> float:
    """(c + d/kT) ln|S|, with d in eV (Eq. 36).

    >>> round(eyring_stress(2, 0, math.e, 25), 9)
    2.0
    """
    return power(c + d / (BOLTZMANN * kelvin(temperature)), stress)


def thermal_stress(n: float, stress_free: float, temperature: float) -> float:
    """n ln(T0 − T), the driving force of stress migration (Eq. 68). It has no meaning at or above T0.

    >>> round(math.exp(thermal_stress(2, 300, 200) - thermal_stress(2, 300, 100)), 9)
    0.25
    """
    if temperature >= stress_free:
        cause = f"stress-migration has no meaning at {temperature:g} °C, at or above its stress-free {stress_free:g} °C"
        raise BadValue(cause, "use a lower temperature")
    return n * math.log(stress_free - temperature)


def reich_hakim(ea: float, temperature: float, humidity: float) -> float:
    """−ea / k(T + RH), with RH in percent (Hallberg, Eq. 4).

    >>> round(math.exp(reich_hakim(1.19, 85, 85) - reich_hakim(1.19, 95, 58)), 2)
    3.47
    """
    return arrhenius(ea, temperature + humidity)


def lawson_humidity(b: float, humidity: float) -> float:
    """b RH² ln 10, for 25 to 100 % (Hallberg, Eq. 3).

    >>> b = math.log10(60) / (85**2 - 25**2)
    >>> round(math.exp(lawson_humidity(b, 85) - lawson_humidity(b, 25)), 9)
    60.0
    """
    return b * humidity**2 * math.log(10)


def mean_rate(log_rates: Sequence[float]) -> float:
    """The mean of equally spaced rates over one period: the quasi-static integral of Eq. 54.

    >>> round(math.exp(mean_rate([math.log(8), -math.inf])), 9)
    4.0
    """
    peak = max(log_rates)
    if math.isinf(peak):
        return peak
    return peak + math.log(math.fsum(math.exp(rate - peak) for rate in log_rates) / len(log_rates))
