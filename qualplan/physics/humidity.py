"""Water vapour. Temperatures are °C, pressures kPa and relative humidity percent."""

import math
from collections.abc import Callable

from qualplan.physics.rates import kelvin
from qualplan.physics.roots import crossing

_CRITICAL_KELVIN, _CRITICAL_KPA = 647.096, 22064.0
_TRIPLE_KELVIN, _TRIPLE_KPA = 273.16, 0.611657
# (coefficient, power) pairs of the two IAPWS equations
_WATER = (
    (-7.85951783, 1),
    (1.84408259, 1.5),
    (-11.7866497, 3),
    (22.6807411, 3.5),
    (-15.9618719, 4),
    (1.80122502, 7.5),
)
_ICE = ((-21.2144006, 0.00333333333), (27.3203819, 1.20666667), (-6.10598130, 1.70333333))


def saturation_pressure(temperature: float) -> float:
    """IAPWS: Wagner and Pruss (1993) over water, up to the critical point; Wagner and others (2011) over ice.

    >>> round(saturation_pressure(100), 3)
    101.418
    """
    if temperature < 0:
        theta = max(kelvin(temperature), 50) / _TRIPLE_KELVIN  # the equation holds down to 50 K
        return _TRIPLE_KPA * math.exp(sum(a * theta**b for a, b in _ICE) / theta)
    tau = max(0.0, 1 - kelvin(temperature) / _CRITICAL_KELVIN)
    return _CRITICAL_KPA * math.exp(sum(a * tau**b for a, b in _WATER) / (1 - tau))


def humidity_at_die(humidity: float, ambient: float, die: float) -> float:
    """RH × ps(ambient) / ps(die): a warmer die is drier (Hallberg, Table 3). It cannot pass 100 %.

    >>> round(humidity_at_die(85, 85, 95), 1)
    58.1
    """
    if die == ambient:
        return humidity
    return min(100.0, humidity * saturation_pressure(ambient) / saturation_pressure(die))


def hallberg_saturation_pressure(temperature: float) -> float:
    """Hallberg's Eq. 7, for −25 to 25 °C. It serves to reproduce his figures; plans use IAPWS.

    >>> round(hallberg_saturation_pressure(0), 2)
    0.55
    """
    return 1e10 * math.exp(-5899 / max(273 + temperature, 1)) * 101.325 / 760


Saturation = Callable[[float], float]


def relative_humidity(vapor_pressure: float, temperature: float, saturation: Saturation = saturation_pressure) -> float:
    """Hallberg's Eq. 5. Below the dew point the water condenses, so it stops at 100 %.

    >>> round(relative_humidity(2.548, 30))
    60
    """
    saturated = saturation(temperature)
    return 100.0 if vapor_pressure >= saturated else 100 * vapor_pressure / saturated


def dew_point(vapor_pressure: float, saturation: Saturation = saturation_pressure) -> float | None:
    """Where the vapour saturates; below 0 °C, the frost point. None if the air is dry.

    >>> round(dew_point(101.418), 2)
    100.0
    """
    return crossing(lambda temperature: saturation(temperature) - vapor_pressure, -200, 373)
