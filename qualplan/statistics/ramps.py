"""Segments of one device's drift under a temperature ramp (Li and others, 2005).

Within a segment, drift = offset + amplitude × ∫exp(−Ea/kT) dt. Li's straight line, ln(drift/T²) against 1/T, is this
with the offset and the start of the integral neglected, which biases it early in a ramp and after each bend.

Where drift grows as a power of time, as √t does, the same holds of drift^(1/exponent).
"""

import math
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import exprel, stdtrit

from qualplan.physics.rates import BOLTZMANN
from qualplan.physics.roots import crossing
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import Array

FEWEST_POINTS = 6
ENERGIES = (-3.0, 5.0)  # eV; the range that is searched
EXPONENTS = (0.1, 3.0)  # of time; likewise
_USUAL_EXPONENTS = (1, 1 / 2, 1 / 3, 1 / 4, 1 / 6, 2)
_GAIN_OF_A_SEGMENT = 25.0  # the misfit that one must remove
_GAIN_OF_AN_EXPONENT = 12.0
_MOST_SEGMENTS = 4
_CANDIDATE_BENDS = 24
_LEAST_NOISE = 0.005  # relative; below it, a smooth bend would be cut into many segments


@dataclass(frozen=True)
class Segment:
    rows: slice
    ea: Estimate
    log_amplitude: float  # of drift^(1/exponent) per hour, without its Arrhenius factor
    recovers: bool
    fitted: Array


class Exponent(NamedTuple):
    fitted: Estimate
    taken: float  # a usual value such as 1/2, if the readings allow just one of those; else the fitted value


def _noise(drift: Array) -> Array:
    """A constant part, and one in proportion to the drift. Third differences remove the trend."""
    rough = np.abs(np.diff(drift, 3)) / math.sqrt(20) / 0.6745
    size = np.abs(drift[2:-1])
    relative = max(_LEAST_NOISE, float(np.median((rough / np.maximum(size, 1e-300))[rough.size // 2 :])))
    constant = max(float(np.median(rough[: max(3, rough.size // 5)])), 1e-9 * float(np.abs(drift).max()))
    return np.asarray(
        np.hypot(constant, relative * np.maximum(np.abs(drift), np.abs(np.roll(drift, -1)) * (drift == 0)))
    )


def _allowed_misfit(least: float, freedom: int, confidence: float) -> float:
    return least * (1 + float(stdtrit(freedom, (1 + confidence) / 2)) ** 2 / freedom)


class _Line(NamedTuple):
    misfit: float  # weighted
    pace: float  # the drift per hour at the segment's last temperature
    fitted: Array


class _Best(NamedTuple):
    misfit: float
    ea: float


def _raised(drift: Array, power: float) -> Array:
    return np.asarray(np.sign(drift) * np.abs(drift) ** power)


class _Series:
    def __init__(self, hours: Array, kelvin: Array, drift: Array, exponent: float) -> None:
        self.hours = hours
        self.exponent = exponent
        self.drift = _raised(drift, 1 / exponent)
        self.readings = drift
        self.noise = _noise(drift)
        above, below = (_raised(drift + side * self.noise, 1 / exponent) for side in (1, -1))
        self.weights = ((above - below) / 2) ** -2.0
        self.coldness = 1 / (BOLTZMANN * kelvin)
        self.best = cache(self._best)

    def line(self, start: int, stop: int, ea: float) -> _Line:
        exponent = -ea * (self.coldness[start:stop] - self.coldness[stop - 1])
        pieces = np.diff(self.hours[start:stop]) * np.exp(exponent[:-1]) * exprel(np.diff(exponent))
        drift = self.drift[start:stop]
        weights = self.weights[start:stop]
        exposure = np.concatenate([[0.0], np.cumsum(pieces)])
        exposure = exposure - weights @ exposure / weights.sum()
        mean = weights @ drift / weights.sum()
        pace = float((weights * exposure) @ (drift - mean) / ((weights * exposure) @ exposure))
        fitted = mean + pace * exposure
        return _Line(float(weights @ (drift - fitted) ** 2), pace, fitted)

    def _best(self, start: int, stop: int) -> _Best:
        minimum = minimize_scalar(
            lambda ea: self.line(start, stop, ea).misfit, bounds=ENERGIES, method="bounded", options={"xatol": 1e-4}
        )
        return _Best(float(minimum.fun), float(minimum.x))

    def misfit(self, bends: list[int]) -> float:
        spans = list(pairwise(bends))
        if any(stop - start < FEWEST_POINTS for start, stop in spans):
            return math.inf
        return sum(self.best(start, stop).misfit for start, stop in spans)

    def misfit_of_readings(self, bends: list[int]) -> float:
        """In drift as it was measured, so that different exponents can be compared."""
        fitted = np.concatenate([self.line(*span, self.best(*span).ea).fitted for span in pairwise(bends)])
        residuals = (self.readings[: bends[-1]] - _raised(fitted, self.exponent)) / self.noise[: bends[-1]]
        return float(residuals @ residuals)

    def bends(self) -> list[int]:
        """One more segment is taken only while it removes much of the misfit."""
        size = self.drift.size
        stride = max(1, size // _CANDIDATE_BENDS)
        candidates = [*range(stride, size - 1, stride), size]
        paths = {stop: [0, stop] for stop in candidates}
        chosen = [0, size]
        for _ in range(min(_MOST_SEGMENTS, size // FEWEST_POINTS) - 1):
            paths = {
                stop: min(
                    ([*path, stop] for end, path in paths.items() if end < stop), key=self.misfit, default=[0, 0, stop]
                )
                for stop in candidates
            }
            trial = paths[size]
            for index in range(1, len(trial) - 1):
                near = range(max(0, trial[index] - stride), min(size, trial[index] + stride + 1), max(1, stride // 16))
                trial = min(([*trial[:index], bend, *trial[index + 1 :]] for bend in near), key=self.misfit)
            if self.misfit(chosen) - self.misfit(trial) < max(_GAIN_OF_A_SEGMENT, 0.35 * self.misfit(chosen)):
                break
            chosen = trial
        return chosen

    def segment(self, start: int, stop: int, confidence: float, direction: float) -> Segment:
        misfit, ea = self.best(start, stop)
        _, pace, fitted = self.line(start, stop, ea)
        freedom = stop - start - 3
        allowed = _allowed_misfit(misfit, freedom, confidence)
        low, high = (
            crossing(lambda value: self.line(start, stop, value).misfit - allowed, ea, end) for end in ENERGIES
        )
        log_amplitude = math.log(max(abs(pace), 1e-300)) + ea * float(self.coldness[stop - 1])
        recovers = pace * (direction or pace) < 0
        return Segment(
            slice(start, stop), Estimate(ea, low, high), log_amplitude, recovers, _raised(fitted, self.exponent)
        )

    def segments(self, bends: list[int], confidence: float) -> list[Segment]:
        """A segment recovers when it moves against the first one, or the first one when it moves toward zero."""
        spans = list(pairwise(bends))
        start, stop = spans[0]
        first = self.line(start, stop, self.best(start, stop).ea).fitted
        direction = float(np.sign(first[np.argmax(np.abs(first))]))
        return [self.segment(*span, confidence, direction) for span in spans]


class Ramp:
    """One device's readings, under any exponent of time."""

    def __init__(self, hours: Array, kelvin: Array, drift: Array) -> None:
        self._size = drift.size
        self._series = cache(lambda exponent: _Series(hours, kelvin, drift, exponent))
        self._bends = cache(lambda exponent: self._series(exponent).bends())

    def segments(self, exponent: float, confidence: float) -> list[Segment]:
        return self._series(exponent).segments(self._bends(exponent), confidence)

    def _misfit(self, exponent: float) -> float:
        return self._series(exponent).misfit_of_readings(self._bends(exponent))

    def _first_misfit(self, exponent: float, stop: int) -> float:
        return self._series(exponent).misfit_of_readings([0, stop])

    def _best_exponent(self, stop: int) -> float:
        """Of the readings before `stop`, as one segment."""
        grid = np.geomspace(*EXPONENTS, 12).tolist()
        nearest = min(range(len(grid)), key=lambda index: self._first_misfit(grid[index], stop))
        around = grid[max(0, nearest - 1)], grid[min(len(grid) - 1, nearest + 1)]
        best = minimize_scalar(self._first_misfit, args=(stop,), bounds=around, options={"xatol": 1e-4})
        return float(best.x)

    def evident_exponent(self, assumed: float, confidence: float) -> Exponent | None:
        """Another exponent, if it explains the readings clearly better than the assumed one, or with fewer bends."""
        stops = self._bends(assumed)[1:]
        if len(stops) == 1 and self._misfit(assumed) < _GAIN_OF_AN_EXPONENT:
            return None
        candidates = [self._best_exponent(stop) for stop in stops]
        scatter = max(1.0, min(map(self._misfit, [assumed, *candidates])) / self._size)

        def cost(exponent: float) -> float:
            return self._misfit(exponent) / scatter + _GAIN_OF_A_SEGMENT * len(self._bends(exponent))

        best = min(candidates, key=cost)
        if cost(best) + _GAIN_OF_AN_EXPONENT > cost(assumed):
            return None
        exponent = self._exponent_of(self._bends(best)[1], confidence)
        return None if math.isclose(exponent.taken, assumed, rel_tol=0.02) else exponent

    def _exponent_of(self, stop: int, confidence: float) -> Exponent:
        best = self._best_exponent(stop)
        freedom = stop - 4

        def allowed(confidence: float) -> float:
            return _allowed_misfit(self._first_misfit(best, stop), freedom, confidence)

        low, high = (
            crossing(lambda exponent: self._first_misfit(exponent, stop) - allowed(confidence), best, end)
            for end in EXPONENTS
        )
        usual = [exponent for exponent in _USUAL_EXPONENTS if self._first_misfit(exponent, stop) <= allowed(0.99)]
        return Exponent(Estimate(best, low, high), usual[0] if len(usual) == 1 else best)
