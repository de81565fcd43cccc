"""The order of attribute values, which records hold as they are printed."""

from functools import lru_cache

from qualplan.diagnostics import BadValue
from qualplan.units import parse
from qualplan.units.quantities import dimensions_of, split

_FLAGS = {"no": 0.0, "yes": 1.0}


@lru_cache(maxsize=65536)
def size_of(printed: str) -> float | None:
    """
    >>> size_of("1 MB") > size_of("512 KB"), size_of("12,000"), size_of("Fab West")
    (True, 12000.0, None)
    """
    text = printed.replace(",", "")
    try:
        return parse(text, next(iter(dimensions_of(split(text)[1])), "number"))
    except BadValue:
        return _FLAGS.get(printed)
