import math

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid, quad
from support import arrhenius, messages

import qualplan
from qualplan.audit.verify import verify

K = 8.617333262e-5
EDR = "--shape 0.03 --scale 4.86e53h --screened 2.251h --af 8787"


def ppm(burn_in, ratio=1, period=1000):
    screened = 2.251 + 8787 * burn_in
    return 1e6 * -math.expm1(-ratio * ((screened + period) ** 0.03 - screened**0.03) / 4.86e53**0.03)


def test_burn_in_is_solved_for_a_target_and_scaled_by_area(cli, tmp_path):
    found = cli(
        *f"analyze burn-in {EDR} --target 14.52ppm --reference-area 25mm2 --area 50mm2 --json -o".split(), tmp_path
    ).json
    assert found["burn_in"] == pytest.approx(8, abs=0.01)
    assert ppm(found["areas"][0]["burn_in"], ratio=2) == pytest.approx(14.52)
    assert cli(*f"analyze burn-in {EDR} --target 14.42FIT --json".split()).json["burn_in"] == pytest.approx(8, abs=0.01)
    assert cli(*f"analyze burn-in {EDR} --target 1% --json".split()).json["burn_in"] == 0


def test_a_plan_gives_each_products_burn_in(plan_of, tmp_path):
    rule = (
        "shape: 0.03, scale: 4.86e53 h, screened: 2.251 h, af: 8787, target: 20 ppm, period: 1000 h, "
        "reference_area: 25 mm2"
    )
    use = "mechanism: wear, use: {junction_temperature: 55 °C, powered: true}"
    plan = plan_of(f"burn_in: {{F: {{{rule}, {use}}}}}", "products: {VAGUE: {applications: desk}}")
    hours = {row.products[0]: row.hours for row in plan.burn_in[0].products}
    assert (ppm(hours["BIG"]), ppm(hours["SMALL"], 9 / 25, 1000 * arrhenius(0.7, 55, 87))) == pytest.approx((20, 20))
    assert hours["VAGUE"] is None
    assert "cannot be given: die.area is unknown" in messages(plan.warnings)
    qualplan.render(plan, tmp_path, ["json", "html"])
    assert verify(tmp_path / "plan.json").discrepancies == []


def ramp_rows(name, seed, energies, signs=(1, 1, 1), noise=0.01):
    """1 K in 8 h from 170 °C, with 20 K of self-heating. A new mechanism every 50 K; the first gives 9 %."""
    hours = np.linspace(0, 400 * len(energies), 20 * 60 * len(energies) + 1)
    kelvin = 463.15 + hours / 8
    part = np.minimum(hours // 400, len(energies) - 1).astype(int)
    rate = np.exp(-np.array(energies)[part] / K * (1 / kelvin - 1 / (463.15 + 50 * np.maximum(part, 1))))
    drift = cumulative_trapezoid(rate * np.array(signs)[part], hours, initial=0)
    scale = 0.09 / drift[1200]
    life = 0.2 / scale / math.exp(-energies[0] / K * (1 / 333.15 - 1 / 513.15))
    noisy = drift * scale * (1 + noise * np.random.default_rng(seed).standard_normal(drift.size))
    return [
        f"{name},{h},{k - 293.15},{d}" for h, k, d in zip(hours[::20], kelvin[::20], noisy[::20], strict=True)
    ], life


def analyse_ramp(cli, folder, rows, *flags):
    (folder / "ramp.csv").write_text("\n".join(["device,time [h],temperature [C],drift", *rows]))
    return cli("analyze", "ramp", folder / "ramp.csv", "--rise", "20K", "--criterion", "20%", "--json", *flags)


def test_ramps_recover_two_known_energies_and_the_life(cli, tmp_path):
    devices = [ramp_rows(f"D{seed}", seed, (0.7, 1.6)) for seed in range(3)]
    flags = ["--use", "temperature=60C,voltage=10V", "--test", "voltage=20V", "--set", "m=2", "-o", tmp_path]
    found = analyse_ramp(cli, tmp_path, [row for rows, _ in devices for row in rows], *flags).json
    for device in found["devices"]:
        assert [segment["ea"]["value"] for segment in device["segments"]] == pytest.approx([0.7, 1.6], rel=0.05)
    assert found["parameters"]["ea"]["low"] < 0.7 < found["parameters"]["ea"]["high"]
    assert found["life"]["value"] == pytest.approx(4 * devices[0][1], rel=0.25)


def test_one_mechanism_is_one_segment_and_a_recovery_is_not_used(cli, tmp_path):
    one = analyse_ramp(cli, tmp_path, ramp_rows("D", 1, (0.7, 0.7))[0], "--use", "temperature=60C").json
    assert len(one["devices"][0]["segments"]) == 1
    rows, life = ramp_rows("D", 1, (0.7, 0.3, 2.0), signs=(1, -0.2, 0.5), noise=0.003)
    done = analyse_ramp(cli, tmp_path, rows, "--use", "temperature=60C")
    assert [segment["recovers"] for segment in done.json["devices"][0]["segments"]] == [False, True, False]
    assert done.json["life"]["value"] == pytest.approx(life, rel=0.25)
    assert "recovers" in done.err


def test_a_designed_ramp_does_the_damage_of_the_life(cli):
    common = "analyze ramp --set ea=0.7eV --life 1e7h --use temperature=60C --json --start 170C"
    found = cli(*f"{common} --end 240C".split()).json
    hours = np.linspace(0, found["length"], 5001)
    assert np.trapezoid([arrhenius(0.7, 60, 170 + found["rate"] * one) for one in hours], hours) == pytest.approx(
        1e7, rel=1e-6
    )
    assert cli(*f"{common} --rate {found['rate']}K/h".split()).json["end"] == pytest.approx(240)


def test_the_failed_fraction_under_steps_and_a_ramp(cli):
    steps = (
        "--step duration=100h,temperature=125C --step duration=50h,temperature=150C --step "
        "duration=50h,temperature=150C..175C"
    )
    found = cli(*f"analyze steps {steps} --set ea=0.7eV --shape 2 --scale 1000h --json".split()).json
    ramp = quad(lambda hour: arrhenius(0.7, 125, 150 + hour / 2), 0, 50)[0]
    exposures = np.cumsum([100, 50 * arrhenius(0.7, 125, 150), ramp])
    assert [step["failed"] for step in found["steps"]] == pytest.approx(
        1 - np.exp(-((exposures / 1000) ** 2)), rel=1e-6
    )


def test_a_fit_to_stepped_data_recovers_the_truth(cli, tmp_path):
    worth = np.cumsum([0, *(200 * arrhenius(0.7, 125, temperature) for temperature in (125, 150, 175))])
    times = np.interp(1500 * np.random.default_rng(4).weibull(2, 3000), worth, [0, 200, 400, 600])
    (tmp_path / "d.csv").write_text(
        "time [h],status\n" + "\n".join(f"{t},{'failed' if t < 600 else 'survived'}" for t in times)
    )
    steps = [
        word for temperature in (125, 150, 175) for word in ("--step", f"duration=200h,temperature={temperature}C")
    ]
    found = cli("analyze", "steps", tmp_path / "d.csv", *steps, "--json", "--confidence", "99%", "-o", tmp_path).json[
        "parameters"
    ]
    for name, truth in {"ea": 0.7, "shape": 2, "scale": 1500}.items():
        assert 0.7 * truth < found[name]["low"] < truth < found[name]["high"] < 1.4 * truth
