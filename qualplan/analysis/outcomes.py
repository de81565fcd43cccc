"""What the analyses share in stating a result."""

import math
from typing import Any

from qualplan.schema.analysis import Analysis
from qualplan.statistics.life_fit import Estimate, Fit
from qualplan.statistics.likelihood import LifeData
from qualplan.statistics.ranks import scale_at_least
from qualplan.units import show

_FEW_FAILURES = 5


def finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def _shown(value: float | None, unit: str) -> str:
    if value is None:
        return "–"
    return show(value * 100 if unit == "%" else value, unit, 5)


def state(analysis: Analysis, label: str, estimate: Estimate | float, unit: str = "") -> dict[str, Any]:
    """Adds a row, and returns the same for the JSON. A fraction is printed in percent."""
    if not isinstance(estimate, Estimate):
        estimate = Estimate(estimate, None, None)
    value, low, high = map(finite, estimate)
    analysis.rows.append((label, _shown(value, unit), _shown(low, unit), _shown(high, unit)))
    return {"value": value, "low": low, "high": high}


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


def refuse_fit(
    analysis: Analysis, reason: str, data: LifeData, unit: str, shape: float | None, confidence: float, fraction: float
) -> Analysis:
    assumed = shape or 1.0
    scale = scale_at_least(data, assumed, confidence)
    life = scale * (-math.log1p(-fraction)) ** (1 / assumed)
    analysis.fitted = False
    analysis.rows = []
    analysis.rules = {}
    analysis.fields = {
        "reason": reason,
        "bound": {"shape": assumed, "scale": scale, "life": life, "confidence": confidence},
    }
    analysis.notes = [
        f"No fit: {reason}.",
        f"Assuming a Weibull shape of {assumed:g}{'' if shape else ' (give your own with --shape)'}, and no "
        "credit for harsher "
        f"stress, the scale is at least {show(scale, unit, 5)} and the life at {fraction * 100:g} % at least "
        f"{show(life, unit, 5)}, one-sided at {confidence * 100:g} %.",
    ]
    return analysis
