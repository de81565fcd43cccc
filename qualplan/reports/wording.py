"""Sentences and figures that the documents and the terminal share."""

import datetime
import hashlib
from dataclasses import dataclass

from qualplan.diagnostics import counted
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.history import Credit
from qualplan.schema.recorded.runs import Run
from qualplan.schema.records import Amount
from qualplan.units import figure, show

NOTHING = "–"
_CHARACTERS_PER_PERCENT = 1.15  # of the page's width, in a dense table

_POLICIES = {
    "mission": "Each length is what the mission needs.",
    "standard": "Each length is the standard figure, checked against the mission.",
    "longer": "Each length is the longer of the standard figure and what the mission needs.",
}


def amount(value: Amount | None) -> str:
    return show(value.value, value.unit, 5) if value else NOTHING


def optional_figure(value: float | None, digits: int = 5) -> str:
    return NOTHING if value is None else figure(value, digits)


def money(value: float) -> str:
    return f"{value:,.2f}".removesuffix(".00")


def percent(share: float) -> str:
    return f"{share * 100:.1f} %"


def sentence(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else f"{text}."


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
    saving: str
    longest: str
    minimality: str
    policy: str
    cost: str
    schedule: str


def _reservations(plan: Plan) -> list[str]:
    covering: list[Run | Credit] = [*plan.runs, *plan.credited]
    not_shown = {name for run in covering for name in run.mission_not_shown}
    not_assessed = {name for run in covering for name in run.mission_not_assessed}
    idle = {name for warning in plan.warnings if warning.code == "owes-nothing" for name in warning.products}
    phrases = [
        (not_shown, "Standard met, mission not shown, for {}."),
        (not_assessed, "Mission not assessed in some test for {}."),
        ({entry.product for entry in plan.waived}, "Obligations are waived for {}."),
        (
            {name for run in covering for names in run.by_judgment.values() for name in names},
            "Similarity rests on judgment for {}.",
        ),
        (idle, "No test is owed by {}."),
    ]
    return [phrase.format(counted(len(names), "product")) for names, phrase in phrases if names]


def _minimality(plan: Plan) -> str:
    found = plan.optimality
    runs, vehicles = counted(found.runs, "run"), counted(found.vehicles, "vehicle")
    if not found.runs:
        return "No new run is planned."
    if found.cost is not None:
        bound = f"no plan costs less than {money(found.cost_lower_bound or 0)}"
        return f"Proven cheapest: {bound}." if found.status == "optimal" else f"Not proven cheapest: {bound}."
    if found.status == "optimal":
        return (
            f"Proven minimal: an exact search shows that under these rules no plan has fewer than {runs}, "
            f"and none with so few has fewer than {vehicles}."
        )
    return (
        f"Not proven minimal: {runs} against a lower bound of {found.runs_lower_bound:,}, and {vehicles} against "
        f"{found.vehicles_lower_bound:,}."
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


def summarise(plan: Plan) -> Summary:
    totals, reservations = plan.totals, _reservations(plan)
    products = counted(totals.products, "product")
    if plan.unmet:
        lacking = len({gap.product for gap in plan.unmet})
        verdict = f"Not complete: {counted(len(plan.unmet), 'obligation')} unmet, in {lacking:,} of {products}."
    elif not totals.obligations:
        verdict = "Nothing is planned: no product owes a test."
    elif plan.policy.get("scope") == "changes":
        verdict = (
            f"The declared changes are covered: {counted(totals.obligations, 'obligation')}. Nothing else is "
            "planned or claimed."
        )
    elif reservations:
        verdict = "Nothing is unmet, with reservations."
    else:
        verdict = f"Every product is covered: {counted(totals.obligations, 'obligation')} of {products}."
    longest = [run for run in plan.runs if run.id in (totals.longest_hours, totals.longest_cycles)]
    credited = sum(len(names) for credit in plan.credited for names in credit.covers.values())
    return Summary(
        complete=bool(totals.obligations) and not plan.unmet and not reservations,
        verdict=verdict,
        reservations=reservations,
        saving=_saving(plan) + (f" Earlier results meet {counted(credited, 'obligation')}." if credited else ""),
        longest=f"Longest: {' and '.join(f'{run.id} at {amount(run.duration)}' for run in longest)}."
        if longest
        else "",
        minimality=(
            "These are the runs of a larger plan that cover the products selected. Of that plan: "
            if plan.selection
            else ""
        )
        + _minimality(plan),
        cost=""
        if plan.cost is None
        else f"The runs cost {money(plan.cost)} {plan.policy.get('currency', '')}".rstrip()
        + (
            ", as far as costs are stated."
            if any(one.code == "cost" for one in (*plan.warnings, *plan.assumptions))
            else "."
        ),
        schedule=_schedule(plan),
        policy=_POLICIES[plan.policy["duration"]] + f" Constants are {plan.policy['constants']}.",
    )
