"""Segments of one device's drift under a temperature ramp (Li and others, 2005).

Within a segment, drift = offset + amplitude × ∫exp(−Ea/kT) dt. Li's straight line, ln(drift/T²) against 1/T, is this
with the offset and the start of the integral neglected, which biases it early in a ramp and after each bend.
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
_MOST_SEGMENTS = 4
_CANDIDATE_BENDS = 24
_LEAST_NOISE = 0.005  # relative; below it, a smooth bend would be cut into many segments


@dataclass(frozen=True)
class Segment:
    rows: slice
    ea: Estimate
    log_amplitude: float  # of the drift per hour, without its Arrhenius factor
    recovers: bool
    fitted: Array


def _noise(drift: Array) -> Array:
    """A constant part, and one in proportion to the drift. Third differences remove the trend."""
    rough = np.abs(np.diff(drift, 3)) / math.sqrt(20) / 0.6745
    size = np.abs(drift[2:-1])
    relative = max(_LEAST_NOISE, float(np.median((rough / np.maximum(size, 1e-300))[rough.size // 2 :])))
    constant = max(float(np.median(rough[: max(3, rough.size // 5)])), 1e-9 * float(np.abs(drift).max()))
    return np.asarray(
        np.hypot(constant, relative * np.maximum(np.abs(drift), np.abs(np.roll(drift, -1)) * (drift == 0)))
    )


class _Line(NamedTuple):
    misfit: float  # weighted
    pace: float  # the drift per hour at the segment's last temperature
    fitted: Array


class _Best(NamedTuple):
    misfit: float
    ea: float


class _Series:
    def __init__(self, hours: Array, kelvin: Array, drift: Array) -> None:
        self.hours = hours
        self.drift = drift
        self.weights = _noise(drift) ** -2.0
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
            if self.misfit(chosen) - self.misfit(trial) < max(25.0, 0.35 * self.misfit(chosen)):
                break
            chosen = trial
        return chosen

    def segment(self, start: int, stop: int, confidence: float, direction: float) -> Segment:
        misfit, ea = self.best(start, stop)
        _, pace, fitted = self.line(start, stop, ea)
        freedom = stop - start - 3
        allowed = misfit * (1 + float(stdtrit(freedom, (1 + confidence) / 2)) ** 2 / freedom)
        low, high = (
            crossing(lambda value: self.line(start, stop, value).misfit - allowed, ea, end) for end in ENERGIES
        )
        log_amplitude = math.log(max(abs(pace), 1e-300)) + ea * float(self.coldness[stop - 1])
        recovers = pace * (direction or pace) < 0
        return Segment(slice(start, stop), Estimate(ea, low, high), log_amplitude, recovers, fitted)


def find_segments(hours: Array, kelvin: Array, drift: Array, confidence: float) -> list[Segment]:
    """A segment recovers when it moves against the first one, or the first one when it moves toward zero."""
    series = _Series(hours, kelvin, drift)
    spans = list(pairwise(series.bends()))
    start, stop = spans[0]
    first = series.line(start, stop, series.best(start, stop).ea).fitted
    direction = float(np.sign(first[np.argmax(np.abs(first))]))
    return [series.segment(*span, confidence, direction) for span in spans]
