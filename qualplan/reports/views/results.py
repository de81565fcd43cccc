"""Results and refusals, arranged for reading."""

import re
from collections.abc import Callable, Mapping

from qualplan.reports import wording
from qualplan.schema.recorded.history import LotUsed, Refusal, Reservation, ResultUsed
from qualplan.schema.recorded.rules import GroupingUsed
from qualplan.schema.records import Amount


def lot_details(lot: LotUsed, units: str, amount: Callable[[Amount], str] = wording.amount) -> str:
    details = [
        units,
        amount(lot.duration) if lot.duration else "",
        "" if lot.failures is None else f"{lot.failures} failed",
        f"{lot.discounted.units} discounted" if lot.discounted else "",
        lot.date or "",
        "control, not counted" if lot.control else "",
    ]
    return ", ".join(filter(None, details))


def lot_in_words(lot: LotUsed, amount: Callable[[Amount], str] = wording.amount) -> str:
    code = (lot.code or "lot") + (f" (date code {lot.date_code})" if lot.date_code else "")
    return f"{code}: {lot_details(lot, str(lot.units), amount)}"


def remarks(result: ResultUsed) -> list[tuple[str, str]]:
    discounts = filter(None, [result.discounted, *(lot.discounted for lot in result.lots)])
    named = [
        ("Report", result.report),
        ("In each lot", ", ".join(f"{count} {name}" for name, count in result.items.items())),
        ("Run", result.run),
        ("Site", result.site),
        ("Started", result.started),
        ("With the changes", ", ".join(result.changes)),
        ("Preconditioned", {True: "yes", False: "no", None: ""}[result.preconditioned]),
        *((f"{discount.units} discounted", discount.reason) for discount in discounts),
        ("Above the rating", result.above_rating),
        ("Analysis", result.analysis),
        ("Corrective action", result.corrective_action),
        ("Source", result.source),
        ("Note", result.note),
    ]
    return [(name, text) for name, text in named if text]


def by_materials(results: list[ResultUsed], labels: dict[str, str] | None = None) -> list[tuple[str, list[str]]]:
    alike: dict[str, dict[str, None]] = {}
    for result in results:
        values = "; ".join(f"{(labels or {}).get(name, name)}: {value}" for name, value in result.as_tested.items())
        alike.setdefault(values, {})[result.id] = None
    return [(values, list(names)) for values, names in alike.items()]


def _with_title(refusal: Refusal, groupings: Mapping[str, GroupingUsed]) -> str:
    rule, name = groupings.get(refusal.grouping), re.escape(refusal.grouping)
    if not (rule and rule.title):
        return refusal.reason
    return re.sub(
        rf"(?<=under ){name}(?= \(|$)|^{name}(?= allows)", lambda _: f"the rule “{rule.title}”", refusal.reason
    )


def by_reason(
    refusals: list[Refusal], groupings: Mapping[str, GroupingUsed] | None = None
) -> list[tuple[list[str], Refusal]]:
    """One entry for a result and a reason, whatever the grouping; and one for results that are refused alike."""
    of_result: dict[tuple[str, str], Refusal] = {}
    for refusal in refusals:
        reason = _with_title(refusal, groupings or {})
        earlier = of_result.get((refusal.result, reason), refusal)
        products = sorted({*earlier.products, *refusal.products})
        update = {"reason": reason, "products": products, "count": max(earlier.count, refusal.count, len(products))}
        of_result[refusal.result, reason] = refusal.model_copy(update=update)
    alike: dict[tuple[object, ...], tuple[list[str], Refusal]] = {}
    for refusal in of_result.values():
        alike.setdefault((refusal.reason, refusal.count, *refusal.products), ([], refusal))[0].append(refusal.result)
    return list(alike.values())


def by_message(reservations: list[Reservation]) -> list[tuple[str, list[str], list[str]]]:
    """Each message with its tests and products; tests with the same products share an entry."""
    products: dict[tuple[str, str], set[str]] = {}
    for reservation in reservations:
        products.setdefault((reservation.message, reservation.test or ""), set()).update(reservation.products)
    tests: dict[tuple[str, tuple[str, ...]], list[str]] = {}
    for (message, test), names in products.items():
        tests.setdefault((message, tuple(sorted(names))), []).append(test)
    return [(message, listed, list(names)) for (message, names), listed in tests.items()]
