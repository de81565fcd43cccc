"""Cycles from a logged temperature."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

MOST_LEVELS = 200  # with more, a plan could not print its calculation


def count_cycles(temperatures: Sequence[float], repeating: bool) -> dict[tuple[float, float], float]:
    """Cycles by (low, high), by rainflow counting (ASTM E1049). A series that repeats closes every cycle.

    >>> count_cycles([20, 80, 50, 60, 20], repeating=True)
    {(50, 60): 1.0, (20, 80): 1.0}
    """
    import rainflow

    series = list(temperatures)
    if repeating:
        peak = series.index(max(series))
        series = series[peak:] + series[: peak + 1]
    series.insert(0, series[0])  # the library needs three points to see the last one
    cycles: Counter[tuple[float, float]] = Counter()
    for size, _, count, start, end in rainflow.extract_cycles(series):
        if size:
            cycles[min(series[start], series[end]), max(series[start], series[end])] += count
    return dict(cycles)


def widened(cycles: Mapping[tuple[float, float], float]) -> dict[tuple[float, float], float]:
    """To whole degrees, so that there are fewer kinds and none is milder."""
    wider: dict[tuple[float, float], float] = {}
    for (low, high), count in cycles.items():
        extremes = (math.floor(low), math.ceil(high))
        wider[extremes] = wider.get(extremes, 0) + count
    return wider
