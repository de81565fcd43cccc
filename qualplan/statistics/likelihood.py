"""The likelihood of censored life data under a location-scale distribution, and its maximum.

With z = b·y − a·x, where y is the (log) time and x holds 1 and the stresses, the log-likelihood is concave in (a, b).
Newton's method therefore finds the maximum from anywhere, and fails only where there is none.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_ndtr, ndtri

Array = NDArray[np.float64]

_LOG_ROOT_TWO_PI = 0.5 * math.log(2 * math.pi)


class NoMaximum(Exception):
    """The data cannot be fitted; the message says why."""


@dataclass(frozen=True)
class Distribution:
    name: str
    extreme: bool  # smallest extreme value; else normal
    logarithmic: bool

    def log_density(self, z: Array) -> tuple[Array, Array, Array | float]:
        """With its first and second derivative."""
        if self.extreme:
            grown = np.exp(z)
            return z - grown, 1 - grown, -grown
        return -0.5 * z * z - _LOG_ROOT_TWO_PI, -z, -1.0

    def log_survival(self, z: Array) -> Array:
        return np.asarray(-np.exp(z) if self.extreme else log_ndtr(-z))

    def log_failed(self, z: Array) -> Array:
        return np.asarray(np.where(z < -30, z, np.log(-np.expm1(-np.exp(z)))) if self.extreme else log_ndtr(z))

    def failed(self, z: float) -> float:
        return float(-np.expm1(self.log_survival(np.array(min(z, 700.0)))))

    def quantile(self, fraction: Array | float) -> Array:
        return np.asarray(np.log(-np.log1p(-fraction)) if self.extreme else ndtri(fraction))


DISTRIBUTIONS = {
    "weibull": Distribution("weibull", extreme=True, logarithmic=True),
    "exponential": Distribution("exponential", extreme=True, logarithmic=True),
    "lognormal": Distribution("lognormal", extreme=False, logarithmic=True),
    "normal": Distribution("normal", extreme=False, logarithmic=False),
}


@dataclass(frozen=True)
class LifeData:
    time: Array
    failed: NDArray[np.bool_]
    since: Array  # for a failure found at a readout, the readout before; else NaN
    count: Array
    stresses: Array  # one row for each constant of the model: ln(life) grows by the constant times this

    def where(self, rows: NDArray[np.bool_]) -> "LifeData":
        return LifeData(self.time[rows], self.failed[rows], self.since[rows], self.count[rows], self.stresses[:, rows])

    def shifted(self, location: float) -> "LifeData":
        moved = replace(self, time=self.time - location, since=np.maximum(self.since - location, 0))
        return moved.where(moved.time > 0)

    @property
    def last_seen_working(self) -> Array:
        return np.where(self.failed & (self.since < self.time), self.since, self.time)

    @property
    def units(self) -> int:
        return int(self.count.sum())

    @property
    def failures(self) -> int:
        return int(self.count[self.failed].sum())


class _Observations(NamedTuple):
    rows: Array  # z is the parameters times these
    units: Array


class Likelihood:
    """Parameters are (a, b), on times and stresses that are centred and scaled."""

    def __init__(
        self, data: LifeData, distribution: Distribution, defective: float = 1.0, sigma: float | None = None
    ) -> None:
        self.distribution = distribution
        self.defective = defective
        y = np.log(data.time) if distribution.logarithmic else data.time
        self.centre = float(y.mean())
        spread = float(y.std())
        self.spread = spread if spread > 1e-9 * abs(self.centre) else 1.0
        self._middle = data.stresses.mean(axis=1)
        self.widths = data.stresses.std(axis=1)
        self.size = 2 + len(self.widths)
        rows = np.empty((self.size, y.size))
        rows[0] = -1
        rows[1:-1] = (self._middle[:, None] - data.stresses) / self.widths[:, None]
        rows[-1] = (y - self.centre) / self.spread
        between = data.failed & (data.since < data.time)
        exact = data.failed & ~between
        self._exact, self._survived, self._upper = (
            _Observations(rows.compress(kind, axis=1), data.count[kind]) for kind in (exact, ~data.failed, between)
        )
        self._from_start = (data.since[between] <= 0) & distribution.logarithmic
        self._lower = self._upper.rows.copy()
        self._lower[-1] = self.scaled(np.where(self._from_start, data.time[between], data.since[between]))
        self._exact_count = float(self._exact.units.sum())
        log_times = float(y[exact] @ self._exact.units) if distribution.logarithmic else 0.0
        self.constant = data.failures * math.log(defective) - self._exact_count * math.log(self.spread) - log_times
        self.fixed = [] if sigma is None else [(np.eye(self.size)[-1], self.spread / sigma)]
        self._highest = float(rows[-1].max())

    def scaled(self, time: Array | float) -> Array:
        return np.asarray(((np.log(time) if self.distribution.logarithmic else time) - self.centre) / self.spread)

    def at(self, stresses: Array) -> Array:
        """The vector whose product with the parameters is a·x."""
        return np.concatenate([[1.0], (stresses - self._middle) / self.widths, [0.0]])

    def start(self) -> Array:
        b = self.fixed[0][1] if self.fixed else min(1.0, 3 / max(self._highest, 1e-9))
        return np.concatenate([[max(0.0, b * self._highest - 3)], np.zeros(self.size - 2), [b]])

    def evaluate(self, theta: Array) -> tuple[float, Array, Array]:
        """The value, gradient and Hessian."""
        kind = self.distribution
        b = theta[-1]
        value = self.constant
        gradient = np.zeros(self.size)
        hessian = np.zeros((self.size, self.size))
        if b <= 0:
            return -math.inf, gradient, hessian

        def add(rows: Array, first: Array, second: Array) -> None:
            gradient[:] += rows @ first
            hessian[:] += (rows * second) @ rows.T

        rows, count = self._exact
        log_density, slope, bend = kind.log_density(theta @ rows)
        value += float(count @ log_density) + self._exact_count * math.log(b)
        add(rows, count * slope, count * bend)
        gradient[-1] += self._exact_count / b
        hessian[-1, -1] -= self._exact_count / b**2

        rows, count = self._survived
        z = np.minimum(theta @ rows, 300) if self.defective < 1 else theta @ rows
        log_density, slope, bend = kind.log_density(z)
        log_survival = kind.log_survival(z)
        if self.defective < 1:
            log_survival = np.logaddexp(math.log1p(-self.defective), math.log(self.defective) + log_survival)
        plain_extreme = kind.extreme and self.defective == 1  # exact forms, where the general ones cancel
        hazard = -log_survival if plain_extreme else self.defective * np.exp(log_density - log_survival)
        value += float(count @ log_survival)
        add(rows, -count * hazard, -count * hazard * (1 if plain_extreme else slope + hazard))

        upper, count = self._upper
        lower = self._lower
        if count.size:
            high = theta @ upper
            low = np.where(self._from_start, -1e4, theta @ lower)
            is_late = low > 0
            larger = np.where(is_late, kind.log_survival(low), kind.log_failed(high))
            smaller = np.where(is_late, kind.log_survival(high), kind.log_failed(low))
            log_mass = larger + np.log(-np.expm1(smaller - larger))
            at_high, slope_high, _ = kind.log_density(high)
            at_low, slope_low, _ = kind.log_density(low)
            up = np.exp(at_high - log_mass)
            down = np.exp(at_low - log_mass)
            value += float(count @ log_mass)
            add(upper, count * up, count * up * (slope_high - up))
            add(lower, -count * down, -count * down * (slope_low + down))
            cross = (upper * (count * up * down)) @ lower.T
            hessian += cross + cross.T
        return (value if np.isfinite([value, gradient.sum(), hessian.sum()]).all() else -math.inf), gradient, hessian


@dataclass(frozen=True)
class Maximum:
    theta: Array
    value: float
    covariance: Array
    steps: int
    gradient: float  # its largest component there, along the free directions


def maximise(likelihood: Likelihood, start: Array | None = None, holding: tuple[Array, float] | None = None) -> Maximum:
    """With `holding` = (c, d), under c·θ = d."""
    constraints = list(likelihood.fixed)
    if holding:
        constraints.append(holding)
    theta = likelihood.start() if start is None else start.copy()
    free = np.eye(likelihood.size)
    if constraints:
        left = np.array([row for row, _ in constraints])
        right = np.array([value for _, value in constraints])
        theta = theta + np.linalg.lstsq(left, right - left @ theta)[0]
        free = np.linalg.svd(left)[2][len(constraints) :].T
    with np.errstate(all="ignore"):
        value, gradient, hessian = likelihood.evaluate(theta)
        if not free.size and value > -math.inf:
            return Maximum(theta, value, np.zeros_like(hessian), 0, 0.0)
        for steps in range(200):
            if value == -math.inf or np.abs(theta).max() > 1e7:
                break
            curvatures, axes = np.linalg.eigh(-free.T @ hessian @ free)
            inverse = free @ (axes / np.maximum(np.abs(curvatures), 1e-300)) @ axes.T @ free.T
            step = inverse @ gradient
            if np.abs(step).max() < 1e-7 * max(1.0, np.abs(theta).max()):
                if curvatures.min() <= max(1e-9, 1e-13 * curvatures.max()):
                    break
                return Maximum(theta, value, inverse, steps, float(np.abs(free.T @ gradient).max()))
            step *= min(1.0, 10 * max(1.0, np.abs(theta).max()) / np.abs(step).max())
            for _ in range(60):
                if (trial := likelihood.evaluate(theta + step))[0] >= value - 1e-12 * abs(value):
                    break
                step /= 2
            theta = theta + step
            value, gradient, hessian = trial
    raise NoMaximum("the likelihood has no maximum: the failures are too few, or too alike, to fix every parameter")
