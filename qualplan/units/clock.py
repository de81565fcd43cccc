"""Times that are written with colons, or as a rate."""

import datetime
import re

from qualplan.diagnostics import BadValue
from qualplan.units.dates import parse_date
from qualplan.units.numbers import normalise
from qualplan.units.quantities import find_unit, parse, split

MOST_OF_THE_TIME = 1.003  # a leap year

_ELAPSED = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d))?([.,]\d+)?")
_OF_DAY = re.compile(
    r"(?P<before>午前|午後|上午|下午|오전|오후)? ?(?P<hour>\d{1,2})(?P<rest>:\d\d(?::\d\d(?:[.,]\d+)?)?)"
    r" ?(?P<after>[AP]\.?M\.?)? ?(?P<zone>Z|[+-]\d\d(?::?\d\d)?)?$",
    re.IGNORECASE,
)
_AFTERNOON = ("P", "p", "午後", "下午", "오후")


def _first_part(unit: str) -> float:
    """In hours, what 1:00 is under a header with this unit."""
    layout = unit.lower().replace("[", "").replace("]", "").replace(" ", "")
    first = layout.partition(":")[0]
    if not layout or re.fullmatch("h+", first):
        return 1.0
    if re.fullmatch("m+", first):
        return 1 / 60
    if find_unit(first, "time") and parse(f"1 {first}", "time") in (1.0, parse("1 min", "time")):
        return 1.0 if parse(f"1 {first}", "time") == 1 else 1 / 60
    raise BadValue(f"a time with a colon is not clear under the unit {unit}", "head the column [h:mm] or [mm:ss]")


def elapsed_hours(text: str, unit: str) -> float | None:
    """None unless the text is like 1:30 or 1:30:00.

    >>> elapsed_hours("1:30", ""), elapsed_hours("90:00", "mm:ss"), elapsed_hours("1:30:00", "s")
    (1.5, 1.5, 1.5)
    """
    if not (match := _ELAPSED.fullmatch(text)):
        return None
    decimals = float("0" + (match[4] or "").replace(",", "."))
    if match[3] is None:
        if match[4] and not unit:
            return (int(match[1]) + (int(match[2]) + decimals) / 60) / 60  # only seconds have decimals
        return (int(match[1]) + (int(match[2]) + decimals) / 60) * _first_part(unit)
    if ":" in unit and _first_part(unit) != 1:
        raise BadValue(f"'{text}' has hours, and the header says {unit}", "make them agree")
    return int(match[1]) + int(match[2]) / 60 + (int(match[3]) + decimals) / 3600


def split_moment(text: str) -> tuple[str, str]:
    """The date and the time of day. Either may be empty."""
    plain = normalise(text)
    match = _OF_DAY.search(plain)
    return (plain[: match.start()].rstrip("T, "), match[0].strip()) if match else (plain, "")


def moment_hours(day: str, time: str, day_first: bool | None) -> float:
    """Hours since a fixed moment.

    >>> moment_hours("3/14/2026", "1:00:00 PM", None) - moment_hours("2026-03-14", "12:00 AM", None)
    13.0
    """
    match = _OF_DAY.fullmatch(time or "0:00")
    half = match and (match["before"] or match["after"])
    if not match or int(match["hour"]) > (12 if half else 24):
        raise BadValue(f"'{time}' is not a time of day", "write it like 08:00:00")
    hour = int(match["hour"]) % 12 + 12 * half.startswith(_AFTERNOON) if half else int(match["hour"])
    try:
        rest = datetime.time.fromisoformat(f"00{match['rest']}{(match['zone'] or 'Z').upper()}")
    except ValueError:
        raise BadValue(f"'{time}' is not a time of day", "write it like 08:00:00") from None
    date = parse_date(day, day_first) if day else datetime.date(2000, 1, 1)
    return datetime.datetime.combine(date, rest).timestamp() / 3600 + hour


def share_of_time(text: str) -> float | None:
    """None unless the text is a time in each period.

    >>> share_of_time("6 h/day"), share_of_time("876 h per year"), share_of_time("6 h")
    (0.25, 0.1, None)
    """
    digits, unit = split(text)
    counted, _, period = unit.partition("/")
    period = "year" if period in ("a", "Jahr") else period
    if not (digits and find_unit(counted, "time") and find_unit(period, "time")):
        return None
    share = parse(f"{digits} {counted}", "time") / parse(f"1 {period}", "time")
    if share > MOST_OF_THE_TIME:
        raise BadValue(f"'{text}' is more than the whole time", "check the unit")
    return share
