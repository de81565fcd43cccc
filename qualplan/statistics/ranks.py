"""Plotting positions, rank regression, and what can be said without a fit."""

import math

import numpy as np

from qualplan.statistics.failure_rates import chi_square
from qualplan.statistics.likelihood import Array, Distribution, LifeData, NoMaximum

_MOST_TIES = 1000  # a larger count at one time is plotted once


def plotting_positions(data: LifeData) -> tuple[Array, Array]:
    """Times and failed fractions: Johnson's adjusted ranks with Benard's median. A readout gives one point."""
    order = np.lexsort([~data.failed, data.time])
    time, failed, count = data.time[order], data.failed[order], data.count[order]
    total = count.sum()
    at_risk = (total - np.cumsum(count) + count)[failed]
    once = (data.since[order] < time)[failed] | (count[failed] > _MOST_TIES)
    time, count = time[failed], count[failed]
    before = np.concatenate([[1.0], np.cumprod((at_risk - count + 1) / (at_risk + 1))[:-1]])
    points = np.where(once, 1, count).astype(np.intp)
    row = np.repeat(np.arange(time.size), points)
    nth = np.where(once[row], count[row], np.arange(row.size) - np.repeat(np.cumsum(points) - points, points) + 1)
    rank = (total + 1) * (1 - before[row] * (at_risk[row] - nth + 1) / (at_risk[row] + 1))
    last_of_readout = ~once[row] | np.append(time[row][1:] != time[row][:-1], True)[: row.size]
    return time[row][last_of_readout], ((rank - 0.3) / (total + 0.4))[last_of_readout]


def rank_regression(data: LifeData, distribution: Distribution) -> tuple[float, float]:
    """mu and sigma, by least squares of (log) time on rank."""
    time, fraction = plotting_positions(data)
    if np.unique(time).size < 2:
        raise NoMaximum("rank regression needs failures at two different times")
    y = np.log(time) if distribution.logarithmic else time
    z = distribution.quantile(fraction)
    if distribution.name == "exponential":
        return float(np.mean(y - z)), 1.0
    sigma, mu = np.polyfit(z, y, 1)
    return float(mu), float(sigma)


def scale_at_least(data: LifeData, shape: float, confidence: float) -> float:
    """The one-sided lower bound on a Weibull scale when the shape is assumed. It needs no failure."""
    time = data.last_seen_working
    longest = float(data.time.max())
    exposure = float(data.count @ (time / longest) ** shape)
    if not exposure:
        return 0.0
    return longest * math.exp(min(200.0, math.log(2 * exposure / chi_square(confidence, data.failures)) / shape))
