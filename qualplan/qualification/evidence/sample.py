"""How far the lots that count for a product go towards its sample."""

import math
from collections.abc import Sequence

from qualplan.qualification.evidence.appraisal import Counted, units_counted
from qualplan.schema.parts import Part
from qualplan.schema.samples import Sample


def _lacking(lots: int, per_lot: int, parts: Sequence[Counted]) -> int:
    units = units_counted((point for part in parts for point in part.points), per_lot)
    return max(0, math.ceil((lots * per_lot - units) / per_lot))


def lots_missing(sample: Sample, product: Part, parts: Sequence[Counted], vehicle: Part | None = None) -> int:
    """The fewest new lots that would complete it, on that vehicle or else on the product itself."""
    if not parts:
        return sample.lots if vehicle in (None, product) else sample.generic_lots or sample.lots
    per_lot = max(part.asked.need.per_lot for part in parts)
    standing = [part for part in parts if part.relation is None]
    if sample.generic_lots:
        own = [part for part in standing if part.result.vehicle.id == product.id]
        as_generic = _lacking(sample.generic_lots, per_lot, standing)
        return min(as_generic, _lacking(sample.lots, per_lot, own)) if vehicle in (None, product) else as_generic

    family = [part for part in parts if part.relation != "near"]
    if not (sample.mixes or sample.worst_case_lots):
        return _lacking(sample.lots, per_lot, family)
    return min(
        max(
            _lacking(min(sample.worst_case_lots or 0, new), per_lot, standing),
            _lacking(new, per_lot, family),
            _lacking(new + near, per_lot, parts),
        )
        for new, near in [(sample.lots, 0), *sample.mixes]
    )


def without_idle_relatives(sample: Sample, product: Part, parts: list[Counted]) -> list[Counted]:
    """Lots of the family, or of a near one, are named only where they make a difference."""
    if not any(part.relation for part in parts):
        return parts
    missing = lots_missing(sample, product, parts)
    for relation in ("near", "family"):
        others = [part for part in parts if part.relation != relation]
        if lots_missing(sample, product, others) <= missing:
            parts = others
    return parts
