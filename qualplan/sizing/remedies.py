"""What would bring a run that is too long within its limit, in numbers."""

import math

from qualplan.diagnostics import BadValue, InputError
from qualplan.schema.conditions import Condition
from qualplan.schema.parts import Part
from qualplan.sizing.ratings import Obstacle, rating_of
from qualplan.sizing.sizer import Sizer
from qualplan.units import show

_MOST_KELVIN = 150  # no remedy is looked for beyond this
_MOST_UNITS = 100_000


def _hotter(condition: Condition, kelvin: int) -> Condition:
    changes = {
        key: value + kelvin
        for key in ("junction_temperature", "temperature", "high", "swing")
        if (value := getattr(condition, key)) is not None
    }
    return condition.model_copy(update=changes)


def _least_rise(trial: Sizer, vehicle: Part, member: Part) -> int | None:
    """In kelvin. The trial's condition number n is n kelvin hotter than the test's."""

    def serves(kelvin: int) -> bool:
        try:
            return not trial.need(kelvin, vehicle, member).obstacle
        except InputError:  # beyond the model's own range
            return False

    coarse = next(filter(serves, range(10, _MOST_KELVIN + 1, 10)), None)
    if coarse is None:
        return None
    return next(filter(serves, range(coarse - 9, coarse + 1)))


def _level_in_words(condition: Condition) -> str:
    keys = ("high", "swing", "junction_temperature", "temperature")
    key = next(key for key in keys if getattr(condition, key) is not None)
    unit = "K" if key == "swing" else "°C"
    return f"{key} {show(getattr(condition, key), unit)}"


def _harsher_condition(sizer: Sizer, index: int, vehicle: Part, member: Part) -> str | None:
    base = sizer.test.conditions[index].on(vehicle).model_copy(update={"above_rating": None})
    conditions = tuple(_hotter(base, kelvin) for kelvin in range(_MOST_KELVIN + 1))
    test = sizer.test.model_copy(update={"conditions": conditions})
    trial = Sizer.of(sizer.project, sizer.name, test)
    kelvin = _least_rise(trial, vehicle, member)
    if kelvin is None:
        return None
    condition = conditions[kelvin]
    length = show(trial.need(kelvin, vehicle, member).duration or 0, sizer.lengths[index].unit)
    remedy = f"add a condition with {_level_in_words(condition)}, which needs {length}"
    if trial.too_hot(kelvin, vehicle):
        remedy += f" and a vehicle rated above {rating_of(vehicle, condition.powered):g} °C"
    return remedy


def _more_units(sizer: Sizer, index: int, vehicle: Part, member: Part) -> str | None:
    lengths = sizer.lengths[index]
    need = sizer.need(index, vehicle, member)
    if not (sizer.test.has_target and lengths.greatest):
        return None
    last_readout = max([readout for readout in lengths.readouts if readout <= lengths.greatest], default=0)
    beyond_readouts = last_readout == max(lengths.readouts, default=0)
    longest = math.floor(lengths.greatest) if beyond_readouts else last_readout
    try:
        per_lot = sizer.sampling.per_lot_within(longest, list(need.demands))
    except BadValue:
        return None
    lots = sizer.test.sample.lots
    if per_lot * lots > _MOST_UNITS or sizer.need(index, vehicle, member, per_lot).obstacle:
        return None
    return f"test {lots} × {per_lot} units, which is {(per_lot - need.per_lot) * lots:,} more"


def _lost_credits(sizer: Sizer, index: int, vehicle: Part, member: Part) -> list[str]:
    """The caveats on the acceleration that the run is credited with."""
    texts: set[str] = set()
    for demand in sizer.need(index, vehicle, member).demands:
        wear = sizer.wear(index, vehicle, member, demand.application, demand.mechanism, {})
        for damage in wear.damages:
            texts.update(credit.caveat.text for credit in damage.credits if credit.caveat)
    return sorted(texts)


def shorten(sizer: Sizer, index: int, vehicle: Part, member: Part) -> Obstacle:
    obstacle = sizer.need(index, vehicle, member).obstacle
    assert obstacle is not None
    remedies = [
        _harsher_condition(sizer, index, vehicle, member),
        _more_units(sizer, index, vehicle, member),
        obstacle.remedy,
    ]
    asides = "".join(f" ({text.rstrip('.')})" for text in _lost_credits(sizer, index, vehicle, member))
    return Obstacle(obstacle.reason + asides, ", or ".join(filter(None, remedies)))
