import pytest
from support import write

import qualplan


def mission(folder, text):
    found = qualplan.load(write(folder, f"applications: {{new: {text}}}")).applications["new"]
    phases = [(pytest.approx(phase.duration), phase.junction_temperature, phase.powered) for phase in found.phases]
    return phases, [(pytest.approx(cycle.count), *cycle.extremes) for cycle in found.cycles]


def test_histograms_in_hours_and_in_percent(tmp_path):
    for bins in ("{25 °C: 200 h, 85 °C: 800 h}", "{25 °C: 20 %, 85 °C: 80 %}"):
        text = f"{{life: 1000 h, histograms: [{{of: junction_temperature, powered: true, bins: {bins}}}]}}"
        assert mission(tmp_path, text)[0] == [(200, 25, True), (800, 85, True)]


def test_shares_of_a_life_and_cycles_per_day(tmp_path):
    text = "{life: 10 years, phases: [{share: 75 %}, {duration: 2.5 years}], cycles: [{frequency: 3 /day, swing: 9 K}]}"
    assert mission(tmp_path, text) == ([(65700, None, False), (21900, None, False)], [(10950, None, None)])


def test_a_table_of_phases_and_cycles(tmp_path):
    (tmp_path / "m.csv").write_text("Hours,Tj,count,low [C],high [C]\n100,55,,,\n,,7,0,60\n")
    columns = "{Hours: 'duration [h]', Tj: 'junction_temperature [°C]'}"
    text = f"{{tables: [{{file: m.csv, columns: {columns}, defaults: {{powered: true}}}}]}}"
    assert mission(tmp_path, text) == ([(100, 55, True)], [(7, 0, 60)])


def test_a_log_is_scaled_to_the_time_that_it_stands_for(tmp_path):
    rows = ["0,20,no", "30,80,yes", "45,50,yes", "50,80,yes", "60,20,no"]
    (tmp_path / "log.csv").write_text("\n".join(["time [min],junction_temperature [°C],powered", *rows]))
    phases, cycles = mission(tmp_path, "{logs: [{file: log.csv, represents: 600 h}]}")
    assert phases == [(300, 20, False), (50, 50, True), (250, 80, True)]
    assert cycles == [(600, 20, 80), (600, 50, 80)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{life: 1 year, phases: [{share: 50 %}, {share: 45 %}]}", "add up to 95 %"),
        ("{phases: [{share: 100 %}]}", "give the application's life"),
        ("{life: 1 h, histograms: [{of: temperature, bins: {5 °C: 60 %, 9 °C: 60 %}}]}", "add up to 120 %"),
        ("{life: 1 h, histograms: [{of: temperatur, bins: {5 °C: 100 %}}]}", "did you mean 'temperature'"),
        ("{cycles: [{frequency: 1 /day, swing: 5 K}]}", "give count, or life"),
        ("{phases: [{duration: -1 h}]}", "negative"),
        ("{logs: [{file: log.csv, represents: 1 h}]}", "log.csv:3:1"),
    ],
)
def test_a_mission_that_does_not_add_up_is_an_error(tmp_path, errors_of, text, cause):
    (tmp_path / "log.csv").write_text("time [s],temperature [C]\n5,20\n4,30\n")
    assert cause in errors_of(f"applications: {{new: {text}}}")


CYCLING = """
mechanisms: {wear: {acts: cycles, acceleration: [{model: coffin-manson, n: 2}]}}
tests: {HTOL: {conditions: [{name: B, low: -55 °C, high: 125 °C, standard: 500 cycles}]}}
products: {BIG: null}
"""


def test_hours_must_add_up_to_their_total(errors_of):
    bins = "{of: junction_temperature, powered: true, total: 8000 h, bins: {40 °C: 1600 h, 85 °C: 3700 h}}"
    assert "add up to 5300 h, not to the total of 8000 h" in errors_of(
        f"applications: {{car: {{histograms: [{bins}]}}}}"
    )


def test_a_tables_cycles_go_on_for_the_whole_life(plan_of, tmp_path):
    (tmp_path / "car.csv").write_text(
        "share,junction_temperature,frequency,low,high\n100 %,85 C,,,\n,,4 /day,0 C,100 C\n"
    )
    car = "applications: {car: {phases: null, life: 15 years, tables: [{file: car.csv, total: 8000 h}]}}"
    assert plan_of(CYCLING, car).runs[0].required.value == pytest.approx(4 * 365 * 15 * (100 / 180) ** 2)


def test_logged_cycles_gain_each_products_own_heat(plan_of, tmp_path):
    (tmp_path / "day.csv").write_text(
        "time [h],temperature [C],powered\n0,20,no\n6,25,yes\n7,25,no\n12,25,yes\n13,20,no\n24,20,no\n"
    )
    car = "applications: {car: {phases: null, logs: [{file: day.csv, represents: 15 years}]}}"

    def required(watts):
        heat = f"products: {{SMALL: {{power: {watts} W, thermal_resistance: 45 K/W}}}}"
        return plan_of(CYCLING, car, heat).runs[0].required.value

    assert required(2) == pytest.approx(5475 * ((95 / 180) ** 2 + (90 / 180) ** 2))
    assert required(0) == pytest.approx(5475 * (5 / 180) ** 2)
    assert "heat-unknown" in [warning.code for warning in plan_of(CYCLING, car).warnings]
