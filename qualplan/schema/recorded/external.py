"""What a customer's copy states that the inputs inside it cannot show."""

from qualplan.schema.recorded.history import Reservation
from qualplan.schema.records import Finding, Record, Wording


class AsPlanned(Record):
    """A run as the lab has it, where products that are not shown make it other than these products need."""

    duration: float | None  # None where it is what they need
    lots: int
    per_lot: int
    accept: int
    lots_elsewhere: int  # on other parts of its family
    tops_up: bool  # earlier results
    level: str | None
    preconditioning: dict[str, str | None]  # each with its level


class ProcessTotal(Record):
    """What a failure rate rests on, with the lots of the other parts of its process."""

    process: str
    use: str
    mechanism: str
    use_hours: float
    failures: int


class External(Record):
    runs: dict[str, AsPlanned] = {}
    process_totals: list[ProcessTotal] = []
    reservations: list[Reservation] = []  # these two are those that only the whole project gives
    warnings: list[Finding] = []
    on_trust: list[Wording] = []  # all of this, for the reader
