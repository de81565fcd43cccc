"""`calc humidity`: at a warm die, or in a hermetic cavity."""

from qualplan.calculators.answer import Answer, measured, refuse
from qualplan.diagnostics import suggest
from qualplan.physics.humidity import dew_point, hallberg_saturation_pressure, relative_humidity, saturation_pressure
from qualplan.units import figure

_SATURATION = {"iapws": saturation_pressure, "hallberg": hallberg_saturation_pressure}


def humidity(
    temperature: str, relative: str | None, moisture: str | None, pressure: str | None, rise: str | None,
    power: str | None, resistance: str | None, equation: str,
) -> Answer:  # fmt: skip
    if equation not in _SATURATION:
        raise refuse(f"there is no equation '{equation}'", suggest(equation, _SATURATION))
    saturation, ambient = _SATURATION[equation], measured("--temperature", temperature, "temperature")
    if relative and not (moisture or pressure):
        share = measured("--humidity", relative, "humidity") / 100
        vapor = share * saturation(ambient)
        working = [f"p = RH × ps({ambient:g} °C) = {share:g} × {figure(saturation(ambient))} = {figure(vapor)} kPa"]
    elif moisture and pressure and not relative:
        share, total = measured("--moisture", moisture, "fraction") / 100, measured("--pressure", pressure, "pressure")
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
    at_die, dew = relative_humidity(vapor, die, saturation), dew_point(vapor, saturation)
    working += [
        (
            f"RH at the die = p / ps({figure(die)} °C) = {figure(vapor)} / {figure(saturation(die))} = "
            f"{figure(at_die, 4)} %"
        ),
        "there is no dew point"
        if dew is None
        else f"dew point, where ps = p: {dew:.2f} °C" + (" (over ice)" if dew < 0 else ""),
    ]
    return Answer({"humidity": at_die, "die_temperature": die, "dew_point": dew, "vapor_pressure_kpa": vapor}, working)
