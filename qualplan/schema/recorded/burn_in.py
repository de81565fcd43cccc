"""Each product's burn-in."""

from qualplan.schema.records import Amount, Record, Sourced


class ProductBurnIn(Record):
    products: list[str]
    area_ratio: float | None
    pace: float  # hours at the fit's field condition for one hour of use
    hours: float | None


class BurnInUsed(Sourced):
    name: str
    shape: float
    log_scale: float
    screened: float
    af: float
    condition: str | None
    target: Amount
    period: float
    products: list[ProductBurnIn]
