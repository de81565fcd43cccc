"""Results, the credit that they earn or are refused, and declared changes, as a plan or report records them."""

from itertools import islice

from qualplan.diagnostics import listing
from qualplan.findings import Caveat, Findings
from qualplan.qualification.evidence.credit import Counted
from qualplan.qualification.obligations import Obligations
from qualplan.recording.calculations import Calculations
from qualplan.recording.runs import amount, condition_of
from qualplan.schema.fields import provenance
from qualplan.schema.project import Part
from qualplan.schema.recorded.history import ChangeUsed, ConsideredTest, Credit, LotUsed, Refusal, ResultUsed
from qualplan.schema.records import Amount
from qualplan.schema.values import BUILT_IN_ATTRIBUTES
from qualplan.sizing import caveats
from qualplan.sizing.lengths import reaches

_OUTSIDERS_NAMED = 20


def results_used(obligations: Obligations) -> list[ResultUsed]:
    project, found = obligations.project, []
    for result in project.results:
        conversion, entry = obligations.ledger.assessors[result.test].conversion(result), result.entry
        condition = condition_of(conversion.sizer, conversion.condition, result.vehicle)
        found.append(
            ResultUsed(
                id=result.id,
                test=result.test,
                vehicle=result.vehicle.id,
                condition=condition.model_copy(update={"name": result.condition.name}),
                lots=[
                    LotUsed(**lot._asdict() | {"duration": lot.duration and Amount(**lot.duration._asdict())})
                    for lot in result.lots
                ],
                units=sum(lot.units for lot in result.lots),
                failures=result.failures,
                passed=result.failures <= project.tests[result.test].sample.accept,
                as_tested={
                    name: project.shown(result.vehicle, name)
                    for name in sorted(result.vehicle.values)
                    if name not in BUILT_IN_ATTRIBUTES or name == "customer_part_number"
                },
                **entry.model_dump(include={"date", "run", "site", "analysis", "corrective_action"}),
                **provenance(entry),
            )
        )
    return found


def shortest(counted: Counted) -> float:
    return min((lot.duration.value for lot in counted.lots if lot.duration), default=0.0)


def _credit(
    obligations: Obligations, test: str, covers: dict[str, list[Part]], calculations: Calculations, findings: Findings
) -> Credit:
    assessor = obligations.ledger.assessors[test]
    not_assessed: set[str] = set()
    not_shown: set[str] = set()
    worst: dict[str, tuple[Counted, Part]] = {}
    for grouping, products in covers.items():
        for product in products:
            evidence = obligations.ledger.evidence[test, grouping][product]
            for one in evidence.counted:
                need, known = one.asked.need, worst.get(one.result.id)
                not_assessed |= {product.id} if need.not_assessed else set()
                not_shown |= set() if reaches(shortest(one), need.required or 0) else {product.id}
                if known is None or (one.asked.length or 0, need.required or 0) > (
                    known[0].asked.length or 0,
                    known[0].asked.need.required or 0,
                ):
                    worst[one.result.id] = (one, product)
    if not_assessed:
        findings.add(
            Caveat("not-assessed", f"{test}: mission not assessed; the results meet the standard figure."), not_assessed
        )
    if not_shown:
        findings.add(
            Caveat("mission-not-shown", f"{test}: standard met, mission not shown, by earlier results."), not_shown
        )
    shown = []
    for one, product in worst.values():
        conversion = assessor.conversion(one.result)
        case = (conversion.sizer, conversion.condition, one.result.vehicle, product)
        shown += [calculations.id_of(*case, demand, one.asked.need.per_lot) for demand in one.asked.need.demands[:1]]
        for caveat in caveats.about_vehicle(*case[:3]):
            if caveat.code == "heat-unknown":
                findings.add(caveat, [one.result.vehicle.id])
        for caveat in () if one.asked.need.not_assessed else caveats.about_member(*case):
            findings.add(caveat, [product.id])
    (first, *others), unit = worst, assessor.sizer.lengths[0].unit
    judged = {
        grouping: [
            one.id
            for one in products
            if any(obligations.by_judgment_only(test, grouping, pair[0].result.vehicle, one) for pair in worst.values())
        ]
        for grouping, products in covers.items()
    }
    return Credit(
        result=first,
        pooled_with=others,
        test=test,
        covers={grouping: [product.id for product in products] for grouping, products in covers.items()},
        by_judgment={grouping: names for grouping, names in judged.items() if names},
        asked=amount(worst[first][0].asked.length, unit),
        calculations=list(dict.fromkeys(shown)),
        mission_not_assessed=sorted(not_assessed),
        mission_not_shown=sorted(not_shown),
    )


def credits_given(obligations: Obligations, calculations: Calculations, findings: Findings) -> list[Credit]:
    covers: dict[tuple[str, tuple[str, ...]], dict[str, list[Part]]] = {}
    for (test, grouping), by_product in obligations.ledger.evidence.items():
        for product, evidence in by_product.items():
            if evidence.suffices:
                covers.setdefault((test, evidence.results), {}).setdefault(grouping, []).append(product)
    for result in obligations.project.results:
        if (
            result.failures > obligations.project.tests[result.test].sample.accept
            and not result.entry.corrective_action
        ):
            findings.add(Caveat("failure", f"{result.id} failed, and records no corrective_action."))
    return [_credit(obligations, test, found, calculations, findings) for (test, _), found in sorted(covers.items())]


def refusals(obligations: Obligations) -> list[Refusal]:
    """For the products that are left without credit. Those of other families are counted, and a few named."""
    found = []
    for (test, grouping), by_product in obligations.ledger.evidence.items():
        assessor, uncredited = obligations.ledger.assessors[test], obligations.owing(test, grouping, with_waived=True)
        reasons: dict[str, dict[str, list[str]]] = {result.id: {} for result in assessor.results}
        weighed = dict.fromkeys(reasons, 0)
        for product in filter(by_product.__contains__, uncredited):
            for name in (*by_product[product].refusals, *by_product[product].results):
                weighed[name] += 1
            for name, reason in by_product[product].refusals.items():
                reasons[name].setdefault(reason, []).append(product.id)
        for result in assessor.results:
            entries = [(reason, names, len(names)) for reason, names in reasons[result.id].items()]
            if count := len(uncredited) - weighed[result.id]:
                outsiders = (
                    one
                    for one in uncredited
                    if one not in by_product or result.id not in (*by_product[one].refusals, *by_product[one].results)
                )
                named, similarity = list(islice(outsiders, _OUTSIDERS_NAMED)), obligations.similarity[grouping]
                differing = sorted(
                    {
                        c.attribute
                        for one in named
                        for c in similarity.clauses
                        if c.kind == "same" and not c.holds(result.vehicle, one)
                    }
                )
                why = (
                    f"{grouping} allows no similarity"
                    if similarity.self_only
                    else f"{result.vehicle.id} is of another family under {grouping} ({listing(differing)})"
                )
                entries.append((why, [one.id for one in named], count))
            found += [
                Refusal(result=result.id, test=test, grouping=grouping, reason=reason, products=names, count=count)
                for reason, names, count in entries
            ]
    return sorted(found, key=lambda refusal: refusal.result)


def changes_used(obligations: Obligations) -> list[ChangeUsed]:
    found = []
    for change in obligations.project.changes:
        entry, kind = change.entry, change.kind
        affected = {part for part in obligations.project.products if entry.id in (part.names("changes") or ())}
        tests = [
            ConsideredTest(
                test=test,
                qualifier=kind.qualifiers.get(test.rpartition("/")[2]),
                omitted=change.omitted.get(test),
                products=len(affected.intersection(obligations.scopes[test].members)),
            )
            for test in kind.tests
        ]
        found.append(
            ChangeUsed(
                id=entry.id,
                kind=kind.title or entry.kind,
                description=entry.description,
                date=entry.date,
                products=sorted(part.id for part in affected),
                tests=tests,
                **provenance(kind),
            )
        )
    return found
