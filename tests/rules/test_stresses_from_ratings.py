"""Stresses that are worked out from the part, and lengths that are minima."""

import pytest
from histories import MISSION, WEAR, results

from qualplan.reports.wording import amount

RATED = """
attributes: {breakdown: voltage}
tests:
  HTOL:
    conditions:
      - {name: 125C, junction_temperature: {from: max_junction_temperature}, powered: true, standard: 1000 h,
         voltage: {from: breakdown, times: 80 %, at_most: 100 V}}
products:
  P: {max_junction_temperature: 150 °C, breakdown: 60 V}
"""


def condition(text):
    return f"tests: {{HTOL: {{conditions: [{{name: 125C, {text}}}]}}}}"


def levels(run):
    return {name: stress.value for name, stress in run.condition.stresses.items()}


@pytest.mark.parametrize(("breakdown", "applied"), [(60, 48), (600, 100), (-600, -100)])
def test_a_share_of_a_rating_is_capped(judged, breakdown, applied):
    (run,) = judged(RATED, f"products: {{P: {{breakdown: {breakdown} V}}}}").plan.runs
    assert levels(run) == {"junction_temperature": 150, "voltage": pytest.approx(applied)}


@pytest.mark.parametrize(("rating", "high"), [(125, 150), (150, 175), (175, 175)])
def test_the_end_of_a_cycle_is_shifted_and_capped(judged, rating, high):
    cycling = condition(
        "low: -55 °C, high: {from: max_junction_temperature, plus: 25 K, at_most: 175 °C}, standard: 400 cycles, "
        "above_rating: The standard allows it"
    )
    (run,) = judged(cycling, f"products: {{P: {{max_junction_temperature: {rating} °C}}}}").plan.runs
    assert levels(run) == {"low": -55, "high": high, "swing": high + 55}


def test_above_the_rating_needs_its_reason(judged):
    dip, rated = "temperature: 260 °C, standard: 10 s", "products: {P: {max_junction_temperature: 125 °C}}"
    assert "above its rating" in judged(condition(dip), rated).plan.unmet[0].reason
    (run,) = judged(condition(f"{dip}, above_rating: A solder dip"), rated).plan.runs
    assert amount(run.duration) == "10 s"


@pytest.mark.parametrize("name", ["max_junction_temperature", "breakdown"])
def test_a_stress_from_an_unknown_value_is_unmet_and_named(judged, name):
    history = judged(RATED, f"products: {{P: {{{name}: null}}}}", results({}))
    assert (history.plan.runs, history.status) == ([], "open")
    assert f"{name}, which is unknown" in history.plan.unmet[0].reason


def test_a_bare_supply_that_is_unknown_is_still_planned_with_a_warning(judged):
    bare = condition("temperature: 125 °C, standard: 1000 h, voltage: {from: breakdown}")
    plan = judged("attributes: {breakdown: voltage}", bare).plan
    assert (len(plan.runs), [warning.code for warning in plan.warnings]) == (1, ["stress-unknown"])


HOTTER_AND_SMALLER = """
products: {Q: {process.fab: A, die.area: 5 mm2, max_junction_temperature: 175 °C, breakdown: 60 V}}
"""


def test_a_vehicle_with_a_lower_rating_serves_no_hotter_product(judged):
    assert {run.vehicle: run.covers["family"] for run in judged(RATED, HOTTER_AND_SMALLER).plan.runs} == {
        "P": ["P"],
        "Q": ["Q"],
    }


@pytest.mark.parametrize(("vehicle", "status"), [("P", "open"), ("Q", "qualified")])
def test_a_result_must_reach_the_products_temperature(judged, vehicle, status):
    assert judged(RATED, HOTTER_AND_SMALLER, results({"vehicle": vehicle})).product("Q").status == status


def test_a_higher_rating_since_the_test_voids_it(judged):
    assert judged(RATED, results({"as_tested": {"max_junction_temperature": "125 °C"}})).status == "open"


@pytest.mark.parametrize(("volts", "status"), [(47, "open"), (48, "qualified")])
def test_a_result_with_its_own_stresses_is_set_against_the_worked_out_ones(judged, volts, status):
    own = {"junction_temperature": "150 °C", "powered": True, "voltage": f"{volts} V"}
    assert judged(RATED, results({"condition": own})).status == status


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("voltage: {from: breakdown, at_most: 1 A}", "not in the unit of breakdown"),
        ("temperature: {from: breakdown}", "from cannot be used on breakdown"),
        ("temperature: {from: max_junction_temperature, plus: 5 V}", "temperature difference"),
        ("high: {from: max_junction_temperature}", "low and high go together"),
    ],
)
def test_a_stress_that_cannot_be_worked_out_is_an_error(refused, text, words):
    assert words in refused(RATED, condition(text))


def test_no_policy_lowers_a_minimum(judged):
    rules = (WEAR, MISSION, "policy: {duration: mission}", results({"duration": "600 h"}))
    assert judged(*rules).status == "qualified"  # 43,800 h / 77.65 = 564 h
    history = judged(*rules, "tests: {HTOL: {standard_is_minimum: true}}")
    assert (history.status, history.plan.runs[0].duration.value) == ("open", 1000)


def test_a_shorter_harsher_condition_does_not_undercut_a_minimum(judged):
    two = """
    tests:
      HTOL:
        conditions:
          - {name: 125C, junction_temperature: 125 °C, powered: true, standard: 1000 h}
          - {name: 150C, junction_temperature: 150 °C, powered: true, standard: 200 h}
    """
    rules = (WEAR, two, results({"duration": "700 h"}))  # 200 h × 3.338 = 668 h
    assert judged(*rules).status == "qualified"
    assert judged(*rules, "tests: {HTOL: {standard_is_minimum: true}}").status == "open"
