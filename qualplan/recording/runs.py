"""A chosen run, sized for the harshest mission among the products that it covers."""

from functools import cache

from qualplan.diagnostics import listing
from qualplan.findings import Caveat, Findings
from qualplan.qualification.choices import ChosenRun
from qualplan.qualification.obligations import Obligations
from qualplan.recording.calculations import Calculations
from qualplan.schema.fields import provenance
from qualplan.schema.project import Part
from qualplan.schema.recorded.runs import Governing, Run, RunCondition, RunSample
from qualplan.schema.records import Amount
from qualplan.sizing import caveats
from qualplan.sizing.exposure import LEVEL_UNITS, levels_in_words
from qualplan.sizing.lengths import reaches
from qualplan.sizing.sampling import Demand
from qualplan.sizing.sizer import Sizer
from qualplan.sizing.stresses import level_for, stresses_in_words
from qualplan.units import show


def amount(value: float | None, unit: str) -> Amount | None:
    return None if value is None else Amount(value=value, unit=unit)


def condition_of(sizer: Sizer, index: int, vehicle: Part) -> RunCondition:
    condition, exposure = sizer.test.conditions[index], sizer.exposure(index, vehicle)
    levels = {name: value for name, value in condition if name in LEVEL_UNITS and value is not None}
    levels |= {name: value for name, value in exposure.die.items() if name != "temperature"}
    stresses = {name: Amount(value=value, unit=LEVEL_UNITS[name]) for name, value in levels.items()}
    for name, level in sorted(condition.stresses.items()):
        if found := level_for(level, vehicle, sizer.project.attributes):
            stresses[name] = Amount(value=found.value, unit=found.unit)
    words = levels_in_words(levels) + stresses_in_words(condition.stresses, None, sizer.project.attributes)
    derived = [name for name, level in sorted(condition.stresses.items()) if level.attributes and name in stresses]
    on_vehicle = [f"{name.replace('_', ' ')} {show(stresses[name].value, stresses[name].unit, 4)}" for name in derived]
    if condition.powered:
        power = "" if condition.power is None else f" at {show(condition.power, 'W')}"
        words.append("powered" + power + (f", {condition.duty * 100:g} % of the time" if condition.duty != 1 else ""))
    die = exposure.die.get("temperature")
    if die is not None and condition.junction_temperature is None and die != condition.temperature:
        on_vehicle.append(f"die {show(die, '°C', 4)}")
    words += filter(None, [condition.description, "on test structures" if sizer.test.on_structures else None])
    return RunCondition(
        name=condition.name,
        description=", ".join(words),
        on_vehicle=", ".join(on_vehicle),
        method=condition.method or sizer.test.method,
        powered=condition.powered,
        stresses=stresses,
        die_temperature=amount(die, "°C"),
        **provenance(condition, sizer.test),
    )


class RunRecorder:
    def __init__(self, obligations: Obligations, findings: Findings) -> None:
        self.obligations = obligations
        self.findings = findings
        self.calculations = Calculations()
        self._about_member = cache(lambda *case: tuple(dict.fromkeys(caveats.about_member(*case))))
        self._worst_case = cache(self._required_at_worst)

    @staticmethod
    def _required_at_worst(sizer: Sizer, index: int, vehicle: Part, member: Part, per_lot: int) -> float:
        demands, _ = sizer.demands(index, vehicle, member, worst=True)
        return max((sizer.required(demand, per_lot) for demand in demands), default=0.0)

    def _sample(self, run: ChosenRun, per_lot: int) -> tuple[RunSample, list[str]]:
        """Only what is missing, where every product of the run has earlier lots to pool with it."""
        full, pooled = self.obligations.scopes[run.test].sizer.sampling.sample(per_lot), []
        for grouping, members in run.covers.items():
            for member in members:
                evidence = self.obligations.ledger.of(run.test, grouping, member)
                if not (evidence and evidence.counted and 0 < evidence.lots_missing < full.lots):
                    return full, []
                pooled.append(evidence)
        lots = max(evidence.lots_missing for evidence in pooled)
        failures = max(sum(one.result.failures for one in evidence.counted) for evidence in pooled)
        sample = full.model_copy(update={"lots": lots, "units": lots * per_lot, "accept": full.accept - failures})
        return sample, sorted({name for evidence in pooled for name in evidence.results})

    def record(self, run: ChosenRun) -> Run:
        sizer = self.obligations.scopes[run.test].sizer
        index, lengths, vehicle = run.condition, sizer.lengths[run.condition], sizer.as_vehicle(run.vehicle)
        kinds: dict[Part, list[str]] = {}
        for member in run.members:
            kinds.setdefault(sizer.as_member(member), []).append(member.id)
        per_lot = max(sizer.need(index, vehicle, member).per_lot for member in kinds)
        needs = {member: sizer.need(index, vehicle, member, per_lot) for member in kinds}
        asking = [(demand, member) for member, need in needs.items() for demand in need.demands]
        worst: dict[tuple[str, str], tuple[Demand, Part]] = {}
        for demand, member in sorted(asking, key=lambda pair: -sizer.required(pair[0], per_lot)):
            worst.setdefault((demand.application, demand.mechanism), (demand, member))
        ranked = list(worst.values())
        required = sizer.required(ranked[0][0], per_lot) if ranked else None
        duration = max((need.duration for need in needs.values() if need.duration), default=None)
        not_assessed = [name for member, need in needs.items() if need.not_assessed for name in kinds[member]]
        short = [member for member, need in needs.items() if not reaches(duration or 0, need.required or 0)]
        not_shown = [name for member in short for name in kinds[member]]

        notes = set()
        for caveat in caveats.about_vehicle(sizer, index, run.vehicle):
            self.findings.add(caveat, [run.vehicle.id])
        for member, names in kinds.items():
            for caveat in self._about_member(sizer, index, vehicle, member):
                self.findings.add(caveat, names)
                if caveat.code == "extremes-unchecked":
                    notes.add(caveats.EXTREMES_UNCHECKED)
        if not_assessed:
            notes.add("mission not assessed")
        standard_covers = None
        if required and lengths.standard and not reaches(lengths.standard, required):
            standard_covers = caveats.share_of_mission(sizer, ranked[0][0], lengths.standard / required, lengths.unit)
            subject = f"the standard {show(lengths.standard, lengths.unit)} at {sizer.test.conditions[index].name}"
            text = f"{run.test}: {subject} falls short of the mission. It covers {standard_covers}."
            self.findings.add(Caveat("standard-short", text, warns=False), kinds[ranked[0][1]])
        if not_shown and duration and required:
            notes.add("standard met, mission not shown")
            text = (
                f"{run.test}: standard met, mission not shown. {show(duration, lengths.unit)} at "
                f"{sizer.test.conditions[index].name} is short of the {show(required, lengths.unit, 5)} required, and "
                f"covers {caveats.share_of_mission(sizer, ranked[0][0], duration / required, lengths.unit)}."
            )
            self.findings.add(Caveat("mission-not-shown", text), not_shown)

        sample, pooled_with = self._sample(run, per_lot)
        if pooled_with:
            notes.add(f"tops up {listing(pooled_with)}")
        at_worst = max(self._worst_case(sizer, index, vehicle, member, per_lot) for member in kinds)
        return Run(
            id=run.id,
            test=run.test,
            vehicle=run.vehicle.id,
            condition=condition_of(sizer, index, run.vehicle),
            required=amount(required, lengths.unit),
            standard=amount(lengths.standard, lengths.unit),
            duration=amount(duration, lengths.unit),
            sample=sample,
            pooled_with=pooled_with,
            covers={name: sorted(part.id for part in members) for name, members in sorted(run.covers.items())},
            by_judgment={
                name: judged
                for name, members in sorted(run.covers.items())
                if (run.test, name) in self.obligations.judged
                and (
                    judged := sorted(
                        one.id for one in members if self.obligations.by_judgment_only(run.test, name, run.vehicle, one)
                    )
                )
            },
            length_basis=lengths.in_words(required, not not_assessed),
            readouts=[
                Amount(value=value, unit=lengths.unit)
                for value in ([*(r for r in lengths.readouts if r < duration), duration] if duration else [])
            ],
            preconditioning=[
                name
                for name in sizer.test.preconditioning
                if any(self.obligations.scopes[name].applies(part) is not False for part in (run.vehicle, *run.members))
            ],
            required_worst_case=amount(at_worst or None, lengths.unit),
            standard_covers=standard_covers,
            governing=next(
                (Governing(product=kinds[m][0], application=d.application, mechanism=d.mechanism) for d, m in ranked),
                None,
            ),
            calculations=[
                self.calculations.id_of(sizer, index, vehicle, member, demand, per_lot) for demand, member in ranked
            ],
            mission_not_assessed=sorted(not_assessed),
            mission_not_shown=sorted(not_shown),
            notes=sorted(notes),
        )
