"""`calc humidity`: at a warm die, or in a hermetic cavity. Given the die's humidity, what is left out."""

from dataclasses import dataclass

from qualplan.calculators.answer import Answer, above_zero, measured, refuse
from qualplan.diagnostics import suggest
from qualplan.physics.humidity import (
    Saturation,
    dew_point,
    hallberg_saturation_pressure,
    relative_humidity,
    saturation_pressure,
)
from qualplan.units import figure

_SATURATION = {"iapws": saturation_pressure, "hallberg": hallberg_saturation_pressure}
_WAYS = "the water is given by --humidity, by --dew-point, or by --moisture and --pressure"


@dataclass(frozen=True)
class Air:
    """As typed."""

    temperature: str | None
    humidity: str | None = None
    moisture: str | None = None
    pressure: str | None = None
    dew_point: str | None = None


@dataclass(frozen=True)
class Die:
    """As typed."""

    rise: str | None = None
    power: str | None = None
    resistance: str | None = None
    humidity: str | None = None


def _temperature_at(vapor: float, humidity: float, saturation: Saturation) -> float:
    temperature = dew_point(vapor * 100 / humidity, saturation)
    if temperature is None:
        raise refuse(f"at no temperature is this water {humidity:g} % of saturation", "check the humidities")
    return temperature


def _stated_vapor(air: Air, saturation: Saturation) -> tuple[float, str] | None:
    """The vapour pressure, where it is given without reference to the ambient."""
    if air.moisture and air.pressure:
        if air.dew_point:
            raise refuse(_WAYS, "leave out --dew-point, --moisture or --pressure")
        share = measured("--moisture", air.moisture, "fraction") / 100
        total = measured("--pressure", air.pressure, "pressure")
        return share * total, f"p = moisture × pressure = {share:g} × {figure(total)} = {figure(share * total)} kPa"
    if air.dew_point:
        dew = measured("--dew-point", air.dew_point, "temperature")
        return saturation(dew), f"p = ps({dew:g} °C) = {figure(saturation(dew))} kPa"
    return None


def _ambient_and_vapor(air: Air, saturation: Saturation) -> tuple[float, float | None, list[str]]:
    stated = _stated_vapor(air, saturation)
    if air.temperature is None:
        if not (stated and air.humidity):
            raise refuse("--temperature is missing", "give it, or both --humidity and --dew-point to work it out")
        ambient = _temperature_at(stated[0], above_zero("--humidity", air.humidity, "humidity"), saturation)
        return ambient, stated[0], [stated[1], f"temperature, where ps = p / RH: {ambient:.2f} °C"]
    ambient = measured("--temperature", air.temperature, "temperature")
    if stated and air.humidity:
        raise refuse(_WAYS, "give one of the three, or leave out --temperature")
    if air.humidity:
        share = measured("--humidity", air.humidity, "humidity") / 100
        vapor = share * saturation(ambient)
        line = f"p = RH × ps({ambient:g} °C) = {share:g} × {figure(saturation(ambient))} = {figure(vapor)} kPa"
        return ambient, vapor, [line]
    return (ambient, stated[0], [stated[1]]) if stated else (ambient, None, [])


def _stated_rise(die: Die) -> float | None:
    if die.rise and (die.power or die.resistance):
        raise refuse("the die's heat is --rise, or --power with --thermal-resistance", "give one of the two")
    if die.power and die.resistance:
        resistance = measured("--thermal-resistance", die.resistance, "thermal_resistance")
        return measured("--power", die.power, "power") * resistance
    return measured("--rise", die.rise, "temperature_difference") if die.rise else None


def _rise_for(die: Die, ambient: float, vapor: float, saturation: Saturation) -> Answer:
    """The heat that dries the die to its given humidity."""
    wanted = above_zero("--die-humidity", die.humidity or "", "humidity")
    temperature = _temperature_at(vapor, wanted, saturation)
    if temperature < ambient - 1e-6:
        raise refuse("the die would have to be colder than the ambient", "give a lower --die-humidity")
    rise = max(0.0, temperature - ambient)
    fields = {"rise": rise}
    working = [f"the die, where ps = p / {wanted / 100:g}: {temperature:.2f} °C, so rise = {figure(rise, 4)} K"]
    if die.resistance:
        fields["power"] = rise / above_zero("--thermal-resistance", die.resistance, "thermal_resistance")
        working.append(f"power = rise / thermal resistance = {figure(fields['power'], 4)} W")
    if die.power:
        fields["thermal_resistance"] = rise / above_zero("--power", die.power, "power")
        working.append(f"thermal resistance = rise / power = {figure(fields['thermal_resistance'], 4)} K/W")
    return Answer(fields, working)


def _cavity(air: Air, vapor: float) -> Answer:
    """The other of moisture and pressure, where one is given."""
    if air.pressure and not air.moisture:
        share = vapor / above_zero("--pressure", air.pressure, "pressure")
        if share > 1:
            raise refuse(f"the water alone has {figure(vapor)} kPa, above --pressure", "check the pressure")
        return Answer({"moisture_ppm": 1e6 * share}, [f"moisture = p / pressure = {figure(1e6 * share)} ppm"])
    if air.moisture and not air.pressure:
        total = vapor / above_zero("--moisture", air.moisture, "fraction") * 100
        return Answer({"pressure_kpa": total}, [f"pressure = p / moisture = {figure(total)} kPa"])
    return Answer({}, [])


def _dew_point_in_words(dew: float | None) -> str:
    if dew is None:
        return "there is no dew point"
    return f"dew point, where ps = p: {dew:.2f} °C" + (" (over ice)" if dew < 0 else "")


def _state(ambient: float, rise: float, vapor: float, saturation: Saturation) -> Answer:
    die = ambient + rise
    at_die = relative_humidity(vapor, die, saturation)
    dew = dew_point(vapor, saturation)
    quotient = f"{figure(vapor)} / {figure(saturation(die))}"
    working = [
        f"RH at the die = p / ps({figure(die)} °C) = {quotient} = {figure(at_die, 4)} %",
        _dew_point_in_words(dew),
    ]
    fields = {"humidity": at_die, "die_temperature": die, "dew_point": dew, "vapor_pressure_kpa": vapor, "rise": rise}
    fields |= {"temperature": ambient, "ambient_humidity": relative_humidity(vapor, ambient, saturation)}
    condenses = vapor > saturation(ambient) * (1 + 1e-9)
    return Answer(fields, working, ["The ambient is below the dew point, so water condenses."] if condenses else [])


def humidity(air: Air, die: Die, equation: str) -> Answer:
    if equation not in _SATURATION:
        raise refuse(f"there is no equation '{equation}'", suggest(equation, _SATURATION))
    saturation = _SATURATION[equation]
    ambient, vapor, working = _ambient_and_vapor(air, saturation)
    rise = _stated_rise(die)
    answer = Answer({}, working)
    if die.humidity and vapor is not None:
        if rise is not None:
            raise refuse(
                "with --die-humidity, nothing is left to work out", "leave out the water, --rise, --power or that"
            )
        answer = answer.plus(_rise_for(die, ambient, vapor, saturation))
        rise = answer.fields["rise"]
    elif rise is None and (die.power or die.resistance):
        raise refuse(
            "the die's heat is --rise, or --power with --thermal-resistance",
            "give the other of the two, or the water and --die-humidity to work it out",
        )
    elif die.humidity:
        temperature = ambient + (rise or 0.0)
        vapor = measured("--die-humidity", die.humidity, "humidity") / 100 * saturation(temperature)
        if vapor > saturation(ambient) * (1 + 1e-9):
            raise refuse("even saturated air leaves the die drier than that", "lower --die-humidity, or the die's heat")
        lines = [
            f"p = RH at the die × ps({figure(temperature)} °C) = {figure(vapor)} kPa",
            f"ambient RH = p / ps({ambient:g} °C) = {figure(relative_humidity(vapor, ambient, saturation), 4)} %",
        ]
        answer = answer.plus(Answer({}, lines))
    if vapor is None:
        raise refuse(_WAYS, "give one of the three, or --die-humidity to work it out")
    return answer.plus(_cavity(air, vapor)).plus(_state(ambient, rise or 0.0, vapor, saturation))
