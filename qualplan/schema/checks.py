"""When a calculation deserves a warning, and what is presumed of a result. The figures are in rules/checks.yaml."""

from qualplan.schema.fields import Count, CycleRate, Definition, Hours, Many, Number, Swing, Temperature, Text
from qualplan.schema.mechanisms import Term


class Checks(Definition):
    largest_acceleration: Number
    """Over a whole mission; above it, the extrapolation is called huge."""
    largest_acceleration_on_structures: Number
    humidity_disagreement: Number
    """The ratio between two humidity models that counts as strong disagreement."""
    humidity_models: tuple[Term, ...] = ()
    # The defaults serve documents of release 0.1.0, whose copy of rules/checks.yaml lacks these keys.
    slowest_cycle_rate: CycleRate = 24.0
    """For when a cycling test began, where no rate is stated."""
    furthest_result_date: Hours = 8760.0
    """A result dated further than this after the document earns nothing."""
    room_temperature: tuple[Temperature, Temperature] = (20.0, 30.0)
    room_tolerance: Swing = 5.0
    """How near a result must be to a temperature that is neither hot nor cold."""
    never_similar_across: Many[Text] = ()
    """Attributes in which `review` suggests accepting no difference. A name that the project lacks is passed over."""
    largest_similar_ratio: Number | None = None
    """Nor does it suggest accepting a number that is more than this many times the other."""
    most_missing_members: Count | None = None
    """Nor does it suggest a judgment where the vehicle's set lacks more of the product's than this."""
