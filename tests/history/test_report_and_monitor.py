import json

import pytest
from support import EXAMPLES, arrhenius, write

from qualplan.audit.verify import verify

RESULT = "{id: %s, test: HTOL, vehicle: BIG, condition: 125C, duration: 1000 h, lots: 3, per_lot: 77, failures: %d}"


def report(cli, folder, *results, formats="json"):
    return cli("report", write(folder, f"results: [{', '.join(results)}]"), "-o", folder, "--format", formats, "--json")


def test_status_life_and_failure_rate(cli, tmp_path):
    done = report(cli, tmp_path, RESULT % ("R1", 0))
    assert done.status == 1
    assert [(one["status"], one["passed"]) for one in done.json["products"]] == [
        ("qualified", {"HTOL": ["R1"]}),
        ("open", {}),
    ]
    (life,) = done.json["lives"]
    assert life["years"] == pytest.approx(1000 * arrhenius(0.7, 55, 125) / 8760)
    (desk,) = [rate for rate in done.json["failure_rates"] if rate["use"] == "desk"]
    assert (round(desk["fit_60"], 2), round(desk["fit_90"], 1)) == (51.09, 128.4)
    assert [(row["units"], row["hours"], row["temperature"]) for row in desk["rows"]] == [(77, 1000, 125)] * 3


def test_a_failure_fails_every_product_that_relied_on_the_run_and_stays_in_the_rate(cli, tmp_path):
    found = report(cli, tmp_path, RESULT % ("R1", 0), RESULT % ("R2", 1)).json
    assert [(one["status"], one["failed"]) for one in found["products"]] == [("failed", {"HTOL": ["R2"]})] * 2
    (desk,) = [rate for rate in found["failure_rates"] if rate["use"] == "desk"]
    assert desk["fit_90"] == pytest.approx(7.779 / (2 * 462_000 * 77.645) * 1e9, rel=1e-4)  # χ²(90 %; 4), from tables


def test_a_report_verifies_and_an_edited_one_does_not(cli, tmp_path):
    assert cli("report", EXAMPLES / "automotive" / "qualified.yaml", "-o", tmp_path).status == 0
    assert verify(tmp_path / "report.pdf").discrepancies == []
    content = json.loads((tmp_path / "report.json").read_bytes())
    content["failure_rates"][0]["fit_60"] /= 2
    (tmp_path / "report.json").write_text(json.dumps(content))
    assert "fit_60" in verify(tmp_path / "report.json").discrepancies[0]


def test_monitoring_samples_each_family_each_period_in_rotation(cli, tmp_path):
    path = write(
        tmp_path,
        (
            "monitoring: {tests: HTOL, family: process.family, every: 3 months, periods: 3, start: 2027-08-31, "
            "sample: {lots: 1, per_lot: 45}}"
        ),
        "products: {OTHER: {process.family: G, applications: desk}}",
    )
    runs = cli("monitor", path, "-o", tmp_path, "--json").json["runs"]
    assert [(run["start"], run["vehicle"], run["duration"]["value"]) for run in runs if run["family"] == "F1"] == [
        ("2027-08-31", "BIG", 1000),
        ("2027-11-30", "SMALL", 1395),
        ("2028-02-29", "BIG", 1000),
    ]
    assert [(run["vehicle"], run["sample"]["units"]) for run in runs if run["family"] == "F2"] == [("OTHER", 45)] * 3
    assert cli("monitor", write(tmp_path), "-o", tmp_path).status == 2


MONITORED = "monitoring: {tests: HTOL, family: process.family, every: 3 months%s}"


def test_monitoring_keeps_preconditioning_and_names_a_member_that_cannot_run(cli, tmp_path):
    soak = "tests: {PC: {groupings: [design], conditions: [{name: MSL3}], sample: {lots: 1, per_lot: 25}}}"
    rules = (soak, "tests: {HTOL: {preconditioning: [PC]}}", "products: {SMALL: {max_junction_temperature: 110 °C}}")
    done = cli("monitor", write(tmp_path, MONITORED % "", *rules), "-o", tmp_path, "--format", "json", "--json")
    assert [(run["vehicle"], run["preconditioning"]) for run in done.json["runs"]] == [("BIG", ["PC"])] * 4
    assert (done.status, [gap["products"] for gap in done.json["unmet"]]) == (1, [["SMALL"]])


def test_a_monitoring_sample_needs_a_size(cli, tmp_path):
    done = cli("monitor", write(tmp_path, MONITORED % ", sample: {lots: 1}"), "-o", tmp_path)
    assert (done.status, "the sample has no size" in done.err) == (2, True)
