"""`calc humidity`: at a warm die, or in a hermetic cavity."""

from qualplan.calculators.answer import Answer, measured, refuse
from qualplan.diagnostics import suggest
from qualplan.physics.humidity import dew_point, hallberg_saturation_pressure, relative_humidity, saturation_pressure
from qualplan.units import figure

_SATURATION = {"iapws": saturation_pressure, "hallberg": hallberg_saturation_pressure}


def _dew_point_in_words(dew: float | None) -> str:
    if dew is None:
        return "there is no dew point"
    return f"dew point, where ps = p: {dew:.2f} °C" + (" (over ice)" if dew < 0 else "")


def humidity(
    temperature: str, relative: str | None, moisture: str | None, pressure: str | None, rise: str | None,
    power: str | None, resistance: str | None, equation: str,
) -> Answer:  # fmt: skip
    if equation not in _SATURATION:
        raise refuse(f"there is no equation '{equation}'", suggest(equation, _SATURATION))
    saturation = _SATURATION[equation]
    ambient = measured("--temperature", temperature, "temperature")
    if relative and not (moisture or pressure):
        share = measured("--humidity", relative, "humidity") / 100
        vapor = share * saturation(ambient)
        working = [f"p = RH × ps({ambient:g} °C) = {share:g} × {figure(saturation(ambient))} = {figure(vapor)} kPa"]
    elif moisture and pressure and not relative:
        share = measured("--moisture", moisture, "fraction") / 100
        total = measured("--pressure", pressure, "pressure")
        vapor = share * total
        working = [f"p = moisture × pressure = {share:g} × {figure(total)} = {figure(vapor)} kPa"]
    else:
        raise refuse("the water is given by --humidity, or by --moisture and --pressure", "give one of the two")
    if bool(power) != bool(resistance) or (rise and power):
        raise refuse("the die's heat is --rise, or --power with --thermal-resistance", "give one of the two")
    heat = measured("--rise", rise or "0 K", "temperature_difference")
    if power and resistance:
        heat = measured("--power", power, "power") * measured("--thermal-resistance", resistance, "thermal_resistance")
    die = ambient + heat
    at_die = relative_humidity(vapor, die, saturation)
    dew = dew_point(vapor, saturation)
    quotient = f"{figure(vapor)} / {figure(saturation(die))}"
    working.append(f"RH at the die = p / ps({figure(die)} °C) = {quotient} = {figure(at_die, 4)} %")
    working.append(_dew_point_in_words(dew))
    return Answer({"humidity": at_die, "die_temperature": die, "dew_point": dew, "vapor_pressure_kpa": vapor}, working)
