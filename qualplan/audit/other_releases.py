"""What can be compared in a document that another release wrote: everything that the schema does not mark."""

import re
from functools import cache
from typing import Any

from qualplan.qualification.outcomes import Qualification
from qualplan.qualification.reservations import BY_JUDGMENT, MISSION_NOT_SHOWN, NOT_ASSESSED
from qualplan.recording.runs import condition_of
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.history import Credit, ResultUsed
from qualplan.schema.records import Record, Since, Words
from qualplan.schema.report import ProductStatus, Report
from qualplan.schema.values import BUILT_IN_ATTRIBUTES

Release = tuple[int, ...]

FIRST_WITH_LEDGER: Release = (0, 2)
_FIGURE = re.compile(r"[-−]?\d+(?:\.\d+)?")


def release_of(generator: str) -> Release:
    return tuple(int(number) for number in re.findall(r"\d{1,9}", generator)[:3])


@cache
def _compared_fields(model: type[Record], release: Release) -> dict[str, bool]:
    """Each with whether only its figures count."""
    return {
        name: Words.AROUND_FIGURES in field.metadata
        for name, field in model.model_fields.items()
        if Words.FREE not in field.metadata
        and not any(isinstance(mark, Since) and release < mark.release for mark in field.metadata)
    }


def substance(value: Any, release: Release) -> Any:
    """As JSON would hold it, without wording, and without what that release did not write."""
    if isinstance(value, Record):
        return {
            name: " ".join(_FIGURE.findall(getattr(value, name)))
            if figures_only
            else substance(getattr(value, name), release)
            for name, figures_only in _compared_fields(type(value), release).items()
        }
    if isinstance(value, dict):
        return {key: substance(child, release) for key, child in value.items()}
    if isinstance(value, list) and value and not isinstance(value[0], str):
        return [substance(child, release) for child in value]
    return value


def _credit_as_before(credits: list[Credit], stated: list[Credit]) -> list[Credit]:
    """A result may now convert from a listed condition that asks less. Having asked more is no error."""
    asked = {(credit.test, *credit.results): credit.asked for credit in stated}
    kept = []
    for credit in credits:
        before = asked.get((credit.test, *credit.results))
        asked_more = before and credit.asked and before.unit == credit.asked.unit and before.value > credit.asked.value
        kept.append(credit.model_copy(update={"asked": before}) if asked_more else credit)
    return kept


def _results_as_before(qualification: Qualification, results: list[ResultUsed]) -> list[ResultUsed]:
    """A result was taken alone, by its rows, and described by the first listed condition with its stresses."""
    by_id = {result.id: result for result in qualification.project.results}
    described = []
    for used in results:
        result = by_id[used.id]
        sizer, index = qualification.appraisers[result.test].equivalence.as_run(result.condition)
        is_listed = index < len(qualification.project.tests[result.test].conditions)
        condition = condition_of(sizer, index, result.vehicle, None if is_listed else result.condition)
        unprinted = BUILT_IN_ATTRIBUTES.keys() - {"customer_part_number"}
        update = {
            "units": sum(row.units for row in result.rows),
            "passed": used.failures <= qualification.project.tests[result.test].sample.accept,
            "condition": condition.model_copy(update={"name": result.condition.name}),
            "as_tested": {name: value for name, value in used.as_tested.items() if name not in unprinted},
        }
        described.append(used.model_copy(update=update))
    return described


def _products_as_before(products: list[ProductStatus], stated: list[ProductStatus]) -> list[ProductStatus]:
    """More results may now be named for a test that had failed already."""
    named = {(product.product, test): results for product in stated for test, results in product.failed.items()}
    kept = []
    for product in products:
        failed = dict(product.failed)
        for test, results in product.failed.items():
            if (before := named.get((product.product, test))) and set(before) <= set(results):
                failed[test] = before
        kept.append(product.model_copy(update={"failed": failed}))
    return kept


def as_first_release_had_it(
    qualification: Qualification, derived: Plan | Report, stated: Plan | Report
) -> Plan | Report:
    """Today's record, less the differences from release 0.1.0 that change no verdict and no figure of one."""
    update: dict[str, Any] = {
        "credited": _credit_as_before(derived.credited, stated.credited),
        "results": _results_as_before(qualification, derived.results),
    }
    if isinstance(derived, Plan) and isinstance(stated, Plan):
        if derived.whole and stated.whole:
            credited = _credit_as_before(derived.whole.credited, stated.whole.credited)
            update["whole"] = derived.whole.model_copy(update={"credited": credited})
        # A second list of results replaced the first, and was listed as one override.
        if replaced := [old for old in stated.overrides if old.key == "results" and old.new is not None]:
            overrides = [override for override in derived.overrides if not override.key.startswith("results.")]
            for override in replaced:
                overrides.insert(stated.overrides.index(override), override)
            update["overrides"] = overrides
    elif isinstance(derived, Report) and isinstance(stated, Report):
        update["products"] = _products_as_before(derived.products, stated.products)
        update["unverified"] = stated.unverified  # a report marked its tests alone, and `tests` has those marks too
    return derived.model_copy(update=update)


def reservations_left_out(derived: Report, stated: Report) -> list[str]:
    """Of those that every release has given, in the same words."""
    always = tuple(reason.words for reason in (NOT_ASSESSED, MISSION_NOT_SHOWN, BY_JUDGMENT))
    given = {product.product: product.reservations for product in stated.products}
    return [
        f"products[{product.product}] lacks the reservation '{words}'"
        for product in derived.products
        for words in product.reservations
        if words.endswith(always) and words not in given.get(product.product, [words])
    ]
