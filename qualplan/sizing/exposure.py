"""What the die sees in each phase of use, and in a test. Every rule here errs toward more testing."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from qualplan.physics.humidity import humidity_at_die, relative_humidity
from qualplan.physics.laws import Levels
from qualplan.physics.logs import MOST_LEVELS, count_cycles, widened
from qualplan.schema.conditions import Condition
from qualplan.schema.mechanisms import Cavity, Mechanism
from qualplan.schema.missions import AmbientLog, Application, Cycle, Phase
from qualplan.schema.parts import Part
from qualplan.schema.stresses import Cycling, StressLevel
from qualplan.units import show

Path = tuple[str | int, ...]


@dataclass(frozen=True)
class Exposure:
    name: str
    path: Path  # where it was written
    amount: float  # hours or cycles; for a test, the share of its time under bias
    powered: bool
    die: Levels  # a level that cannot be had is absent
    moist: Levels  # what humidity models see instead
    stresses: Mapping[str, StressLevel]
    heat_unknown: bool = False
    climate_assumed: bool = False


def self_heating(power: float | None, part: Part) -> float | None:
    """ΔT = θ × P (EDR-4704A Eq. 72)."""
    resistance = part.number("thermal_resistance")
    if power == 0:
        return 0.0
    return None if power is None or resistance is None else power * resistance


def _present(**levels: float | None) -> dict[str, float]:
    return {name: level for name, level in levels.items() if level is not None}


def _cycling(cycle: Cycling) -> dict[str, float]:
    low, high = cycle.extremes
    return _present(swing=cycle.span, low=low, high=high, frequency=cycle.frequency, dwell=cycle.dwell)


def _moist(humidity: float | None, ambient: float | None, die: float | None) -> dict[str, float]:
    if ambient is None or die is None:
        return _present(humidity=humidity)
    return _present(temperature=die, humidity=None if humidity is None else humidity_at_die(humidity, ambient, die))


def die_temperature_in_use(phase: Phase, product: Part) -> float | None:
    if not phase.powered:
        return phase.temperature if phase.junction_temperature is None else phase.junction_temperature
    rise = self_heating(product.number("power"), product)
    heated = None if phase.temperature is None or rise is None else phase.temperature + rise
    return max(_present(given=phase.junction_temperature, heated=heated).values(), default=None)


def _in_phase(phase: Phase, name: str, path: Path, mechanism: Mechanism, product: Part) -> Exposure:
    die = die_temperature_in_use(phase, product)
    ambient = die if phase.temperature is None and not phase.powered else phase.temperature
    humidity = phase.humidity
    if phase.humidity_at_die is not None:
        ambient, humidity = phase.junction_temperature, phase.humidity_at_die
    default = mechanism.default_climate if humidity is None else None
    if default:
        ambient, humidity = default.temperature, default.humidity
    least_rise = (self_heating(product.number("min_power"), product) or 0.0) if phase.powered else 0.0
    if phase.humidity_at_die is not None:
        least_rise = 0.0
    half_known = bool(product.number("power")) and product.number("thermal_resistance") is None
    return Exposure(
        name,
        path,
        phase.duration,
        phase.powered,
        _present(temperature=die),
        _moist(humidity, ambient, None if ambient is None else ambient + least_rise),
        mechanism.use | phase.stresses if phase.powered else phase.stresses,
        heat_unknown=phase.powered and phase.temperature is not None and half_known,
        climate_assumed=bool(default),
    )


@lru_cache(maxsize=256)
def _heated_cycles(log: AmbientLog, rise: float) -> list[Cycle]:
    die = [ambient + rise * powered for ambient, powered in zip(log.temperatures, log.powered, strict=True)]
    counts = count_cycles(die, log.repeats > 1 + 1e-9)
    if len(counts) > MOST_LEVELS:
        counts = widened(counts)
    return [
        Cycle.model_construct(name=f"{log.name}, with own heat", count=count * log.repeats, low=low, high=high)
        for (low, high), count in sorted(counts.items())
    ]


def cycles_in_use(application: Application, product: Part) -> dict[int, Cycle]:
    """By their place in the application. Those counted again with the product's own heat come after all its own."""
    cycles = dict(enumerate(application.cycles))
    rise = self_heating(product.number("power"), product)
    if rise:
        heated = [cycle for log in application.ambient_logs for cycle in _heated_cycles(log, rise)]
        replaced = {index for log in application.ambient_logs for index in log.cycles}
        cycles |= enumerate(heated, start=len(cycles))
        cycles = {index: cycle for index, cycle in cycles.items() if index not in replaced}
    return {index: cycle for index, cycle in cycles.items() if cycle.count}


def in_use(name: str, application: Application, mechanism: Mechanism, product: Part) -> list[Exposure]:
    """The parts of the mission that count for the mechanism."""
    if mechanism.acts == "cycles":
        return [
            Exposure(
                cycle.name or f"cycles {index + 1}",
                ("applications", name, "cycles", index),
                cycle.count,
                True,
                _cycling(cycle),
                {},
                mechanism.use | cycle.stresses,
            )
            for index, cycle in cycles_in_use(application, product).items()
            if cycle.only_for is None or mechanism.kind_of_cycles in (None, cycle.only_for)
        ]
    return [
        _in_phase(
            phase, phase.name or f"phase {index + 1}", ("applications", name, "phases", index), mechanism, product
        )
        for index, phase in enumerate(application.phases)
        if phase.duration and mechanism.acts in ("always", "powered" if phase.powered else "unpowered")
    ]


def in_test(condition: Condition, path: Path, vehicle: Part, on_structures: bool = False) -> Exposure:
    condition = condition.on(vehicle)
    die, rise = condition.junction_temperature, 0.0 if on_structures or not condition.powered else None
    if rise is None:
        power = vehicle.number("power") if condition.power is None else condition.power
        rise = self_heating(None if power is None else power * condition.duty, vehicle)
    heat_unknown = die is None and condition.temperature is not None and rise is None
    if die is None and condition.temperature is not None:
        die = condition.temperature + (rise or 0.0)
    ambient = die if condition.temperature is None and not condition.powered else condition.temperature
    return Exposure(
        condition.name,
        path,
        condition.duty,
        condition.powered,
        _present(temperature=die) | _cycling(condition),
        _moist(condition.humidity, ambient, die),
        condition.stresses,
        heat_unknown,
    )


def sealed(exposure: Exposure, cavity: Cavity) -> Exposure:
    if (temperature := exposure.moist.get("temperature")) is None:
        return exposure
    humidity = relative_humidity(cavity.moisture * cavity.pressure, temperature)
    return replace(exposure, moist={"temperature": temperature, "humidity": humidity})


LEVEL_UNITS = {
    "temperature": "°C", "junction_temperature": "°C", "humidity": "%", "low": "°C", "high": "°C", "swing": "K",
    "frequency": "/day", "dwell": "h",
}  # fmt: skip


def levels_in_words(levels: Levels, temperature: str = "") -> list[str]:
    """`temperature` says which one it is, such as "die"."""
    shown = {name: show(level, LEVEL_UNITS[name], 5) for name, level in levels.items()}
    if "low" in shown:
        shown["swing"] = f"{levels['low']:g} to {shown['high']} (ΔT {shown['swing']})"
    elif "swing" in shown:
        shown["swing"] = f"ΔT {shown['swing']}"
    if "dwell" in shown:
        shown["dwell"] = show(levels["dwell"] * 60, "min", 4)
    forms = {"junction_temperature": "Tj {}", "temperature": temperature + " {}", "humidity": "{}RH", "swing": "{}"}
    forms |= {"frequency": "{}", "dwell": "dwell {}"}
    return [form.format(shown[name]).strip() for name, form in forms.items() if name in shown]
