"""Bisection. SciPy has it, but importing SciPy takes longer than any calculator's whole run."""

from collections.abc import Callable


def crossing(function: Callable[[float], float], low: float, high: float) -> float | None:
    """Where the function changes sign between the ends, or None if its sign is the same at both."""
    starts_negative = function(low) < 0
    if starts_negative == (function(high) < 0):
        return None
    for _ in range(52):
        middle = (low + high) / 2
        if (function(middle) < 0) == starts_negative:
            low = middle
        else:
            high = middle
    return (low + high) / 2
