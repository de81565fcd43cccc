"""The checkers of `verify`, given claims that no sound planner makes, and sound ones at the very edge of a rule."""

import pytest
from histories import ACCEPT_ONE, BASE, MISSION, POOLING, WEAR, lots, results
from support import planned, write

import qualplan
from qualplan.audit.claims.credit import CreditChecker
from qualplan.audit.claims.runs import RunChecker
from qualplan.qualification.obligations import Obligations
from qualplan.qualification.outcomes import Qualification
from qualplan.schema.plan import Unmet
from qualplan.schema.recorded.history import Credit

EARLY, MIDDLE, LATE = "2025-01-01", "2025-06-01", "2026-01-01"
CHIPS = """
test_chips:
  TINY: {process.fab: A, die.area: 1 mm2}
  HUGE: {process.fab: A, die.area: 99 mm2}
  OTHER: {process.fab: B, die.area: 99 mm2}
  VAGUE: {die.area: 99 mm2}
"""
CHANGE = "change_matrix: {oxide: {tests: HTOL}, ink: {tests: []}}\nchanges: [{id: PCN, %s}]"
OXIDE = CHANGE % "kind: oxide, date: 2026-09-01, products: P"
JUDGED = "decisions: [{similar: P, vehicle: TINY, groupings: [family], reason: Agreed}]"
AGED = "document: {date: 2026-12-01}\npolicy: {max_result_age: 8760 h}"
OWN = "tests: {HTOL: {groupings: [own]}}"
HBM = "tests: {HTOL: {conditions: [{name: 125C, voltage: 2 kV}]}}"
BIASED = "tests: {HTOL: {conditions: [{name: 125C, voltage: 2 kV, standard: 1000 h}]}}"
MOLDED = "tests: {HTOL: {applies_to: {package.compound: [M1]}}}\nproducts: {P: {package.compound: M1}}"
FAILED = {"lots": lots("XYZ"), "failures": 1, "date": MIDDLE}
UNANSWERED, TOO_FEW, NO_CHANGE = "not dated after the failure", "too few lots", "had the change PCN"


def read(code, hours, failures=0, **more):
    return {"code": code, "duration": f"{hours} h", "failures": failures, **more}


def rows(*read_points, **more):
    return {"lots": list(read_points), "failures": None, **more}


def credit_faults(tmp_path, rules, cited, others=(), products="P"):
    project = qualplan.load(write(tmp_path, CHIPS, *rules, results(*cited, *others), base=BASE))
    first, *pooled = (f"R{number + 1}" for number in range(len(cited)))
    covers = {project.tests["HTOL"].groupings[0]: list(products)}
    claim = Credit(result=first, pooled_with=pooled, test="HTOL", covers=covers)
    return list(CreditChecker(Obligations(project)).discrepancies([claim]))


def assert_only(faults, words):
    assert [words is not None and words in fault for fault in faults] == ([True] if words else []), faults


@pytest.mark.parametrize(
    ("rules", "cited", "fault"),
    [
        ([], {"as_tested": {"process.fab": "TBD"}}, "does not stand for it"),
        ([OWN], {"as_tested": {"package.compound": "M1"}}, "does not stand for it"),
        ([MOLDED], {"vehicle": "HUGE"}, "does not stand for it"),
        ([JUDGED], {"vehicle": "TINY"}, None),
        ([WEAR, MISSION, "products: {P: {max_junction_temperature: 50 °C}}"], {}, "above its rating"),
        ([AGED], {"date": "2025-12-01"}, None),
        ([AGED], {"date": "2025-11-30"}, "age limit"),
        ([AGED, "tests: {HTOL: {max_result_age: 9 years}}"], {"date": "2025-11-30"}, "age limit"),
        ([AGED], {}, "age limit"),
        ([], {"lots": [{"units": 77}, {"units": 77}, {"units": 76}]}, TOO_FEW),
        ([], rows(read("A", 500), read("A", 1000, units=76), read("B", 1000), read("C", 1000)), TOO_FEW),
        ([ACCEPT_ONE], rows(read("A", 1000, 1, units=76), read("B", 1000), read("C", 1000)), TOO_FEW),
    ],
)
def test_a_result_must_stand_for_the_product_and_suffice(tmp_path, rules, cited, fault):
    assert_only(credit_faults(tmp_path, rules, [cited]), fault)


@pytest.mark.parametrize(
    ("rules", "cited", "fault"),
    [
        ([OXIDE], {}, NO_CHANGE),
        ([OXIDE], {"date": "2026-12-01", "vehicle": "HUGE"}, NO_CHANGE),
        ([OXIDE], {"date": "2026-10-13", "duration": "1008 h"}, None),  # 42 days to the hour
        ([OXIDE], rows(read("A", 1000), read("B", 1000), read("C", 2000), date="2026-10-13"), NO_CHANGE),
        ([OXIDE, HBM], {"date": "2026-09-01", "duration": None}, None),
        ([CHANGE % "kind: oxide, products: P"], {"date": "2026-12-01"}, NO_CHANGE),
        ([CHANGE % "kind: ink, products: P"], {}, None),
        ([CHANGE % "kind: oxide, products: HUGE"], {}, None),
    ],
)
def test_a_result_must_have_had_each_change_of_the_product_that_calls_for_the_test(tmp_path, rules, cited, fault):
    assert_only(credit_faults(tmp_path, rules, [cited]), fault)


@pytest.mark.parametrize(
    ("rules", "cited", "others", "fault"),
    [
        ([], {"date": MIDDLE}, [FAILED], UNANSWERED),
        ([], {"date": LATE}, [FAILED | {"date": None}], UNANSWERED),
        ([], {}, [FAILED | {"vehicle": "VAGUE"}], UNANSWERED),
        ([OWN], {}, [FAILED], UNANSWERED),
        ([OWN], {}, [FAILED | {"vehicle": "HUGE"}], None),
        ([], {}, [FAILED | {"vehicle": "OTHER"}, FAILED], UNANSWERED),
        ([], {}, [FAILED | {"discounted": {"units": 1, "reason": "Dropped"}}, FAILED | {"lots": 1}], UNANSWERED),
        ([], {"date": MIDDLE}, [rows(read("X", 168, date=EARLY), read("X", 500, 1, date=LATE))], UNANSWERED),
        ([HBM], {"duration": None}, [FAILED | {"duration": None}], UNANSWERED),
        ([BIASED], {}, [FAILED | {"condition": {"voltage": "4 kV"}}], UNANSWERED),
        (
            [],
            {"vehicle": "HUGE"},
            [FAILED | {"vehicle": "TINY", "corrective_action": "New mask"}, {"vehicle": "TINY"}],
            None,
        ),
    ],
)
def test_a_credit_must_answer_each_failure_that_stands_in_its_way(tmp_path, rules, cited, others, fault):
    assert_only(credit_faults(tmp_path, rules, [cited], others), fault)


@pytest.mark.parametrize(
    ("peer", "rules", "cited", "faulted"),
    [
        ("die.area: 100 mm2", [], {"vehicle": "HUGE"}, "Q"),
        ("die.area: 20 mm2", [OWN], {}, "Q"),
        ("die.area: 20 mm2", [JUDGED], {"vehicle": "TINY"}, "Q"),
        ("die.area: 20 mm2", [OXIDE], {"vehicle": "HUGE"}, "P"),
    ],
)
def test_each_product_of_a_credit_is_checked_for_itself(tmp_path, peer, rules, cited, faulted):
    faults = credit_faults(tmp_path, [f"products: {{Q: {{process.fab: A, {peer}}}}}", *rules], [cited], products="PQ")
    assert_only(faults, f"for {faulted}:")


def test_a_result_or_a_judgment_of_its_own_does_not_make_a_product_like_another(tmp_path):
    twin = "products: {Q: {process.fab: A, die.area: 20 mm2}}"
    assert_only(credit_faults(tmp_path, [twin, OWN], [{}], [{"vehicle": "Q"}], "PQ"), "for Q:")
    both = JUDGED.replace("}]", "}, {similar: Q, vehicle: OTHER, groupings: [family], reason: Agreed}]")
    assert_only(credit_faults(tmp_path, [twin, both], [{"vehicle": "TINY"}], products="PQ"), "for Q:")


def test_a_credit_is_checked_under_the_groupings_that_it_claims(tmp_path):
    assert credit_faults(tmp_path, ["tests: {HTOL: {groupings: [family, own]}}"], [{"vehicle": "HUGE"}]) == []


def test_a_result_that_was_not_preconditioned_earns_nothing_where_the_product_needs_it(tmp_path):
    rules = """
    tests:
      PC:
        groupings: [own]
        conditions: [{name: MSL3}]
        sample: {lots: 1, per_lot: 25}
        applies_to: {die.area: {at_most: 30 mm2}}
      HTOL: {preconditioning: [PC]}
    """
    assert_only(credit_faults(tmp_path, [rules], [{"vehicle": "HUGE", "preconditioned": False}]), "not preconditioned")


@pytest.mark.parametrize(("had", "new_lots", "fault"), [("AB", 1, None), ("A", 2, None), ("A", 1, TOO_FEW)])
def test_a_top_up_must_complete_the_sample(tmp_path, had, new_lots, fault):
    path = write(tmp_path, POOLING, results({"lots": lots(had)}), base=BASE)
    (run,) = planned(path).runs
    run = run.model_copy(update={"sample": run.sample.model_copy(update={"lots": new_lots})})
    assert_only(list(CreditChecker(Obligations(qualplan.load(path))).discrepancies([], [run])), fault)


@pytest.fixture
def run_faults(tmp_path):
    """Of the plan that runs HTOL on P at 125C, as edited, against rules that it was not made for."""
    plan = planned(write(tmp_path, base=BASE))

    def check(rules, runs=({},), **edits):
        checker = RunChecker(Qualification.of(qualplan.load(write(tmp_path, CHIPS, *rules, base=BASE))))
        edited = [plan.runs[0].model_copy(update=edit) for edit in runs]
        if not edited:
            edits["optimality"] = plan.optimality.model_copy(update={"runs_lower_bound": 0, "vehicles_lower_bound": 0})
        checker.choices(plan.model_copy(update={"runs": edited, **edits}))
        return checker.discrepancies

    check.plan = plan
    return check


@pytest.mark.parametrize(
    ("rules", "vehicle", "fault"),
    [
        ([], "HUGE", None),
        ([], "TINY", "does not stand for it"),
        ([JUDGED], "TINY", None),
        ([MOLDED], "HUGE", "does not stand for it"),
        ([OXIDE], "HUGE", "does not have the change"),
        (["test_chips: {HUGE: {vehicle: false}}"], "HUGE", "may not be a vehicle"),
        (["decisions: [{forbid: HUGE, reason: No samples}]"], "HUGE", "may not be a vehicle"),
        ([WEAR, MISSION, "products: {P: {max_junction_temperature: 50 °C}}"], "HUGE", "rating"),
        (["test_chips: {HUGE: {max_junction_temperature: 124 °C}}"], "HUGE", "above its rating"),
        (["decisions: [{pin: HUGE, tests: HTOL, reason: Boards exist}]"], "HUGE", None),
        (["decisions: [{pin: HUGE, tests: HTOL, reason: Boards exist}]"], "P", "is pinned"),
        (["decisions: [{pin: TINY, tests: HTOL, reason: Boards exist}]", results({"vehicle": "TINY"})], "P", None),
    ],
)
def test_a_run_needs_a_vehicle_that_may_serve(run_faults, rules, vehicle, fault):
    assert_only(run_faults(rules, [{"vehicle": vehicle}]), fault)


def test_no_other_vehicle_stands_for_a_product_under_self_only(run_faults):
    assert_only(run_faults([OWN], [{"vehicle": "HUGE", "covers": {"own": ["P"]}}]), "does not stand for it")


@pytest.mark.parametrize(
    "covers", [{"family": ["TINY", "P"]}, {"family": ["P"], "own": ["P"]}], ids=["no product", "no grouping of it"]
)
def test_a_run_covers_only_what_is_owed(run_faults, covers):
    (fault,) = run_faults([], [{"covers": covers}])
    assert "no such obligation" in fault


def test_an_obligation_and_a_runs_id_are_each_listed_once(run_faults):
    assert_only(run_faults([], [{}, {"id": "HTOL-2"}]), "more than once")
    peer = "products: {Q: {process.fab: A, die.area: 1 mm2}}"
    assert_only(run_faults([peer], [{}, {"covers": {"family": ["Q"]}}]), "two runs are called")


@pytest.mark.parametrize("bound", ["runs_lower_bound", "vehicles_lower_bound"])
def test_no_lower_bound_is_above_the_plan(run_faults, bound):
    assert_only(run_faults([], optimality=run_faults.plan.optimality.model_copy(update={bound: 2})), "lower bound")


@pytest.mark.parametrize(("rating", "fault"), [(124, None), (125, "P could cover it")])
def test_an_obligation_is_unmet_only_if_no_condition_serves(run_faults, rating, fault):
    listed = (f"{{name: {c}C, junction_temperature: {c} °C, powered: true, standard: 1000 h}}" for c in (125, 150))
    rules = [
        f"tests: {{HTOL: {{conditions: [{', '.join(listed)}]}}}}",
        f"products: {{P: {{max_junction_temperature: {rating} °C}}}}\ntest_chips: {{HUGE: null}}",
    ]
    gap = Unmet(product="P", test="HTOL", grouping="family", reason="", remedy="")
    assert_only(run_faults(rules, [], unmet=[gap]), fault)


@pytest.mark.parametrize(
    ("rules", "fault"),
    [
        ([], "HUGE could cover it"),
        (["test_chips: {HUGE: null}"], None),
        (["test_chips: {HUGE: null}", JUDGED], "TINY could cover it"),
    ],
)
def test_an_obligation_is_unmet_only_if_no_vehicle_may_serve(run_faults, rules, fault):
    gap = Unmet(product="P", test="HTOL", grouping="family", reason="", remedy="")
    assert_only(run_faults(["products: {P: {vehicle: false}}", *rules], [], unmet=[gap]), fault)


def test_a_top_up_needs_rules_that_allow_pooling(tmp_path):
    two_lots = results({"lots": lots("AB")})
    runs = planned(write(tmp_path, POOLING, two_lots, base=BASE)).runs
    checker = CreditChecker(Obligations(qualplan.load(write(tmp_path, two_lots, base=BASE))))
    assert_only(list(checker.discrepancies([], runs)), "do not allow pooling")


PRECONDITIONED = """
tests:
  PC:
    groupings: [own]
    conditions: [{name: MSL3}]
    sample: {lots: 1, per_lot: 25}
    applies_to: {die.area: {%s: 30 mm2}}
  HTOL: {preconditioning: [PC]}
"""
LEVEL = "tests: {HTOL: {level: 2 kV}}"
CITED = {"report": "QR-1", "condition": None, "duration": None, "lots": None, "per_lot": None, "failures": None}
NEAR = """
groupings: {family: {near: {may_differ: [[process.fab]], same: [package.compound]}}}
tests: {HTOL: {sample: {mixes: [1 + 3]}}}
products: {P: {package.compound: M1}}
test_chips: {OTHER: {package.compound: M1}}
"""
ONE_AND_NEAR = [{"lots": lots("A")}, {"vehicle": "OTHER"}]
CORNERS = "tests: {HTOL: {sample: {worst_case_lots: 2}}}"
GENERIC = "tests: {HTOL: {sample: {generic_lots: 5}}}"
DROPPED = {"units": 1, "reason": "Dropped"}
CONTROL = read("Z", 1000, 1, control=True)
THREE = [read(code, 1000) for code in "ABC"]


@pytest.mark.parametrize(
    ("rules", "cited", "fault"),
    [
        ([MOLDED], [{"as_tested": {"package.compound": "M2"}}], "does not stand for it"),
        ([], [{"as_tested": {"package.compound": "M2"}}], None),
        (["document: {date: 2026-12-01}\npolicy: {max_generic_age: 1 year}"], [{"date": "2020-01-01"}], None),
        ([PRECONDITIONED % "at_least"], [{"vehicle": "HUGE", "preconditioned": False}], "not preconditioned"),
        ([PRECONDITIONED % "at_least"], [{"preconditioned": False}], None),
        ([PRECONDITIONED % "at_most"], [{"preconditioned": True}], None),
        ([LEVEL], [{"level": "2 kV", "failures": 1, "discounted": DROPPED}], None),
        ([LEVEL], [rows(*THREE, CONTROL, level="2 kV")], None),
        (["tests: {HTOL: {level: {unit: V}}}"], [{"level": "-2 kV"}], "does not reach the level"),
        (["tests: {HTOL: {level: {from: die.area}}}\nproducts: {P: {die.area: null}}"], [{}], "not reach the level"),
        (["tests: {HTOL: {groupings: [family, own]}}"], [CITED | {"groupings": ["own"]}], "is not cited for family"),
        ([CORNERS], [CITED | {"vehicle": "TINY"}], "does not stand for it"),
        ([CORNERS, MOLDED], [{"lots": lots("AB")}, {"vehicle": "TINY"}], "does not stand for it"),
        ([CORNERS], [{"lots": lots("A")}, {"vehicle": "TINY"}], TOO_FEW),
        ([CORNERS], [{"lots": lots("AB")}, {"vehicle": "TINY"}], None),
        ([NEAR], ONE_AND_NEAR, None),
        ([NEAR, "test_chips: {OTHER: {package.compound: M2}}"], ONE_AND_NEAR, "does not stand for it"),
        ([NEAR, "tests: {HTOL: {sample: {mixes: null}}}"], ONE_AND_NEAR, "does not stand for it"),
        ([NEAR, "groupings: {family: {self_only: true}}"], ONE_AND_NEAR, "does not stand for it"),
        (
            [NEAR, "groupings: {family: {same: [process.fab, package.compound], near: {same: null}}}"],
            ONE_AND_NEAR,
            None,
        ),
        ([GENERIC], [{}], None),
        ([ACCEPT_ONE], [rows(read("A", 500, 1), read("A", 1000, units=76), *THREE[1:])], None),
    ],
)
def test_levels_citations_and_related_lots_are_checked(tmp_path, rules, cited, fault):
    assert_only(credit_faults(tmp_path, rules, cited), fault)


def test_a_part_may_differ_only_within_one_set_to_be_near(tmp_path):
    two_ways = "groupings: {family: {same: [process.fab, package.compound], near: {same: null}}}"
    other = "test_chips: {OTHER: {package.compound: M2}}"
    assert_only(credit_faults(tmp_path, [NEAR, two_ways, other], ONE_AND_NEAR), "does not stand for it")


def test_near_lots_are_checked_for_each_product(tmp_path):
    peer = "products: {Q: {process.fab: A, die.area: 20 mm2, package.compound: M2}}"
    cited = [{"vehicle": "HUGE", "lots": lots("A")}, {"vehicle": "OTHER"}]
    assert_only(credit_faults(tmp_path, [NEAR, peer], cited, products="PQ"), "for Q:")


@pytest.mark.parametrize(
    ("rules", "cited", "others", "fault"),
    [
        ([], CITED | {"date": LATE}, [FAILED], "cannot close the failure"),
        ([], {}, [FAILED | {"as_tested": {"die.area": "1 mm2"}}], UNANSWERED),
        ([], {}, [FAILED | {"vehicle": "OTHER"}, FAILED | {"vehicle": "VAGUE"}], UNANSWERED),
        ([LEVEL], {"level": "2 kV"}, [FAILED | {"level": "4 kV"}], None),
        ([LEVEL], {"level": "2 kV"}, [FAILED | {"level": "2 kV"}], UNANSWERED),
        ([LEVEL], {"level": "2 kV"}, [FAILED | {"level": "1500 V"}, {"level": "1 kV"}], UNANSWERED),
        (["tests: {HTOL: {level: {name: Cpk, target: 1.33}}}"], {"level": 1.5}, [FAILED | {"level": 2}], UNANSWERED),
    ],
)
def test_only_a_failure_above_a_stress_that_was_passed_needs_no_answer(tmp_path, rules, cited, others, fault):
    assert_only(credit_faults(tmp_path, rules, [cited], others), fault)


def test_a_result_of_another_test_earns_nothing(tmp_path):
    other = "tests: {ELFR: {groupings: [own], conditions: [{name: 125C}], sample: {lots: 1, per_lot: 3}}}"
    assert_only(credit_faults(tmp_path, [other], [{"test": "ELFR"}]), "R1 is no result of HTOL")


@pytest.mark.parametrize(
    ("vehicle", "new_lots", "fault"), [("P", 1, None), ("HUGE", 1, TOO_FEW), ("HUGE", 2, TOO_FEW), ("HUGE", 3, None)]
)
def test_a_top_up_on_another_part_makes_the_sample_generic(tmp_path, vehicle, new_lots, fault):
    rules = [POOLING, results({"lots": lots("AB")})]
    (run,) = planned(write(tmp_path, *rules, base=BASE)).runs
    run = run.model_copy(update={"vehicle": vehicle, "sample": run.sample.model_copy(update={"lots": new_lots})})
    project = qualplan.load(write(tmp_path, CHIPS, GENERIC, *rules, base=BASE))
    assert_only(list(CreditChecker(Obligations(project)).discrepancies([], [run])), fault)


def test_a_vehicle_that_the_test_does_not_apply_to_may_not_serve_even_by_judgment(run_faults):
    assert_only(
        run_faults([MOLDED, JUDGED, "test_chips: {TINY: {package.compound: M2}}"], [{"vehicle": "TINY"}]), "may not"
    )


def test_a_run_that_covers_nothing_is_refused(run_faults):
    assert "HTOL-2 covers nothing" in run_faults([], [{}, {"id": "HTOL-2", "covers": {}}])


def test_rejects_in_the_credited_result_itself_are_counted(tmp_path):
    (fault,) = credit_faults(tmp_path, [CORNERS], [{"vehicle": "TINY", "failures": 1, "date": EARLY}, {"date": LATE}])
    assert UNANSWERED in fault


def test_a_whole_new_sample_on_another_part_is_still_generic(tmp_path):
    rules = [POOLING, results({"lots": lots("A")})]
    (run,) = planned(write(tmp_path, *rules, base=BASE)).runs
    run = run.model_copy(update={"vehicle": "HUGE", "sample": run.sample.model_copy(update={"lots": 3})})
    project = qualplan.load(write(tmp_path, CHIPS, GENERIC, *rules, base=BASE))
    assert_only(list(CreditChecker(Obligations(project)).discrepancies([], [run])), TOO_FEW)
