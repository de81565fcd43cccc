import math
import random

import pytest
from support import arrhenius, messages

SUPPLY = """
mechanisms:
  wear:
    use: {voltage: {from: supply.nominal}}
    acceleration: [{model: arrhenius, ea: 0.7 eV}, {model: exponential, stress: voltage, coefficient: 3 /V}]
tests: {HTOL: {conditions: [{name: a, junction_temperature: 125 °C, powered: true, voltage: {from: supply.max}}]}}
products: {BIG: {supply: {nominal: 3 V, max: 3.6 V}}, SMALL: {supply: {nominal: 1.2 V, max: 1.3 V}}}
"""
DAMP = """
mechanisms: {wear: {acts: always, acceleration: [{model: peck, ea: 0.8 eV, n: 3}]}}
applications: {car: {phases: [{duration: 131400 h, temperature: 32 °C, humidity: 74 %, powered: true}]}}
tests: {HTOL: {conditions: [{name: a, temperature: 85 °C, humidity: 85 %, powered: true}]}}
products: {BIG: null, SMALL: {power: 0 W, thermal_resistance: 50 K/W}}
"""
DEMONSTRATE = "mechanisms: {wear: {weibull_shape: 2}}\ntests: {HTOL: {demonstrate: {fraction: 0.1 %}}}"
CAR = 12000 / arrhenius(0.7, 87, 125)


def required(plan):
    return plan.runs[0].required.value


def car_with(*phases):
    return f"applications: {{car: {{phases: [{', '.join(phases)}]}}}}\nproducts: {{BIG: null}}"


def test_the_credit_is_the_smaller_of_the_vehicles_and_the_members(plan_of):
    assert required(plan_of(SUPPLY)) == pytest.approx(CAR / math.exp(3 * 0.1))
    assert required(plan_of(SUPPLY, "products: {BIG: {supply: {max: 3.05 V}}}")) == pytest.approx(
        CAR / math.exp(3 * 0.05)
    )
    unknown = plan_of(SUPPLY, "products: {SMALL: {supply: {max: null}}}")
    assert required(unknown) == pytest.approx(CAR)
    assert "supply.max is unknown" in messages(unknown.warnings)


def test_an_unpowered_phase_earns_no_electrical_credit(plan_of):
    plan = plan_of(SUPPLY, "mechanisms: {wear: {acts: always}}", car_with("{duration: 12000 h, temperature: 87 °C}"))
    assert required(plan) == pytest.approx(CAR)


def test_a_warm_die_is_drier_in_test_and_in_use_only_by_min_power(plan_of):
    assert required(plan_of(DAMP)) == pytest.approx(961.2, abs=0.05)
    warm = plan_of(DAMP, "products: {SMALL: {power: 0.2 W}}")  # 95 °C and 58.1 %, by Hallberg's Table 3
    assert required(warm) == pytest.approx(131400 / (58.1 / 74) ** 3 / arrhenius(0.8, 32, 95), rel=3e-3)
    light = "tests: {HTOL: {conditions: [{name: a, temperature: 85 °C, humidity: 85 %, powered: true, power: 0 W}]}}"
    in_use = plan_of(DAMP, light, "products: {SMALL: {power: 1 W, min_power: 0.2 W}}")  # 4.7596 kPa at 32, 8.2096 at 42
    assert required(in_use) == pytest.approx(
        131400 / (85 / (74 * 4.7596 / 8.2096)) ** 3 / arrhenius(0.8, 42, 85), rel=1e-3
    )
    assert "A warmer die is drier" in messages(plan_of(DAMP, "products: {SMALL: {power: null}}").warnings)


def test_moisture_in_a_cavity_sets_the_humidity(plan_of):
    sealed = "mechanisms: {wear: {cavity: {moisture: 5000 ppm, pressure: 100 kPa}}}"
    at_die = 100 * 0.5 / 4.7596
    assert required(plan_of(DAMP, sealed)) == pytest.approx(
        131400 / (85 / at_die) ** 3 / arrhenius(0.8, 32, 85), rel=1e-3
    )


@pytest.mark.parametrize(
    ("current", "share"),
    [
        ("{value: 2 uA, rise_time: 0.1 ns, fall_time: 0.3 ns, period: 10 ns}", 0.04),
        ("{waveform: [0 uA, 1 uA, 2 uA, 1 uA]}", (0 + 1 + 8 + 1) / 4 / 8),
    ],
)
def test_hot_carriers_under_ac(plan_of, current, share):
    plan = plan_of(
        "mechanisms: {wear: {acceleration: [{model: power, stress: substrate_current, n: 3}]}}",
        "tests: {HTOL: {conditions: [{name: a, powered: true, substrate_current: 20 uA}]}}",
        car_with(f"{{duration: 100000 h, powered: true, substrate_current: {current}}}"),
    )
    assert required(plan) == pytest.approx(100 * share)


def test_the_cautious_end_of_a_range_is_whichever_lengthens_the_test(plan_of):
    ranged = "mechanisms: {wear: {acceleration: [{model: arrhenius, ea: {value: 0.7 eV, range: [0.6 eV, 0.9 eV]}}]}}"
    (run,) = plan_of(ranged).runs
    assert (run.required.value, run.required_worst_case.value) == pytest.approx((CAR, 12000 / arrhenius(0.6, 87, 125)))
    hot = car_with("{duration: 500 h, junction_temperature: 140 °C, powered: true}")
    plan = plan_of(ranged, hot, "policy: {constants: worst-case}")
    assert required(plan) == pytest.approx(500 / arrhenius(0.9, 140, 125))
    assert "does not accelerate" in messages(plan.warnings)


def test_demonstrate_lengthens_and_never_shortens(plan_of, errors_of):
    assert required(plan_of(DEMONSTRATE)) == pytest.approx(CAR * (math.log(0.1) / 231 / math.log(0.999)) ** 0.5)
    assert required(plan_of(DEMONSTRATE.replace("0.1 %", "50 %"))) == pytest.approx(CAR)
    assert "needs the spread" in errors_of(DEMONSTRATE, "mechanisms: {wear: {weibull_shape: null}}")


def test_a_sample_left_open_is_solved_for_the_standard_length(plan_of):
    (run,) = plan_of(DEMONSTRATE, "tests: {HTOL: {sample: {per_lot: null}}}\nproducts: {SMALL: null}").runs
    units = math.log(0.1) / math.log(0.999) / (1000 / (43800 / arrhenius(0.7, 55, 125))) ** 2
    assert (run.sample.per_lot, run.duration.value) == (math.ceil(units / 3), 1000)


def test_failure_rate_and_early_life_targets(plan_of):
    desk = "products: {SMALL: null}"
    rate = plan_of(desk, "tests: {HTOL: {failure_rate: {target: 25.545 FIT, confidence: 60 %}}}")
    assert required(rate) == pytest.approx(2000, rel=2e-4)  # 1000 h show 51.09 FIT
    early = plan_of(desk, "tests: {HTOL: {early_life: {fraction: 510.9 ppm, period: 1000 h, confidence: 60 %}}}")
    assert required(early) == pytest.approx(100, rel=2e-4)


def test_a_run_that_is_too_long_gets_its_remedies_in_numbers(plan_of):
    (gap,) = plan_of(DEMONSTRATE, "tests: {HTOL: {max_duration: 2000 h}}").unmet
    factor = (math.log(0.1) / 231 / math.log(0.999)) ** 0.5
    hotter = next(t for t in range(125, 200) if 12000 / arrhenius(0.7, 87, t) * factor <= 2000)
    per_lot = math.ceil(math.log(0.1) / math.log(0.999) / (2000 / CAR) ** 2 / 3)
    assert f"junction_temperature {hotter} °C" in gap.remedy
    assert f"3 × {per_lot} units" in gap.remedy


def test_a_short_standard_figure_is_told_in_years(plan_of):
    plan = plan_of("policy: {duration: standard}\napplications: {car: {life: 15 years}}")
    assert "10.8 of 15 years" in messages(plan.warnings)  # 15 × 1000 / 1394.1


@pytest.mark.parametrize(
    ("model", "use", "code"),
    [
        ("{model: peck, ea: 0.8 eV, n: 4}", "30 °C, humidity: 10 %", "models-disagree"),
        ("{model: lawson, ea: 0.8 eV, b: 2.69e-4}", "30 °C, humidity: 20 %", "outside-range"),
        ("{model: vapor-pressure, n: 2}", "40 °C, humidity: 90 %", "outside-range"),
        ("{model: peck, ea: 1.2 eV, n: 3}", "-10 °C, humidity: 60 %", "huge-extrapolation"),
    ],
)
def test_validity_warnings(plan_of, model, use, code):
    plan = plan_of(
        DAMP, f"mechanisms: {{wear: {{acceleration: [{model}]}}}}", car_with(f"{{duration: 9 h, temperature: {use}}}")
    )
    assert code in {warning.code for warning in plan.warnings}
    assert plan_of(DAMP).warnings == []


@pytest.mark.parametrize("seed", range(15))
def test_splitting_or_reordering_changes_nothing_and_more_mission_never_shortens(plan_of, seed):
    rng = random.Random(seed)
    phases = [(rng.uniform(1, 9000), rng.uniform(-40, 150)) for _ in range(rng.randint(1, 5))]

    def run_for(phases):
        written = [f"{{duration: {hours} h, junction_temperature: {tj} °C, powered: true}}" for hours, tj in phases]
        return plan_of("policy: {duration: mission}", car_with(*written)).runs[0]

    whole, cut = run_for(phases), rng.random()
    pieces = [(hours * share, tj) for hours, tj in phases for share in (cut, 1 - cut)]
    rng.shuffle(pieces)
    assert run_for(pieces).required.value == pytest.approx(whole.required.value, rel=1e-9)
    longer = run_for([*phases, (rng.uniform(1, 500), rng.uniform(-40, 150))])
    assert longer.required.value > whole.required.value
    assert longer.duration.value >= whole.duration.value
