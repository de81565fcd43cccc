"""Results and refusals, arranged for reading."""

from qualplan.reports.wording import amount
from qualplan.schema.recorded.history import LotUsed, Refusal, ResultUsed


def lot_in_words(lot: LotUsed) -> str:
    code = (lot.code or "lot") + (f" (date code {lot.date_code})" if lot.date_code else "")
    details = [
        str(lot.units),
        amount(lot.duration) if lot.duration else "",
        "" if lot.failures is None else f"{lot.failures} failed",
    ]
    return f"{code}: {', '.join(filter(None, details))}"


def by_materials(results: list[ResultUsed]) -> list[tuple[str, list[str]]]:
    alike: dict[str, list[str]] = {}
    for result in results:
        alike.setdefault("; ".join(f"{name} {value}" for name, value in result.as_tested.items()), []).append(result.id)
    return list(alike.items())


def by_reason(refusals: list[Refusal]) -> list[tuple[list[str], Refusal]]:
    alike: dict[tuple[object, ...], tuple[list[str], Refusal]] = {}
    for refusal in refusals:
        results, _ = alike.setdefault((refusal.reason, refusal.count, *refusal.products), ([], refusal))
        results += [] if refusal.result in results[-1:] else [refusal.result]
    return list(alike.values())
