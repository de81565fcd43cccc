"""When a calculation deserves a warning. The figures are in rules/checks.yaml."""

from qualplan.schema.fields import Definition, Number
from qualplan.schema.mechanisms import Term


class Checks(Definition):
    largest_acceleration: Number
    """Over a whole mission; above it, the extrapolation is called huge."""
    largest_acceleration_on_structures: Number
    humidity_disagreement: Number
    """The ratio between two humidity models that counts as strong disagreement."""
    humidity_models: tuple[Term, ...] = ()
