"""Rates of damage, as natural logarithms and up to a constant.

An acceleration factor is exp(rate in test − rate in use), so it is transitive by construction and cannot overflow
on the way. Temperatures are °C. Equation numbers are those of JEITA EDR-4704A.
"""

import math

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
