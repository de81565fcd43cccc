"""What the analyses share in stating a result."""

import math
from typing import Any

from qualplan.analysis.life_fitting import LifeOptions
from qualplan.diagnostics import counted
from qualplan.physics.plausibility import centuries
from qualplan.schema.analysis import Analysis
from qualplan.statistics.life_curve import LifeCurve
from qualplan.statistics.life_fit import Estimate, Fit
from qualplan.statistics.likelihood import DISTRIBUTIONS, LifeData
from qualplan.statistics.ranks import scale_at_least
from qualplan.units import show

_FEW_FAILURES = 5


def finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def shown(value: float | None, unit: str) -> str:
    if value is None:
        return "–"
    return show(value * 100 if unit == "%" else value, unit, 5)


def state(analysis: Analysis, label: str, estimate: Estimate | float, unit: str = "") -> dict[str, Any]:
    """Adds a row, and returns the same for the JSON. A fraction is printed in percent."""
    if not isinstance(estimate, Estimate):
        estimate = Estimate(estimate, None, None)
    value, low, high = map(finite, estimate)
    analysis.rows.append((label, shown(value, unit), shown(low, unit), shown(high, unit)))
    return {"value": value, "low": low, "high": high}


def state_sample(analysis: Analysis, data: LifeData) -> None:
    analysis.fields |= {"units": data.units, "failures": data.failures}
    survivors = counted(data.units - data.failures, "survivor")
    analysis.sample = f"Read {counted(data.units, 'unit')}: {counted(data.failures, 'failure')} and {survivors}."


def state_at(analysis: Analysis, time: float, unit: str, failed: Estimate, hazard: float) -> None:
    low, high = (None if limit is None else 1 - limit for limit in (failed.high, failed.low))
    at = f"at {show(time, unit)}"
    analysis.fields["at"] = {
        "time": time,
        "failed": state(analysis, f"F {at}", failed, "%"),
        "reliability": state(analysis, f"R {at}", Estimate(1 - failed.value, low, high), "%"),
        "hazard": state(analysis, f"hazard {at}", hazard, f"/{unit}" if unit else "")["value"],
    }


def warn_of_centuries(analysis: Analysis, hours: dict[str, float | None]) -> None:
    """Once, for the first of these lives that is so long."""
    for label, life in hours.items():
        if life and (warning := centuries(life)):
            analysis.warnings.append(f"{label}: {warning}")
            return


def state_convergence(analysis: Analysis, fit: Fit, data: LifeData, confidence: float) -> None:
    best = fit.best
    analysis.fields |= {"log_likelihood": best.value, "converged": True, "confidence": confidence}
    analysis.notes.append(
        f"Maximum likelihood, {best.value:.4f}: converged in {best.steps} steps to a gradient of "
        f"{best.gradient:.0e}, curving "
        f"down in every direction. Bounds are by likelihood ratio, two-sided at {confidence * 100:g} %."
    )
    warn_if_few(analysis, data)


def warn_if_few(analysis: Analysis, data: LifeData) -> None:
    if data.failures < _FEW_FAILURES:
        analysis.warnings.append(
            f"With fewer than {_FEW_FAILURES} failures ({data.failures}), the fit and its bounds are rough."
        )


def _state_least_reliability(analysis: Analysis, scale: float, shape: float, time: float, unit: str) -> None:
    failed = LifeCurve(DISTRIBUTIONS["weibull"], math.log(max(scale, 1e-300)), 1 / shape).failed(time) if time else 0.0
    analysis.fields["bound"]["at"] = {"time": time, "reliability": 1 - failed, "failed": failed}
    analysis.notes.append(
        f"On the same terms, R at {show(time, unit)} is at least {shown(1 - failed, '%')}, and F at most "
        f"{shown(failed, '%')}."
    )


def refuse_fit(
    analysis: Analysis, reason: str, data: LifeData, unit: str, options: LifeOptions, time: float | None = None
) -> None:
    """Says why there is no fit, and what the data show for an assumed shape."""
    shape = options.shape or 1.0
    scale = scale_at_least(data, shape, options.confidence)
    life = scale * (-math.log1p(-options.fraction)) ** (1 / shape)
    percent = f"{options.fraction * 100:g} %"
    analysis.fitted = False
    analysis.fields |= {
        "reason": reason,
        "bound": {"shape": shape, "scale": scale, "life": life, "confidence": options.confidence},
    }
    analysis.notes = [
        f"No fit: {reason}.",
        f"Assuming a Weibull shape of {shape:g}{'' if options.shape else ' (give your own with --shape)'}, and no "
        f"credit for harsher stress, the scale is at least {show(scale, unit, 5)} and the life at {percent} at least "
        f"{show(life, unit, 5)}, one-sided at {options.confidence * 100:g} %.",
    ]
    if time is not None:
        _state_least_reliability(analysis, scale, shape, time, unit)
    if unit == "h":
        warn_of_centuries(analysis, {f"Life at {percent}": life, "Scale": scale})
    needing_a_fit = ("--use", "--application", "--rules", "--location", "--defective-fraction", "--rank-regression")
    analysis.does_not_use("there is no fit, only a bound at the stress of the test", "--model", *needing_a_fit)
    if not options.distribution.extreme:
        analysis.does_not_use("there is no fit, and the bound is for a Weibull", "--distribution")
