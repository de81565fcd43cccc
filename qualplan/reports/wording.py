"""Sentences and figures that the documents and the terminal share."""

import datetime
import hashlib
from dataclasses import dataclass

from qualplan.diagnostics import counted
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.runs import Run
from qualplan.schema.records import Amount
from qualplan.units import figure, show_length

NOTHING = "–"
_CHARACTERS_PER_PERCENT = 1.15  # of the page's width, in a dense table

_POLICIES = {
    "mission": "Each length is what the mission needs.",
    "standard": "Each length is the standard figure, checked against the mission.",
    "longer": "Each length is the longer of the standard figure and what the mission needs.",
}
_RESERVATIONS = {
    "open-failure": "No run is planned to close the failure of {}.",
    "mission-not-shown": "Standard met, mission not shown, for {}.",
    "not-assessed": "Mission not assessed in some test for {}.",
    "waived": "Obligations are waived for {}.",
    "by-judgment": "Similarity rests on judgment for {}.",
    "family-failure": "There is a failure in the family of {}.",
    "preconditioning-not-shown": "Preconditioning is not shown for {}.",
    "cited-report": "Reports are cited, with their figures not seen, for {}.",
    "near-family": "Lots of a near family give part credit for {}.",
    "rule-removed": "A pack's test is removed for {}.",
    "rule-weakened": "A pack's test is weakened for {}.",
    "other": "Results carry other reservations for {}.",
    "owes-nothing": "No test is owed by {}.",
}


def amount(value: Amount | None) -> str:
    return show_length(value.value, value.unit, 5) if value else NOTHING


def optional_figure(value: float | None, digits: int = 5) -> str:
    return NOTHING if value is None else figure(value, digits)


def money(value: float) -> str:
    return f"{value:,.2f}".removesuffix(".00")


def percent(share: float) -> str:
    return f"{share * 100:.1f} %"


def sentence(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else f"{text}."


def upper_first(text: str) -> str:
    return text[:1].upper() + text[1:]


def moment_of(date: str | None) -> datetime.datetime:
    """For file metadata: the document's own date, else a fixed one. Never the clock."""
    return datetime.datetime.fromisoformat(date or "2000-01-01").replace(tzinfo=datetime.UTC)


def packed(names: list[str], percent: float) -> str:
    """Names in lines that fit a column of that width in print, so that no part number is broken at a hyphen."""
    lines: list[str] = []
    for name in names:
        if lines and len(lines[-1]) + len(name) + 3 <= percent * _CHARACTERS_PER_PERCENT:
            lines[-1] += f", {name}"
        else:
            lines.append(name)
    return ",\n".join(lines)


def anchor(name: str, kind: str) -> str:
    """An id that is safe whatever the user's name holds."""
    return f"{kind}-{hashlib.sha256(name.encode()).hexdigest()[:12]}"


def readouts(runs: list[Run]) -> str:
    points = sorted({readout.value for run in runs for readout in run.readouts[:-1]})
    if not runs[0].readouts:
        return ""
    interim = f"{', '.join(map(figure, points))} {runs[0].readouts[0].unit} and " if points else ""
    return f"at {interim}the end" if interim else "at the end"


@dataclass(frozen=True)
class Summary:
    complete: bool
    verdict: str
    reservations: list[str]
    failed: str
    saving: str
    longest: str
    minimality: str
    policy: str
    cost: str
    schedule: str


def _reservations(plan: Plan) -> list[str]:
    products: dict[str, set[str]] = {phrase: set() for phrase in _RESERVATIONS.values()}
    for reservation in plan.reservations:
        products[_RESERVATIONS.get(reservation.code, _RESERVATIONS["other"])].update(reservation.products)
    products[_RESERVATIONS["waived"]].update(waiver.product for waiver in plan.waived)
    for warning in plan.warnings:
        if warning.code == "owes-nothing":
            products[_RESERVATIONS[warning.code]].update(warning.products)
    return [phrase.format(counted(len(names), "product")) for phrase, names in products.items() if names]


def _failed(plan: Plan) -> str:
    failed = {name for failure in plan.failures for name in failure.open_for}
    return f"A failure stands against {counted(len(failed), 'product')} until a retest passes." if failed else ""


def _minimality(plan: Plan) -> str:
    bounds = plan.optimality
    runs, vehicles = counted(bounds.runs, "run"), counted(bounds.vehicles, "vehicle")
    if not bounds.runs:
        return "No new run is planned."
    if bounds.cost is not None:
        bound = f"no plan costs less than {money(bounds.cost_lower_bound or 0)}"
        return f"Proven cheapest: {bound}." if bounds.status == "optimal" else f"Not proven cheapest: {bound}."
    if bounds.status == "optimal":
        return (
            f"Proven minimal: an exact search shows that under these rules no plan has fewer than {runs}, "
            f"and none with so few has fewer than {vehicles}."
        )
    return (
        f"Not proven minimal: {runs} against a lower bound of {bounds.runs_lower_bound:,}, and {vehicles} against "
        f"{bounds.vehicles_lower_bound:,}."
    )


def _schedule(plan: Plan) -> str:
    if not (schedule := plan.schedule):
        return ""
    span = (
        f"The {'whole plan' if plan.selection else 'schedule'} runs from {schedule.start} to {schedule.finish}, "
        f"{schedule.hours / 168:.1f} weeks"
    )
    if schedule.untimed:
        return f"{span}, not counting {counted(len(schedule.untimed), 'test')} of unknown time."
    return (
        f"{span}, and its runs cannot end sooner."
        if schedule.status == "optimal"
        else f"{span}: feasible, and not proven shortest."
    )


def _saving(plan: Plan) -> str:
    totals = plan.totals
    if plan.selection:  # these runs serve other products too, so a comparison would mislead
        return f"That takes {counted(len(plan.runs), 'run')} and {counted(totals.units, 'unit')}."
    return (
        f"Testing every product would take {counted(totals.baseline_runs, 'run')} and "
        f"{counted(totals.baseline_units, 'unit')}; this plan takes {len(plan.runs):,} and {totals.units:,}."
    )


def _verdict(plan: Plan, has_reservations: bool) -> str:
    totals = plan.totals
    products, obligations = counted(totals.products, "product"), counted(totals.obligations, "obligation")
    if plan.unmet:
        lacking = len({gap.product for gap in plan.unmet})
        return f"Not complete: {counted(len(plan.unmet), 'obligation')} unmet, in {lacking:,} of {products}."
    if not totals.obligations:
        return "Nothing is planned: no product owes a test."
    if plan.policy.get("scope") == "changes":
        return f"The declared changes are covered: {obligations}. Nothing else is planned or claimed."
    if has_reservations:
        return "Nothing is unmet, with reservations."
    return f"Every product is covered: {obligations} of {products}."


def _longest(plan: Plan) -> str:
    runs = [run for run in plan.runs if run.id in (plan.totals.longest_hours, plan.totals.longest_cycles)]
    return f"Longest: {' and '.join(f'{run.id} at {amount(run.duration)}' for run in runs)}." if runs else ""


def _cost(plan: Plan) -> str:
    if plan.cost is None:
        return ""
    total = f"The runs cost {money(plan.cost)} {plan.policy.get('currency', '')}".rstrip()
    is_partial = any(finding.code == "cost" for finding in (*plan.warnings, *plan.assumptions))
    return f"{total}, as far as costs are stated." if is_partial else f"{total}."


def summarise(plan: Plan) -> Summary:
    reservations = _reservations(plan)
    credited = sum(len(names) for credit in plan.credited for names in credit.covers.values())
    earlier = f"Earlier results meet {counted(credited, 'obligation')}." if credited else ""
    to_supply = f"Beside the runs, {counted(len(plan.evidence), 'document')} must be supplied." if plan.evidence else ""
    of_the_whole = "These are the runs of a larger plan that cover the products selected. Of that plan: "
    return Summary(
        complete=bool(plan.totals.obligations) and not plan.unmet and not reservations,
        verdict=_verdict(plan, bool(reservations)),
        reservations=reservations,
        failed=_failed(plan),
        saving=" ".join(filter(None, [_saving(plan), earlier, to_supply])),
        longest=_longest(plan),
        minimality=(of_the_whole if plan.selection else "") + _minimality(plan),
        cost=_cost(plan),
        schedule=_schedule(plan),
        policy=_POLICIES[plan.policy["duration"]] + f" Constants are {plan.policy['constants']}.",
    )
