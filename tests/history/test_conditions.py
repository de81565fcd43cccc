"""When the condition of a finished test equals, or converts to, a listed one."""

import pytest
from histories import MISSION, WEAR, lots, results
from support import arrhenius

RATED = "products: {P: {max_junction_temperature: 150 °C}}"


def listing(*conditions):
    return f"tests: {{HTOL: {{conditions: [{', '.join(conditions)}]}}}}"


def at(celsius, hours, **more):
    return {"condition": {"junction_temperature": f"{celsius} °C", "powered": True}, "duration": f"{hours} h", **more}


@pytest.mark.parametrize("celsius", [110, 140, 149, 150])
def test_the_listed_condition_that_asks_least_is_converted_with_no_mission(judged, celsius):
    both = listing(
        *(f"{{name: {c}C, junction_temperature: {c} °C, powered: true, standard: 1000 h}}" for c in (125, 150))
    )
    needed = 1000 / arrhenius(0.7, 125, celsius)
    assert [judged(WEAR, both, results(at(celsius, needed + step))).status for step in (0.1, -0.1)] == [
        "qualified",
        "open",
    ]


def test_being_shorter_than_its_own_listed_condition_is_a_reservation(judged):
    both = listing(
        *(f"{{name: {c}C, junction_temperature: {c} °C, powered: true, standard: 1000 h}}" for c in (125, 150))
    )
    reserved = [judged(WEAR, MISSION, both, results(at(150, hours))).reservations for hours in (900, 1000)]
    assert reserved == [{"converted"}, set()]


@pytest.mark.parametrize(
    ("listed", "actual", "refusal"),
    [
        ("current: -100 mA", {"current": "-200 mA"}, None),
        ("current: -100 mA", {"current": "100 mA"}, "stress-differs"),
        ("current: -100 mA", {"current": "-50 mA"}, "milder"),
        ("current: -100 mA", {"current": "-200 V"}, "stress-differs"),
        ("current: -100 mA", {"temperature": "125 °C"}, "stress-missing"),
        ("voltage: {from: supply}", {"voltage": "5 V"}, "stress-unknown"),
        ("temperature: 25 °C", {"temperature": "23 °C"}, None),
        ("temperature: 25 °C", {"temperature": "150 °C"}, "other-temperature"),
        ("temperature: 25 °C, harsher: hotter", {"temperature": "150 °C"}, None),
        ("temperature: 50 °C, harsher: colder", {"temperature": "0 °C"}, None),
        ("temperature: 50 °C, harsher: colder", {"temperature": "60 °C"}, "milder"),
        ("temperature: 85 °C, humidity: 85 %", {"temperature": "130 °C", "humidity": "80 %"}, "milder"),
        ("low: -55 °C, high: 125 °C", {"low": "-40 °C", "high": "150 °C"}, "milder"),
        ("low: -55 °C, high: 125 °C", {"low": "-65 °C", "high": "150 °C"}, None),
    ],
)
def test_each_listed_element_must_be_met(judged, listed, actual, refusal):
    rule = listing(f"{{name: listed, standard: 1000 h, {listed}}}")
    history = judged("attributes: {supply: voltage}", rule, results({"condition": actual}))
    assert (history.status == "qualified", history.refusals.get("R1")) == (refusal is None, refusal)


def test_a_term_that_does_not_apply_converts_nothing(judged):
    terms = (
        "mechanisms: {wear: {acceleration: [{model: arrhenius, ea: 0.7 eV}, "
        "{model: exponential, stress: voltage, coefficient: 3 /V, applies_to: {process.fab: [%s]}}]}}"
    )
    biased = listing("{name: 125C, junction_temperature: 125 °C, powered: true, voltage: 3.6 V, standard: 1000 h}")
    low = {"condition": {"junction_temperature": "125 °C", "powered": True, "voltage": "3.5 V"}}
    # exp(3 × 0.1) = 1.34986
    assert judged(WEAR, terms % "A", biased, results(low | {"duration": "1350 h"})).status == "qualified"
    assert judged(WEAR, terms % "A", biased, results(low | {"duration": "1349 h"})).status == "open"
    assert judged(WEAR, terms % "B", biased, results(low | {"duration": "9000 h"})).refusals == {"R1": "milder"}


def test_a_short_duty_is_converted_where_the_mechanism_acts_under_bias(judged):
    def status(hours):
        half = {"junction_temperature": "125 °C", "powered": True, "duty": "50 %"}
        return judged(WEAR, results({"condition": half, "duration": f"{hours} h"})).status

    assert (status(2000), status(1999)) == ("qualified", "open")


def test_a_heat_model_does_not_turn_a_hot_test_into_a_cold_one(judged):
    cold = listing("{name: cold, junction_temperature: -10 °C, powered: true, standard: 1000 h}")
    assert judged(WEAR, cold, results(at(125, 1000))).status == "open"


@pytest.mark.parametrize("descriptions", [(", description: 500 V", ", description: 4000 V"), ("", "")])
def test_the_name_decides_between_conditions_with_the_same_stresses(judged, descriptions):
    low, high = descriptions
    levels = listing(
        f"{{name: 500V, temperature: 25 °C, applies_to: {{process.fab: [B]}}{low}}}",
        f"{{name: 4kV, temperature: 25 °C{high}}}",
    )
    statuses = [judged(levels, results({"condition": name})).status for name in ("500V", "4kV", {"temperature": "25C"})]
    assert statuses == ["open", "qualified", "open"]


def test_hours_do_not_stand_for_cycles(judged):
    cycling = (
        "tests: {TC: {groupings: [own], credit_from: [HTOL], sample: {lots: 3, per_lot: 77}, "
        "conditions: [{name: 125C, junction_temperature: 125 °C, powered: true, standard: 500 cycles}]}}"
    )
    history = judged(cycling, results({}))
    assert (history.product().open, history.refusals) == (["TC"], {"R1": "other-unit"})


def test_a_result_hotter_than_the_rating_and_every_condition_needs_a_reason(judged):
    slip = judged(WEAR, MISSION, RATED, results(at(1250, 168)))
    assert (slip.status, slip.refusals, slip.report.failure_rates) == ("open", {"R1": "too-hot"}, [])
    assert judged(WEAR, RATED, results(at(150, 1000))).status == "qualified"
    assert judged(WEAR, RATED, results(at(151, 1000, as_tested={"max_junction_temperature": "?"}))).status == "open"
    meant = judged(WEAR, MISSION, RATED, results(at(175, 168, above_rating="A ceramic carrier was used")))
    assert (meant.status, meant.reservations) == ("qualified", {"above-rating"})
    assert "rating-unknown" in judged(WEAR, results(at(175, 1000))).warnings


def test_no_credit_is_given_to_a_product_whose_mission_is_above_its_rating(judged):
    history = judged(WEAR, MISSION, "products: {P: {max_junction_temperature: 50 °C}}", results({}))
    assert (history.status, history.refusals) == ("open", {"R1": "mission-above-rating"})


def test_a_solved_sample_is_that_of_the_listed_condition(judged):
    early_life = "tests: {HTOL: {sample: {per_lot: null}, early_life: {fraction: 500 ppm, period: 5000 h}}}"
    # χ²(90 %; 2) / 2 = 2.3026; 2.3026 / (1e-7 /h × 1000 h × 77.65) = 296.5 units, so 3 × 99.
    statuses = [judged(WEAR, MISSION, early_life, results(at(150, 1000, per_lot=n))).status for n in (800, 99, 98)]
    assert statuses == ["qualified", "qualified", "open"]


PRECONDITIONED = """
tests:
  PC: {groupings: [own], conditions: [{name: MSL3}], sample: {lots: 1, per_lot: 25}}
  HTOL: {preconditioning: [PC]}
"""


@pytest.mark.parametrize(
    ("soak", "stated", "expected"),
    [
        ({"date": "2025-01-01"}, {}, "shown"),
        ({"date": "2025-06-01"}, {}, "shown"),
        ({"date": "2025-06-02"}, {}, "refused"),
        ({"date": "2025-01-01", "lots": lots("AB")}, {}, "not shown"),
        ({"date": "2025-01-01", "lots": lots("XYZ")}, {}, "not shown"),
        ({"date": "2026-06-01", "lots": lots("XYZ")}, {}, "refused"),
        ({"date": "2026-06-01", "lots": lots("XYZ")}, {"preconditioned": True}, "shown"),
        ({"date": "2025-01-01"}, {"preconditioned": False}, "refused"),
    ],
)
def test_preconditioning_is_shown_contradicted_or_reserved(judged, soak, stated, expected):
    soaked = {"test": "PC", "condition": "MSL3", "duration": None, "lots": lots("ABC")} | soak
    history = judged(PRECONDITIONED, results({"lots": lots("ABC"), "date": "2025-06-01"} | stated, soaked))
    assert history.status == ("open" if expected == "refused" else "qualified")
    codes = {"preconditioning-not-shown"} if expected == "not shown" else set()
    assert (history.reservations, history.warnings) == (codes, codes)
