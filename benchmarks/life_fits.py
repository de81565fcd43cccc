"""Life fits against SurPyval and lifelines: the same data, in memory, and the fit alone. Best of three."""

import time
import warnings
from collections.abc import Callable

import lifelines
import numpy as np
import pandas as pd
import surpyval

from qualplan.analysis.life_fitting import FittedLife, LifeOptions, fit_life
from qualplan.physics.rates import BOLTZMANN
from qualplan.statistics.likelihood import DISTRIBUTIONS, LifeData

Answer = tuple[float, float]


def ours(times: np.ndarray, failed: np.ndarray, stresses: np.ndarray) -> Answer:
    options, size = LifeOptions(DISTRIBUTIONS["weibull"]), times.size
    fit = fit_life(LifeData(times, failed, np.full(size, np.nan), np.ones(size), stresses), options)
    curve = FittedLife(options, fit, np.empty(0)).curve
    at_zero = curve(np.zeros(len(stresses)))
    return 1 / at_zero.sigma, curve(np.ones(1)).mu - at_zero.mu if len(stresses) else float(np.exp(at_zero.mu))


def compare(title: str, fits: dict[str, Callable[[], Answer]]) -> None:
    seconds = {}
    print(f"\n{title}")
    for name, fit in fits.items():
        timings = []
        for _ in range(3):
            start = time.perf_counter()
            answer = fit()
            timings.append(time.perf_counter() - start)
        seconds[name] = min(timings)
        print(f"  {name:10} {answer[0]:.5f} {answer[1]:.5f} {seconds[name]:9.4f} s")
    print(f"  qualplan takes {seconds.pop('qualplan') / min(seconds.values()):.2f} of the faster one's time")


def many_points(rng: np.random.Generator) -> None:
    lives = 1000 * rng.weibull(1.7, 1_000_000)
    times, failed = np.minimum(lives, 900), lives < 900

    def by_surpyval() -> Answer:
        return tuple(surpyval.Weibull.fit(times, (~failed).astype(int)).params[::-1])

    def by_lifelines() -> Answer:
        fit = lifelines.WeibullFitter().fit(times, failed)
        return fit.rho_, fit.lambda_

    fits = {"qualplan": lambda: ours(times, failed, np.empty((0, times.size))), "SurPyval": by_surpyval}
    compare("Weibull, 1,000,000 points: shape, scale", fits | {"lifelines": by_lifelines})


def three_temperatures(rng: np.random.Generator) -> None:
    coldness = 1 / (BOLTZMANN * np.repeat([358.15, 378.15, 398.15], 100))
    lives = 300 * np.exp(0.7 * (coldness - coldness[-1])) * rng.weibull(2, 300)
    times, failed, centred = np.minimum(lives, 1000), lives < 1000, coldness - coldness.mean()

    def by_surpyval() -> Answer:
        params = surpyval.AFT(surpyval.Weibull).fit(x=times, Z=centred[:, None], c=(~failed).astype(int)).params
        return params[1], -params[2]

    def by_lifelines() -> Answer:
        fit = lifelines.WeibullAFTFitter().fit(pd.DataFrame({"t": times, "f": failed, "x": centred}), "t", "f")
        return np.exp(fit.params_["rho_"]["Intercept"]), fit.params_["lambda_"]["x"]

    fits = {"qualplan": lambda: ours(times, failed, coldness[None, :]), "SurPyval": by_surpyval}
    compare("Weibull-Arrhenius, 3 × 100 units: shape, Ea", fits | {"lifelines": by_lifelines})


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(f"SurPyval {surpyval.__version__}, lifelines {lifelines.__version__}")
    many_points(np.random.default_rng(1))
    three_temperatures(np.random.default_rng(2))
