"""What would bring a run that is too long within its limit, in numbers."""

import math
from dataclasses import replace

from qualplan.diagnostics import BadValue, InputError
from qualplan.schema.project import Part
from qualplan.schema.stress_tests import Condition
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


def _harsher_condition(sizer: Sizer, index: int, vehicle: Part, member: Part) -> str | None:
    conditions = tuple(_hotter(sizer.test.conditions[index], kelvin) for kelvin in range(0, _MOST_KELVIN + 1, 1))
    test = sizer.test.model_copy(update={"conditions": conditions})
    trial = Sizer(replace(sizer.project, tests={sizer.name: test}), sizer.name)

    def serves(kelvin: int) -> bool:
        try:
            return not trial.need(kelvin, vehicle, member).obstacle
        except InputError:  # beyond the model's own range
            return False

    coarse = next(filter(serves, range(10, _MOST_KELVIN + 1, 10)), None)
    if coarse is None:
        return None
    kelvin = next(filter(serves, range(coarse - 9, coarse + 1)))
    found = conditions[kelvin]
    key = next(
        key for key in ("high", "swing", "junction_temperature", "temperature") if getattr(found, key) is not None
    )
    length = show(trial.need(kelvin, vehicle, member).duration or 0, sizer.lengths[index].unit)
    remedy = (
        f"add a condition with {key} {show(getattr(found, key), 'K' if key == 'swing' else '°C')}, which needs {length}"
    )
    if trial.too_hot(kelvin, vehicle):
        remedy += f" and a vehicle rated above {rating_of(vehicle, found.powered):g} °C"
    return remedy


def _more_units(sizer: Sizer, index: int, vehicle: Part, member: Part) -> str | None:
    lengths, need = sizer.lengths[index], sizer.need(index, vehicle, member)
    if not (sizer.test.has_target and lengths.greatest):
        return None
    longest = max([readout for readout in lengths.readouts if readout <= lengths.greatest], default=0)
    try:
        beyond_readouts = longest == max(lengths.readouts, default=0)
        per_lot = sizer.sampling.per_lot_within(
            math.floor(lengths.greatest) if beyond_readouts else longest, list(need.demands)
        )
    except BadValue:
        return None
    lots = sizer.test.sample.lots
    if per_lot * lots > _MOST_UNITS or sizer.need(index, vehicle, member, per_lot).obstacle:
        return None
    return f"test {lots} × {per_lot} units, which is {(per_lot - need.per_lot) * lots:,} more"


def shorten(sizer: Sizer, index: int, vehicle: Part, member: Part) -> Obstacle:
    obstacle = sizer.need(index, vehicle, member).obstacle
    assert obstacle is not None
    remedies = [
        _harsher_condition(sizer, index, vehicle, member),
        _more_units(sizer, index, vehicle, member),
        obstacle.remedy,
    ]
    wears = [
        sizer.wear(index, vehicle, member, one.application, one.mechanism, {})
        for one in sizer.need(index, vehicle, member).demands
    ]
    lost = {
        credit.caveat.text for found in wears for damage in found.damages for credit in damage.credits if credit.caveat
    }
    return Obstacle(
        obstacle.reason + "".join(f" ({text.rstrip('.')})" for text in sorted(lost)),
        ", or ".join(filter(None, remedies)),
    )
