"""The check of lots and units that runs share, given runs that no sound planner makes."""

import pytest
from histories import BASE
from support import write

import qualplan
from qualplan.audit.claims.samples import sample_discrepancies

CORNERS = """
groupings: {smallest: {same: [process.fab], at_most: [die.area]}}
tests:
  HTOL: {groupings: [family, smallest], sample: {worst_case_lots: 1}}
  LOOK: {groupings: [family], units_from: HTOL, conditions: [{name: look}], sample: {lots: 1, per_lot: 2}}
products: {SMALL: {process.fab: A, die.area: 1 mm2}}
test_chips: {OTHER: {process.fab: B, vehicle: false}}
"""
PLAIN = "tests: {HTOL: {sample: {worst_case_lots: null}}}"


@pytest.fixture
def faults(tmp_path):
    """Of HTOL on P and on SMALL, which share three lots, and LOOK on the units of the first."""
    runs = qualplan.plan(qualplan.load(write(tmp_path, CORNERS, base=BASE))).runs
    names = {(run.test, run.vehicle): run.id for run in runs}

    def check(subject, rules="{}", sample=None, **edit):
        edited = [
            run.model_copy(update={**edit, "sample": run.sample.model_copy(update=sample)})
            if run.id == names[subject]
            else run
            for run in runs
        ]
        return " ".join(sample_discrepancies(qualplan.load(write(tmp_path, CORNERS, rules, base=BASE)), edited))

    check.names = names
    return check


def test_a_lender_is_a_run_of_the_same_test_on_another_vehicle_of_the_family(faults):
    assert faults(("HTOL", "P")) == ""
    for lender in ("HTOL-9", faults.names["HTOL", "SMALL"], faults.names["LOOK", "P"]):
        assert "no run of the same test" in faults(("HTOL", "SMALL"), shares_lots_with=[lender])
    assert "not known to have the same process.fab" in faults(("HTOL", "SMALL"), vehicle="OTHER")
    assert "has smaller lots" in faults(("HTOL", "SMALL"), sample={"per_lot": 76})


def test_lots_are_shared_only_where_the_sample_says_so(faults):
    assert "allows no sharing" in faults(("HTOL", "P"), PLAIN)


def test_a_run_that_stands_for_others_needs_the_generic_lots(faults):
    generic = "tests: {LOOK: {sample: {generic_lots: 2}}}"
    assert "too few lots to stand for other parts" in faults(("LOOK", "P"), generic)
    assert faults(("LOOK", "P"), generic, covers={"family": ["P"]}) == ""


def test_units_come_from_a_run_on_the_same_vehicle_that_has_enough(faults):
    for source in ("HTOL-9", faults.names["HTOL", "SMALL"]):
        assert "cannot come from" in faults(("LOOK", "P"), units_from=[source])
    assert "and 500 are needed" in faults(("LOOK", "P"), sample={"units": 500})
