"""Parse and print quantities as engineers write them."""

from qualplan.units.numbers import figure, parse_number
from qualplan.units.quantities import Quantity, parse, parse_any, show, show_length
from qualplan.units.table import DIMENSIONS, HOURS_PER_YEAR, ZERO_CELSIUS

__all__ = [
    "DIMENSIONS",
    "HOURS_PER_YEAR",
    "ZERO_CELSIUS",
    "Quantity",
    "figure",
    "parse",
    "parse_any",
    "parse_number",
    "show",
    "show_length",
]
