"""`calc failure-rate`: the rate that tests show, the test that shows a rate, and what a rate means in the field."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from qualplan.calculators.answer import Answer, about_life, above_zero, not_used, probability, refuse
from qualplan.calculators.lots import Conversion, Lot, table_lots, typed_lots
from qualplan.calculators.samples import USUAL_CONFIDENCE
from qualplan.statistics.failure_rates import FIT, chi_square, failed_by, fit_bound, use_hours_for
from qualplan.units import figure, show


@dataclass(frozen=True)
class Tested:
    """As typed: a value for each lot, or a table."""

    units: Sequence[int] = ()
    hours: Sequence[str] = ()
    failures: Sequence[int] = ()
    factors: Sequence[str] = ()
    confidence: str | None = None
    table: str | None = None
    columns: Sequence[str] = ()
    reading: Sequence[str] = ()

    @property
    def sureness(self) -> float:
        return probability("--confidence", USUAL_CONFIDENCE if self.confidence is None else self.confidence)


@dataclass(frozen=True)
class InUse:
    """As typed."""

    fit: str | None = None
    at: Sequence[str] = ()  # the stresses at which the rate holds, before it is restated
    period: str | None = None
    population: int | None = None


def _bound(lots: list[Lot], confidence: float) -> Answer:
    failures = sum(lot.failures for lot in lots)
    use_hours = math.fsum(lot.use_hours for lot in lots)
    fit = fit_bound(use_hours, failures, confidence)
    products = [f"{lot.units} × {figure(lot.hours, 6)} × {figure(lot.af, 6)}" for lot in lots]
    working = []
    if len(lots) > 1:
        working = [
            f"{lot.name}: {product} = {show(lot.use_hours, 'h')} in use, {lot.failures} failed"
            for lot, product in zip(lots, products, strict=True)
        ]
        products = [figure(use_hours, 6)]
    working += [
        f"rate = χ²({confidence * 100:g} %; {2 * failures + 2}) / (2 × {'Σ ' * (len(lots) > 1)}units × hours × AF)",
        f"     = {figure(chi_square(confidence, failures), 6)} / (2 × {products[0]})",
        f"     = {figure(fit)} FIT, the one-sided upper bound at {confidence * 100:g} % confidence",
    ]
    fields: dict[str, Any] = {"fit": fit, "confidence": confidence, "failures": failures, "use_hours": use_hours}
    return Answer(fields | _sizes(lots), working)


def _sizes(lots: list[Lot]) -> dict[str, Any]:
    """One figure each for the units and hours would mislead where there are several lots."""
    only = lots[0] if len(lots) == 1 else None
    return {"units": only and only.units, "hours": only and only.hours, "lots": [lot._asdict() for lot in lots]}


def _test_that_shows(fit: float, lot: Lot, confidence: float) -> Answer:
    needed = use_hours_for(fit, lot.failures, confidence) / lot.af
    if lot.units:
        lot = lot._replace(hours=needed / lot.units)
    else:
        lot = lot._replace(units=max(lot.failures, math.ceil(needed / lot.hours)))
    line = f"units × hours = χ² / (2 × rate × AF) = {figure(needed, 6)}: {lot.units:,} units for {show(lot.hours, 'h')}"
    return Answer({}, [line]).plus(_bound([lot], confidence))


def _expected_in(fit: float, lots: list[Lot], tested: Tested) -> Answer:
    if tested.failures:
        raise refuse(
            "with --units, --hours, --failures and --fit, nothing is left to work out",
            "leave out --fit for the rate, or --failures for those to expect",
        )
    expected = math.fsum(lot.units * failed_by(fit, lot.hours * lot.af) for lot in lots)
    terms = [f"{lot.units:,} × (1 − exp(−{fit * FIT:.6g} × {figure(lot.hours * lot.af, 6)}))" for lot in lots]
    line = f"expected failures = units × (1 − exp(−rate × hours × AF)) = {' + '.join(terms)} = {figure(expected, 3)}"
    warnings = not_used("expected failures are a mean, not a bound", confidence=tested.confidence)
    warnings += about_life(max(lot.hours * lot.af for lot in lots))
    return Answer({"fit": fit, "expected_failures": expected} | _sizes(lots), [line], warnings)


def _rate(tested: Tested, fit: float | None, conversion: Conversion) -> Answer:
    if tested.table:
        if tested.units or tested.hours or tested.failures or fit:
            raise refuse(
                "the table gives the lots, and so the rate", "leave out --units, --hours, --failures and --fit"
            )
        lots, about_table = table_lots(tested.table, tested.columns, tested.reading, tested.factors, conversion)
        return about_table.plus(_bound(lots, tested.sureness))
    if fit and not (tested.units or tested.hours):
        options = {"failures": tested.failures, "af": tested.factors, "confidence": tested.confidence}
        return Answer({"fit": fit}, [f"rate = {figure(fit)} FIT"], not_used("no test is given", **options))
    lots = typed_lots(tested.units, tested.hours, tested.failures, tested.factors, conversion)
    if fit is None:
        return _bound(lots, tested.sureness)
    if tested.units and tested.hours:
        return _expected_in(fit, lots, tested)
    return _test_that_shows(fit, lots[0], tested.sureness)


def _restated(fit: float, at: Sequence[str], conversion: Conversion) -> Answer:
    answer = conversion.factor(at, "--at")
    factor = answer.fields["af"]
    # That a rate is restated for a harsher use is no fault, though a test that mild would be.
    warnings = [warning for warning in answer.warnings if factor > 1 or "does not accelerate" not in warning]
    working = [line.replace("test:", "from:") for line in answer.working]
    working.append(f"restated: rate / AF = {figure(fit)} / {figure(factor, 6)} = {figure(fit / factor)} FIT")
    return Answer({"fit": fit / factor, "fit_before": fit}, working, warnings)


def _over_period(fit: float, period: str, population: int | None) -> Answer:
    hours = above_zero("--period", period, "time", "h")
    failed = failed_by(fit, hours)
    fields = {"ppm": 1e6 * failed}
    working = [f"in {show(hours, 'h')}: 1 − exp(−rate × period) = {figure(1e6 * failed)} ppm"]
    if population:
        fields["expected_failures"] = population * failed
        working.append(f"expected failures = {population:,} × {failed:.6g} = {figure(population * failed, 3)}")
    return Answer(fields, working, about_life(hours))


def failure_rate(tested: Tested, in_use: InUse, conversion: Conversion) -> Answer:
    fit = None if in_use.fit is None else above_zero("--fit", in_use.fit, "failure_rate", "FIT")
    has_test = bool(tested.table or tested.units or tested.hours)
    if fit and not has_test and not in_use.at:  # a rate alone, so --test can only say where it holds
        in_use = replace(in_use, at=conversion.test)
        conversion = replace(conversion, test=())
    is_enough = (has_test or in_use.at or in_use.period) if fit else (tested.table or (tested.units and tested.hours))
    if not is_enough:
        raise refuse(
            "give two of --units, --hours and --fit",
            "the third is then worked out; or give --table, or --fit with --period or --at",
        )
    if in_use.at and conversion.test:
        raise refuse("--test and --at both say where the rate holds", "leave out one of them")

    if in_use.at and fit and tested.units and tested.hours:
        raise refuse("--hours may be at the stress of --at, or of --use", "give the time in use as --period")

    # To restate, the model is needed after the rate is known, and not for the lots.
    for_lots = Conversion() if in_use.at else conversion
    rate = _rate(tested, fit, for_lots)
    # With a rate, units and a period, and nothing of a test, the units are those in the field.
    of_a_test = tested.hours or tested.failures or tested.factors or tested.confidence or conversion.test
    are_in_field = bool(tested.units and in_use.period and not (of_a_test or in_use.population))
    if are_in_field:
        test = f"{show(rate.fields['hours'], 'h')} without a failure would show it at {USUAL_CONFIDENCE} confidence"
        rate = replace(rate, working=[f"rate = {figure(rate.fields['fit'])} FIT (on these units, {test})"])
    idle = [] if tested.table else not_used("there is no --table", column=tested.columns, read=tested.reading)
    answer = Answer({}, [], idle).plus(for_lots.working()).plus(rate)
    if in_use.at:
        answer = answer.plus(_restated(answer.fields["fit"], in_use.at, conversion))

    mttf = 1 / (answer.fields["fit"] * FIT)
    bound = " or more" if "confidence" in answer.fields and not are_in_field else ""
    line = f"MTTF = 1 / rate = {show(mttf, 'h', 5)}{bound}. It is a rate, not a lifetime."
    answer = answer.plus(Answer({"mttf": mttf}, [line]))
    if in_use.period is None:
        return answer.plus(Answer({}, [], not_used("it goes with --period", population=in_use.population)))
    population = in_use.population or (tested.units[0] if are_in_field else None)
    return answer.plus(_over_period(answer.fields["fit"], in_use.period, population))
