import pytest
from support import BASE, errors, planned, write


def test_every_error_comes_at_once_with_its_line_and_fix(tmp_path):
    path = tmp_path / "project.yaml"
    path.write_text(
        "attributes: {die.area: area}\n"
        "grupings: {}\n"
        "mechanisms:\n"
        "  wear: {acts: powered, acceleration: [{model: arrhenius, ea: 0.7}]}\n"
        "tests:\n"
        "  T: {groupings: [g], mechanisms: [waer], conditions: [{name: a}], sample: {lots: 1, per_lot: 1}}\n"
        "  U: {groupings: [g], conditions: [{name: a, temprature: 5 °C}], sample: {lots: 1, per_lot: 1}}\n"
        "products:\n"
        "  A: {die: {aera: 5 mm2}}\n"
        "  A: {}\n",
        encoding="utf-8",
    )
    text = errors(path)
    for expected in [
        "project.yaml:2:1: error: unknown section 'grupings'\n  fix: did you mean 'groupings'?",
        "project.yaml:4:63: error: mechanisms.wear: ea: '0.7' has no unit\n  fix: write it like 0.7 eV",
        "project.yaml:6:36: error: tests.T: there is no 'waer' in mechanisms\n  fix: did you mean 'wear'?",
        "project.yaml:7:46: error: tests.U: unknown key 'temprature'\n  fix: did you mean 'temperature'?",
        "project.yaml:9:13: error: the attribute 'die.aera' is not declared\n  fix: did you mean 'die.area'?",
        "project.yaml:10:3: error: 'A' is given twice; the first is on line 9",
    ]:
        assert expected in text


def test_names_stay_as_typed(tmp_path):
    path = tmp_path / "project.yaml"
    names = ["0603", "NO", "1.10", "1.1", "null", "1e3", "2026-01-01"]
    path.write_text(
        BASE + "".join(f"  {name}: {{process.family: {name}x, applications: desk}}\n" for name in names), "utf-8"
    )
    assert set(planned(path).products) == {*names, "BIG", "SMALL"}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("groupings: {design: {same: null, at_least: null}}", "no clause"),
        ("groupings: {design: {within: {max_junction_temperature: 10 %}}}", "percentage of a temperature"),
        ("groupings: {design: {at_least: [process.family]}}", "at_least cannot be used on process.family"),
        ("groupings: {design: {includes: [die.area]}}", "includes cannot be used"),
        ("products: {BIG: {applications: [cra]}}", "did you mean 'car'"),
        ("products: {BIG: {die: m3}}", "there is no 'm3' in dies"),
        ("products: {BIG: {power: 1 W, min_power: 2 W}}", "min_power is above power"),
        ("products: {BIG: {standards: [aec]}}", "there is no 'aec'"),
        ("test_chips: {BIG: {}}", "also defined at"),
        ("mechanisms: {wear: {acts: null}}", "'acts' is missing"),
        ("mechanisms: {wear: {acceleration: [{model: arhenius, ea: 1 eV}]}}", "did you mean 'arrhenius'"),
        ("mechanisms: {wear: {acceleration: [{model: peck, ea: 1 eV}]}}", "n must be given"),
        ("tests: {HTOL: {conditions: [{name: a, temperature: 125 °C}]}}", "acts only when powered"),
        ("tests: {HTOL: {readouts: [100 cycles]}}", "hours and cycles are mixed"),
        ("tests: {HTOL: {sample: {ltpd: 1 %}}}", "per_lot"),
        ("tests: {HTOL: {applies_to: {die.aera: [1 mm2]}}}", "did you mean 'die.area'"),
        ("policy: {duration: longest}", "did you mean 'longer'"),
        ("format: 2", "reads format 1"),
        ("rules: [jeita-edr-4704]", "did you mean 'jeita-edr-4704a'"),
        ("rules: [missing.yaml]", "there is no file"),
        ("rules: [project.yaml]", "in a circle"),
        ("products: [A, B]", "products needs a mapping"),
    ],
)
def test_bad_input_names_its_cause(errors_of, change, cause):
    text = errors_of(change)
    assert cause in text
    assert "project.yaml:" in text


@pytest.mark.parametrize(
    "text", ["", "- a", "a: [1", "a: *missing", "a: !!python/object:os.system x", "a: \x01", "a: 1\n---\nb: 2"]
)
def test_broken_yaml_is_an_error_with_a_line(tmp_path, text):
    (tmp_path / "p.yaml").write_text(text)
    assert "p.yaml:" in errors(tmp_path / "p.yaml")


def test_products_come_from_a_table(tmp_path):
    (tmp_path / "parts.csv").write_text("Part,process.family,Size,Owner\n0603,F,30,me\n0402,F,,you\n")
    table = "tables: [{file: parts.csv, columns: {Part: id, Size: 'die.area [mm2]'}, defaults: {applications: [car]}}]"
    plan = planned(write(tmp_path, table))
    assert plan.products["0603"] == {"applications": "car", "die.area": "30 mm²", "process.family": "F"}
    assert {run.vehicle: run.covers["design"] for run in plan.runs} == {
        "0402": ["0402"],
        "0603": ["0603", "BIG", "SMALL"],
    }
    assert "ignored: Owner" in plan.assumptions[0].message
