"""The list of what may go into a customer's copy."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from qualplan.qualification.obligations import under_pack
from qualplan.qualification.outcomes import Qualification
from qualplan.reading.layers import Layered
from qualplan.reading.namespaces import section_of
from qualplan.recording.extract import Cut, results_concerning
from qualplan.schema.attributes_read import in_stresses, within
from qualplan.schema.parts import Part
from qualplan.schema.plan import Plan
from qualplan.schema.project import DeclaredChange, Project
from qualplan.schema.report import Report
from qualplan.schema.results import Result
from qualplan.schema.selection import attributes_of
from qualplan.schema.selectors import Selector, lineage
from qualplan.schema.stress_tests import StressTest
from qualplan.schema.values import LINKS, is_link
from qualplan.sizing.ratings import HEAT_ATTRIBUTES, RATING_ATTRIBUTES

_OF_THE_PRODUCT_ALONE = ("applications", "standards", "customer_part_number")
_NEVER = {"id", "changes", "unit_cost"}


class Reach(NamedTuple):
    """How far beyond the least a copy goes, where the least does not give the same verdicts."""

    history: bool = False  # the vehicles' other results in the same tests, and their own changes
    mechanisms: bool = False  # all, as a mission may name a stress that only another one declares


@dataclass(frozen=True)
class Contents:
    products: list[Part]
    vehicles: list[Part]  # the others
    in_runs: set[str]
    unfit: dict[str, list[str]]  # by test with a gap, the vehicles of other runs that may not close it
    results: list[Result]
    changes: list[DeclaredChange]
    tests: set[str]
    groupings: set[str]
    mechanisms: set[str]
    applications: set[str]
    selectors: list[Selector]
    compared: set[str]  # attributes, by what reads them: groupings and selectors,
    in_conditions: set[str]  # the conditions and levels, which are printed,
    in_use: set[str]  # the stresses in use,
    on_forms: set[str]  # and the forms,
    beside_products: set[str]  # some of which print a vehicle's too
    links: set[str]  # base_part and build_of, unless the project declares them for itself
    reach: Reach

    @property
    def parts(self) -> list[Part]:
        return [*self.products, *self.vehicles]

    @cached_property
    def chosen(self) -> set[str]:
        return {product.id for product in self.products}

    @property
    def attributes(self) -> set[str]:
        return (self._read_by_rules | self.on_forms | self.links | {*_OF_THE_PRODUCT_ALONE, "vehicle"}) - _NEVER

    @property
    def _read_by_rules(self) -> set[str]:
        return self.compared | self.in_conditions | self.in_use

    def attributes_of(self, part: Part) -> set[str]:
        """A vehicle's applications and customers are other people's."""
        if part.id in self.chosen:
            return self.attributes
        of_a_vehicle = self._read_by_rules | self.beside_products.difference(_OF_THE_PRODUCT_ALONE) | {"vehicle"}
        shared = {link for link in self.links for one in self.products if one.values.get(link) == part.values.get(link)}
        return (of_a_vehicle | shared) - _NEVER


def _linked(project: Project, names: Iterable[str]) -> set[str]:
    tests = list(names)
    for name in tests:
        if test := project.tests.get(name):
            links = (*test.preconditioning, *test.units_from, *test.credit_from, *filter(None, [test.part_of]))
            tests += [link for link in links if link not in tests]
    return set(tests)


def _shows_preconditioning(qualification: Qualification, relied_on: list[Result]) -> Iterator[Result]:
    project, ledger = qualification.project, qualification.ledger
    for result in relied_on:
        lots = {lot.key for lot in ledger.lots(result)}
        for earlier in project.been_through(result.test):
            for test in (earlier, *project.tests[earlier].credit_from):
                others = ledger.on_vehicle.get((test, result.vehicle.id), ())
                yield from (other for other in others if not lots.isdisjoint(lot.key for lot in ledger.lots(other)))


def _results(qualification: Qualification, chosen: set[str], owed: set[str], reach: Reach) -> list[Result]:
    project = qualification.project
    names = results_concerning(qualification, Cut(chosen))
    names.update(result.id for result in project.results if result.vehicle.id in chosen and result.test in owed)
    relied_on = [result for result in project.results if result.id in names]
    names.update(result.id for result in _shows_preconditioning(qualification, relied_on))
    if reach.history:
        vehicles = {result.vehicle.id for result in relied_on}
        names.update(result.id for result in project.results if result.vehicle.id in vehicles and result.test in owed)
    return [result for result in project.results if result.id in names and (result.test in owed or not result.cited)]


def _selectors(
    project: Project, layered: Layered, tests: list[StressTest], chosen: set[str]
) -> Iterator[Selector | None]:
    for test in tests:
        yield from (test.applies_to, *(condition.applies_to for condition in test.conditions))
    # A built-in pack is carried whole, so it must still be seen that its other tests do not apply.
    for name in section_of(layered.packed, "tests").keys() & project.tests.keys():
        if any(part.id in chosen for part in under_pack(project, name)):
            packed = project.overridden_tests.get(name)
            yield (packed.test if packed else project.tests[name]).applies_to
    yield from (caution.applies_to for pack in project.packs for caution in pack.cautions.values())


def _in_conditions(tests: list[StressTest], results: list[Result]) -> set[str]:
    conditions = [*(one for test in tests for one in test.conditions), *(result.condition for result in results)]
    names = {name for condition in conditions for name in condition.attributes}
    for level in filter(None, (test.level for test in tests)):
        names.update(filter(None, [level.attribute, *level.also]))
    return names | {*HEAT_ATTRIBUTES, *RATING_ATTRIBUTES, "min_power"}


def _compared(project: Project, groupings: set[str], selectors: list[Selector]) -> set[str]:
    names = {name for selector in selectors for name in attributes_of(selector)}
    for grouping in map(project.groupings.__getitem__, groupings):
        names.update(grouping.attributes, grouping.near.same if grouping.near else ())
    return names.union(filter(None, (project.attributes[name].defaults_to for name in names)))


def _unfit(qualification: Qualification, plan: Plan, vehicles: set[str]) -> dict[str, list[str]]:
    unfit: dict[str, list[str]] = {}
    for test in sorted({gap.test for gap in plan.unmet}):
        may_serve = qualification.eligibility[test].may_represent_others
        for name in sorted(vehicles.difference(run.vehicle for run in plan.covering if run.test == test)):
            if not may_serve[qualification.obligations.index[qualification.project.part[name]]]:
                unfit.setdefault(test, []).append(name)
    return unfit


def contents_of(qualification: Qualification, layered: Layered, part: Plan | Report, reach: Reach) -> Contents:
    """`part` is the record for the chosen products, as it is for use within the company."""
    project, chosen = qualification.project, set(part.selection or ())
    products = [project.part[name] for name in sorted(chosen)]
    scopes = qualification.obligations.scopes
    owed = {name for name, scope in scopes.items() if any(member.id in chosen for member in scope.concerned)}
    owed = _linked(project, owed.union(filter(None, (reservation.test for reservation in part.reservations))))
    results = _results(qualification, chosen, owed, reach)
    names = _linked(project, owed | {result.test for result in results})
    tests = [project.tests[name] for name in sorted(names) if name in project.tests]
    in_runs = {run.vehicle for run in part.covering} if isinstance(part, Plan) else set()
    vehicles = [project.part[name] for name in sorted((in_runs | {result.vehicle.id for result in results}) - chosen)]
    changed = {name for one in (*products, *(vehicles if reach.history else ())) for name in one.changes}
    changed.update(name for result in results for name in result.entry.changes if reach.history)
    changes = [change for change in project.changes if change.entry.id in changed]
    qualifiers = [call.selector for change in changes for test, call in change.calls.items() if test in names]
    mechanisms = set(project.mechanisms) if reach.mechanisms else {name for test in tests for name in test.mechanisms}
    models = [project.mechanisms[name] for name in sorted(mechanisms)]
    selectors = list(within([*_selectors(project, layered, tests, chosen), *qualifiers, *models], Selector))
    groupings = {base for test in tests for name in test.groupings for base in lineage(name, project.groupings)}
    applications = {name for product in products for name in product.applications}
    packs = [pack for pack in project.packs if pack.name in map(project.pack_of_test.get, names)]
    on_forms = {name for pack in packs for form in pack.forms.values() for name in form.answers}
    blocks = [block for pack in packs for form in pack.forms.values() for block in form.blocks]
    compared_on_forms = {name for block in blocks for names in block.compared.values() for name in names}
    return Contents(
        products=products,
        vehicles=vehicles,
        in_runs=in_runs,
        unfit=_unfit(qualification, part, in_runs - chosen) if isinstance(part, Plan) else {},
        results=results,
        changes=changes,
        tests=names,
        groupings=groupings,
        mechanisms=mechanisms,
        applications=applications,
        selectors=selectors,
        compared=_compared(project, groupings, selectors),
        in_conditions=_in_conditions(tests, results),
        in_use=in_stresses([*models, *map(project.applications.get, applications)]),
        beside_products=compared_on_forms & project.attributes.keys(),
        on_forms=on_forms.union(*(pack.headline for pack in packs)) & project.attributes.keys(),
        links={name for name in LINKS if is_link(name, project.attributes)},
        reach=reach,
    )
