"""Figures that follow from the arithmetic, and that nobody should take at their word."""

from qualplan.units import HOURS_PER_YEAR, figure

CENTURY = 100 * HOURS_PER_YEAR
CENTURIES = "life-of-centuries"  # the code of the finding
BEYOND_EXPERIENCE = "nothing was ever observed that long, and other mechanisms or the model's range end the life first"


def centuries(hours: float) -> str | None:
    """A warning when a life in use is a century or more.

    >>> centuries(15 * HOURS_PER_YEAR) is None
    True
    >>> centuries(301 * HOURS_PER_YEAR)[:50]
    'A life of 301 years is an extrapolation: nothing w'
    """
    if hours < CENTURY:
        return None
    return f"A life of {figure(hours / HOURS_PER_YEAR, 3)} years is an extrapolation: {BEYOND_EXPERIENCE}."
