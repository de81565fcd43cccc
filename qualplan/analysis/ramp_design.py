"""`analyze ramp` without data."""

from scipy.integrate import quad

from qualplan.analysis.outcomes import state, warn_of_centuries
from qualplan.analysis.ramp_options import RampOptions
from qualplan.calculators.answer import above_zero, measured, refuse
from qualplan.physics.rates import arrhenius, kelvin
from qualplan.physics.roots import crossing
from qualplan.reading.command_line import assignments
from qualplan.schema.analysis import Analysis, Plot, Series
from qualplan.sizing.acceleration import bounded_exp


def design_ramp(options: RampOptions, life: str | None, start: str | None, end: str | None) -> Analysis:
    """The ramp that does the damage of a life in use. Of start, end and rate, the one left out is worked out."""
    constants = assignments("--set", options.constants)
    if not life or "ea" not in constants or [start, end, options.rate].count(None) != 1:
        raise refuse(
            "without data, a ramp is designed from --set ea, --life, --use, and two of --start, --end and --rate",
            "give those, or a table",
        )
    ea = above_zero("--set", constants["ea"], "energy")
    rise = measured("--rise", options.rise, "temperature_difference")
    needed = above_zero("--life", life, "time") / bounded_exp(options.log_electrical_factor)
    use = arrhenius(ea, options.use_temperature)

    def worth(low: float, high: float) -> float:
        """Hours in use that the ramp is worth at 1 K an hour."""
        return float(quad(lambda oven: bounded_exp(arrhenius(ea, oven + rise) - use), low, high)[0])

    def other_end(known: float, farthest: float, rate: float) -> float | None:
        return crossing(lambda other: abs(worth(known, other)) - needed * rate, known, farthest)

    low = None if start is None else measured("--start", start, "temperature")
    high = None if end is None else measured("--end", end, "temperature")
    if low is not None and high is not None:
        rate = worth(low, high) / needed
    elif low is not None:
        rate = options.kelvin_per_hour
        high = other_end(low, low + 500, rate)
    else:
        assert high is not None
        rate = options.kelvin_per_hour
        low = other_end(high, -kelvin(0) + 100, rate)
    if low is None or high is None or low >= high:
        raise refuse("no rising ramp with these values does that life's damage", "slow the rate, or raise the end")
    analysis = Analysis("Design of a temperature ramp", "the parameters given")
    analysis.warnings += options.unused_values("ea")
    analysis.does_not_use("it is for a fit to data", "--criterion", "--confidence", "--exponent")
    warn_of_centuries(analysis, {"--life": above_zero("--life", life, "time")})
    stated = {"start": (low, "°C"), "end": (high, "°C"), "rate": (rate, "K/h"), "length": ((high - low) / rate, "h")}
    analysis.fields = {name: state(analysis, name, value, unit)["value"] for name, (value, unit) in stated.items()}
    analysis.notes.append(
        "Temperatures are the oven's. The ramp holds only while the mechanism of use is the one that acts."
    )
    line = Series("line", [0, (high - low) / rate], [low, high])
    analysis.draw = lambda: [Plot("Ramp", "hours", "oven, °C", [line])]
    return analysis
