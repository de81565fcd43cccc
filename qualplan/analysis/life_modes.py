"""A fit for each failure mode, with the others censored, and the life that they give together."""

import math
from dataclasses import replace
from functools import cache, partial

import numpy as np

from qualplan.analysis.life_data import NO_MODE, LifeTable
from qualplan.analysis.life_fitting import LifeOptions
from qualplan.analysis.life_outcome import Outcome, fit_outcome, state_mission, state_outcome
from qualplan.analysis.life_plots import modes_plot, plots_of
from qualplan.analysis.outcomes import state, state_at
from qualplan.analysis.stress_models import StressModel
from qualplan.calculators.answer import refuse
from qualplan.diagnostics import counted
from qualplan.schema.analysis import Analysis, Listing, Plot
from qualplan.statistics.competing_risks import CompetingRisks, failed_by_any, time_of
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import DISTRIBUTIONS, NoMaximum

_MOST_MODES = 30
_FEWEST_FOR_BOTH = 20  # failures, to tell a defective fraction from acceleration; with fewer the likelihood is flat
_ONLY_OF_A_POOLED_FIT = ("parameters", "log_likelihood", "converged", "confidence", "tests", "cells", "burn_in")


def _without_stresses(table: LifeTable) -> LifeTable:
    """Only the cells in which the mode was seen: the others would dilute its rate."""
    rows = np.isin(table.cell, table.cell[table.data.failed])
    data = table.data.where(rows)
    return LifeTable(replace(data, stresses=data.stresses[:0]), table.unit, [{}], np.zeros(data.time.size, dtype=int))


def _fit_mode(table: LifeTable, pooled: Outcome) -> tuple[Outcome, str | None]:
    """With the least that must be assumed, in words: a mode that is left out would lengthen the combined life."""
    options = pooled.options
    plain = replace(options, location=False, defective=False)
    simple = replace(plain, by_ranks=False)
    assumed = f"a Weibull of shape {options.shape:g}" if options.shape else "a constant failure rate"
    if not options.shape:
        simple = replace(simple, distribution=DISTRIBUTIONS["exponential"])
    attempts: list[tuple[LifeOptions, str | None]] = []
    if table.data.failures > 1 or options.sigma:
        if not (options.defective and pooled.model.names and table.data.failures < _FEWEST_FOR_BOTH):
            attempts.append((options, None))
        if plain != options:
            attempts.append((plain, "no failure-free time" if options.location else "that every unit can fail by it"))
    for attempt, assumption in [*attempts, (simple, assumed)]:
        try:
            return fit_outcome(table, pooled.model, attempt, pooled.levels), assumption
        except NoMaximum:
            continue
    outcome = fit_outcome(_without_stresses(table), StressModel(None), replace(simple, use=(), application=None))
    return outcome, f"{assumed}, as in the cells where it was seen and with no acceleration"


def _rows_of(part: Analysis) -> list[tuple[str, str, str, str]]:
    return [(f"{part.title}: {label}", value, low, high) for label, value, low, high in part.rows]


def _analyse_mode(analysis: Analysis, name: str, outcome: Outcome, assumption: str | None, time: float) -> None:
    own = Analysis(name)
    state_outcome(own, outcome, time)
    failures = outcome.table.data.failures
    if assumption:
        own.warnings.append(
            f"It cannot be fitted as asked from {counted(failures, 'failure')}. It stays in the combined life, "
            f"assuming {assumption}; the bounds do not allow for that, and no mechanism is written for it."
        )
    analysis.rows += _rows_of(own)
    analysis.listings += [replace(listing, title=f"{listing.title}: {name}") for listing in own.listings]
    analysis.notes += [f"{name}: {note}" for note in own.notes]
    analysis.warnings += [f"{name}: {warning}" for warning in own.warnings]
    distribution = outcome.options.distribution.name
    analysis.fields["modes"].append(
        {"mode": name, "failures": failures, "distribution": distribution, "assumed": assumption, **own.fields}
    )


def _state_combined(analysis: Analysis, outcomes: list[Outcome], pooled: Outcome, time: float) -> None:
    risks = CompetingRisks([outcome.curve for outcome in outcomes])
    fraction = pooled.options.fraction
    unit = pooled.table.unit

    @cache
    def failed(time: float) -> Estimate:
        return failed_by_any([outcome.failed(time) for outcome in outcomes])

    life = Estimate(risks.time_at(fraction), None, None)
    if pooled.options.location or pooled.options.defective:  # each step would search every mode's profile
        analysis.notes.append("With a location or a defective fraction, the life of all modes has no bounds; F has.")
    elif 0 < life.value < math.inf and not pooled.options.by_ranks:
        low = time_of(fraction, lambda time: failed(time).high or 0.0, life.value)
        high = time_of(fraction, lambda time: failed(time).low or 0.0, life.value)
        life = Estimate(life.value, low, high)
    own = Analysis("all modes")
    own.fields["life"] = {"fraction": fraction, **state(own, f"life at {fraction * 100:g} %", life, unit)}
    state_at(own, time, unit, failed(time), risks.hazard(time))
    own.fields["mttf"] = state(own, "MTTF", risks.mean(), unit)["value"]
    if pooled.options.application:
        _state_mission(own, analysis, pooled.options.application)
    analysis.rows[:0] = _rows_of(own)
    analysis.fields |= own.fields


def _state_mission(combined: Analysis, analysis: Analysis, name: str) -> None:
    """Each mode has its own equivalent time, so there is none for all."""
    modes = analysis.fields["modes"]
    if unprojected := [mode["mode"] for mode in modes if "application" not in mode]:
        state_mission(combined, name, None, Estimate(math.nan, None, None))
        analysis.fitted = False
        analysis.notes.append(f"No figure for {name}: the acceleration of {', '.join(unprojected)} is not known.")
    else:
        fractions = [Estimate(**mode["application"]["failed"]) for mode in modes]
        state_mission(combined, name, None, failed_by_any(fractions))


def _explain(analysis: Analysis, table: LifeTable) -> None:
    data = table.data
    rows = [[name, f"{int(data.count[own].sum()):,}"] for name, own in table.modes.items()]
    analysis.listings.append(Listing("Failure modes", ["Mode", "Failures"], rows))
    analysis.notes.append(
        "Each mode is fitted with the others censored. A unit fails by whichever comes first, and the modes are "
        "taken as independent. The bounds for all modes are approximate: they combine each mode's own."
    )
    if (data.failed & (data.since < data.time)).any():
        analysis.notes.append(
            "A failure found at a readout is censored for the other modes at the readout before, which errs on the "
            "short side. One found at the first readout is therefore not among their units."
        )
    if NO_MODE in table.modes:
        analysis.warnings.append(
            "Some failures have no mode. They are fitted as a mode of their own, so the others may look too good."
        )


def _plots(outcomes: dict[str, Outcome], pooled: Outcome) -> list[Plot]:
    plots = [modes_plot(outcomes, pooled)]
    for name, outcome in outcomes.items():
        plots += [replace(plot, title=f"{plot.title}: {name}") for plot in plots_of(outcome, with_hazard=False)]
    return plots


def state_modes(analysis: Analysis, pooled: Outcome, time: float) -> None:
    table = pooled.table
    if len(table.modes) > _MOST_MODES:
        raise refuse(f"the failures have {len(table.modes)} different modes", f"group them into {_MOST_MODES} or fewer")
    fits = {name: _fit_mode(table.of_mode(name), pooled) for name in table.modes}
    outcomes = {name: outcome for name, (outcome, _) in fits.items()}
    as_one = Analysis("pooled")
    state_outcome(as_one, replace(pooled, options=replace(pooled.options, application=None)), time)
    analysis.fields |= {key: as_one.fields[key] for key in _ONLY_OF_A_POOLED_FIT if key in as_one.fields}
    analysis.fields |= {"pattern": "mixed", "parameters_of": "all failures pooled", "modes": []}
    analysis.unused_options |= as_one.unused_options
    _explain(analysis, table)
    for name, (outcome, assumption) in fits.items():
        _analyse_mode(analysis, name, outcome, assumption, time)
        if outcome.mechanism and not assumption:
            analysis.mechanisms_by_mode[name] = outcome.mechanism
    _state_combined(analysis, list(outcomes.values()), pooled, time)
    analysis.draw = partial(_plots, outcomes, pooled)
