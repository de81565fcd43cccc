import pytest
from support import arrhenius, messages

ESCALATING = """
tests:
  HTOL:
    max_duration: 1200 h
    conditions:
      - {name: 125C, junction_temperature: 125 °C, powered: true, standard: 1000 h}
      - {name: 150C, junction_temperature: 150 °C, powered: true, standard: 1000 h}
"""
CYCLING = """
mechanisms: {wear: {acts: cycles, acceleration: [{model: coffin-manson, n: 4}]}}
applications: {desk: {cycles: [{count: 1000, swing: 50 K}]}, car: {cycles: [{count: 54750, low: -45 °C, high: 31 °C}]}}
tests:
  HTOL:
    conditions: [{name: G, low: -40 °C, high: 125 °C}, {name: H, low: -55 °C, high: 150 °C}]
"""


def test_a_run_is_sized_for_the_harshest_member_not_for_its_vehicle(plan_of):
    (run,) = plan_of().runs
    assert (run.vehicle, run.governing.product) == ("BIG", "SMALL")
    assert run.required.value == pytest.approx(1394.1, abs=0.05)
    assert run.duration.value == 1395


@pytest.mark.parametrize(
    ("policy", "application", "hours"),
    [("mission", "desk", 565), ("mission", "car", 1395), ("standard", "car", 1000), ("longer", "desk", 1000)],
)
def test_duration_policies(plan_of, policy, application, hours):
    plan = plan_of(f"policy: {{duration: {policy}}}\nproducts: {{SMALL: {{applications: [{application}]}}}}")
    assert plan.runs[0].duration.value == hours
    assert plan.runs[0].mission_not_shown == (["SMALL"] if policy == "standard" else [])
    assert ("standard met, mission not shown" in messages(plan.warnings)) == (policy == "standard")


def test_lengths_round_up_to_a_readout_and_the_limit_holds_for_the_rounded_figure(plan_of):
    readouts = "tests: {HTOL: {readouts: [168 h, 1000 h, 2000 h]}}"
    assert [readout.value for readout in plan_of(readouts).runs[0].readouts] == [168, 1000, 2000]
    plan = plan_of(readouts, "tests: {HTOL: {max_duration: 1500 h}}")
    assert [gap.product for gap in plan.unmet] == ["SMALL"]
    assert "2000 h" in plan.unmet[0].reason
    assert plan.runs[0].covers == {"design": ["BIG"]}


def test_no_mission_never_means_zero(plan_of, errors_of):
    bare = "policy: {duration: mission}\nproducts: {SMALL: {applications: null}}"
    (run,) = plan_of(bare).runs
    assert (run.duration.value, run.mission_not_assessed) == (1000, ["SMALL"])
    no_standard = "tests: {HTOL: {conditions: [{name: a, junction_temperature: 125 °C, powered: true}]}}"
    assert "no standard figure" in errors_of(bare, no_standard)


def test_conditions_escalate_only_as_far_as_needed_and_within_the_rating(plan_of):
    assert plan_of(ESCALATING, "products: {SMALL: null}").runs[0].condition.name == "125C"
    assert [(run.vehicle, run.condition.name) for run in plan_of(ESCALATING).runs] == [("BIG", "150C")]
    plan = plan_of(ESCALATING, "products: {BIG: {max_junction_temperature: 125 °C}}")
    assert [(run.vehicle, run.condition.name) for run in plan.runs] == [("BIG", "125C"), ("SMALL", "150C")]


def test_a_mission_above_the_rating_is_unmet(plan_of):
    (gap,) = plan_of("products: {SMALL: {max_junction_temperature: 85 °C}}").unmet
    assert (gap.product, "87 °C" in gap.reason) == ("SMALL", True)


def test_a_condition_must_span_the_mission_unless_the_test_says_why_not(plan_of):
    (run,) = plan_of(CYCLING).runs
    assert (run.condition.name, run.notes) == ("H", ["extremes unchecked"])
    assert run.required.value == pytest.approx(1034.24, abs=0.005)
    assert plan_of(CYCLING, "tests: {HTOL: {extrapolate: No transition below -40}}").runs[0].condition.name == "G"


def test_the_die_is_at_the_hotter_of_the_stated_and_the_heated_temperature(plan_of, errors_of):
    phase = "{duration: 12000 h, junction_temperature: 87 °C, temperature: 70 °C, powered: true}"
    mission = f"applications: {{car: {{phases: [{phase}]}}}}"
    for power, die in [("0.1 W", 87), ("0.5 W", 95)]:
        plan = plan_of(mission, f"products: {{SMALL: {{power: {power}, thermal_resistance: 50 K/W}}}}")
        assert plan.runs[0].required.value == pytest.approx(12000 / arrhenius(0.7, die, 125))
    assert "cannot be had for SMALL" in errors_of(mission.replace("junction_temperature: 87 °C,", ""))


def test_an_ltpd_sample_is_the_total_divided_over_the_lots(plan_of):
    sample = plan_of("tests: {HTOL: {sample: {per_lot: null, ltpd: 1 %}}}").runs[0].sample
    assert (sample.lots, sample.per_lot) == (3, 77)  # 230 / 3, rounded up


def test_a_stress_on_neither_side_earns_nothing_and_on_one_side_is_an_error(plan_of, errors_of):
    terms = "[{model: arrhenius, ea: 0.7 eV}, {model: exponential, stress: voltage, coefficient: 3 /V}]"
    mechanism = f"mechanisms: {{wear: {{acceleration: {terms}}}}}"
    plan = plan_of(mechanism)
    assert plan.runs[0].duration.value == 1395
    assert "no credit taken" in plan.calculations[0].phases[0].factors[1].working
    condition = "tests: {HTOL: {conditions: [{name: a, junction_temperature: 125 °C, powered: true, voltage: 4 V}]}}"
    assert "needs voltage, which is given for 'a' but not here" in errors_of(mechanism, condition)


@pytest.mark.parametrize(
    ("mission", "condition", "covered"),
    [
        ("low: -40 °C, high: 85 °C", "swing: 124 K", False),
        ("low: -40 °C, high: 85 °C", "swing: 125 K", True),
        ("swing: 181 K", "low: -55 °C, high: 125 °C", False),
        ("swing: 180 K", "low: -55 °C, high: 125 °C", True),
    ],
)
def test_a_smaller_swing_cannot_span_the_mission(plan_of, mission, condition, covered):
    plan = plan_of(f"""
        applications: {{car: {{cycles: [{{count: 100, {mission}}}]}}}}
        mechanisms: {{wear: {{acts: cycles, acceleration: [{{model: coffin-manson, n: 2}}]}}}}
        tests: {{HTOL: {{conditions: [{{name: cycling, {condition}, standard: 500 cycles}}]}}}}
        products: {{BIG: null}}
    """)
    assert (bool(plan.runs), bool(plan.unmet)) == (covered, not covered)
