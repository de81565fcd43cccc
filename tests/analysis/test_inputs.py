"""Nothing that is given is dropped in silence."""

import pytest
from scipy import stats

LIFE = "time [h],status;100,F;200,F;300,F;400,F;500,F;600,S"
STEPS = "--step duration=300h,temperature=125C --step duration=300h,temperature=150C"
GIVEN_STEPS = f"steps {STEPS} --set ea=0.7eV --scale 1000h"
DESIGN = "ramp --life 1e5h --use temperature=60C --start 170C --end 240C"
BURN_IN = "burn-in --shape 0.03 --scale 4.86e53h"
RAMP = ["time [h],temperature [C],drift [%]", *(f"{hour},{150 + 2 * hour},{1.08**hour - 1}" for hour in range(20))]


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Hours,State,Qty", "h"),
        ("Cycles,Censor,Freq", "cycles"),
        ("No. of cycles,Result,Qty (pcs)", "cycles"),
        ("TTF [h],status,Frequency", "h"),
        ("State End Time (hr),State F or S,Number in State", "h"),
        ("Cycles to failure,F/S,Quantity", "cycles"),
    ],
)
def test_usual_headers(analyze, header, unit):
    fit = analyze("life", f"Lot 7;{header};100,F,2;300,F,3;400,S,5", "--distribution exponential --strict")
    assert (fit.status, fit.json["units"], fit.json["failures"], fit.json["unit"]) == (0, 10, 5, unit)
    assert fit.json["mttf"] == pytest.approx(3100 / 5)


@pytest.mark.parametrize(
    "rows",
    [
        "Start,End,Freq;*,10,5;10,20,3;15,15,1;20,*,4",
        "Last Inspected,State End Time,State F or S,Number in State;0,10,F,5;10,20,F,3;15,15,F,1;20,20,S,4",
    ],
)
def test_intervals_as_other_programs_write_them(analyze, rows):
    data = stats.CensoredData([15], left=[10] * 5, right=[20] * 4, interval=[(10, 20)] * 3)
    shape = analyze("life", rows).json["parameters"]["shape"]["value"]
    assert shape == pytest.approx(stats.weibull_min.fit(data, floc=0)[0], rel=1e-4)


@pytest.mark.parametrize("rows", ["time,event;5,1;6,0;8,1", "time,dead;5,yes;6,no", "time,mode;5,a;6,;8,b"])
def test_units_are_not_taken_as_failed_beside_what_may_be_a_status(analyze, rows):
    done = analyze("life", rows)
    assert (done.status, "no column is called 'status'" in done.err) == (2, True)


@pytest.mark.parametrize("header", ["Cycles", "Hours", "Start", "Pieces", "Temp [C]", "RH [%]"])
def test_a_column_that_is_not_used_is_a_warning(analyze, header):
    rows = [f"time [h],status,{header}", *(f"{100 * n},F,{7 * n}" for n in range(1, 7))]
    done = analyze("life", rows, "--strict")
    assert (done.status, done.json["units"], f"'{header}'" in done.err) == (1, 6, True)


def test_a_column_can_be_left_out(analyze):
    rows = ["time [h],status,Pieces", *(f"{100 * n},F,{7 * n}" for n in range(1, 7))]
    assert analyze("life", rows, "--strict --read ignore=Pieces").status == 0


def test_steps_do_not_use_modes(analyze):
    rows = ["time [h],status,mode", *(f"{80 * n},F,{'ab'[n % 2]}" for n in range(1, 8))]
    assert "'mode' is not used" in analyze("steps", rows, STEPS).err


@pytest.mark.parametrize(
    ("flags", "mildest", "unused"), [("", 140, "Ta [C]"), ("--column Ta[C]=temperature", 125, "Tj [C]")]
)
def test_the_junction_goes_before_the_ambient(analyze, flags, mildest, unused):
    rows = "Hours,State,Ta [C],Tj [C];500,F,125,140;900,F,125,140;100,F,150,170;200,F,150,170;150,F,150,170"
    done = analyze("life", rows, f"--model arrhenius {flags}")
    assert done.json["reference"]["temperature"] == mildest
    assert f"'{unused}' is not used" in done.err


@pytest.mark.parametrize(
    ("command", "rows", "flags", "unused"),
    [
        ("life", LIFE, "", "--stress current"),
        ("life", LIFE, "", "--format html"),
        ("life", LIFE, "", "--rules jedec"),
        ("life", LIFE, "--rank-regression", "--confidence 90%"),
        ("ramp", RAMP, "", "--rate 1K/h"),
        ("ramp", RAMP, "", "--life 5h"),
        ("ramp", RAMP, "", "--set ea=0.7eV"),
        ("ramp", RAMP, "--criterion 20% --use temperature=100C", "--test temperature=150C"),
    ],
)
def test_an_option_that_a_fit_does_not_use(analyze, command, rows, flags, unused):
    assert analyze(command, rows, f"{flags} --strict").status == 0
    done = analyze(command, rows, f"{flags} {unused} --strict")
    assert (done.status, f"warning: {unused.split()[0]} " in done.err) == (1, True)


@pytest.mark.parametrize(
    ("command", "unused"),
    [
        (BURN_IN, "--af 100"),
        (BURN_IN, "--reference-area 5mm2"),
        (BURN_IN, "--confidence 60%"),
        (BURN_IN, "--column a=time"),
        (f"{DESIGN} --set ea=0.7eV", "--criterion 5%"),
        (f"{DESIGN} --set ea=0.7eV", "--set n=2"),
        (f"{GIVEN_STEPS} --sigma 0.5", "--shape 2"),
        (f"{GIVEN_STEPS} --sigma 0.5", "--distribution weibull"),
    ],
)
def test_an_option_that_is_not_used_without_data(cli, command, unused):
    assert cli("analyze", *command.split(), "--strict").status == 0
    done = cli("analyze", *command.split(), *unused.split(), "--strict")
    assert (done.status, f"warning: {unused.split()[0]} " in done.err) == (1, True)


@pytest.mark.parametrize("rows", [LIFE.replace("00,", "e8,"), "time [h],status,count;1e6,S,5000"])
def test_a_life_of_centuries_is_a_warning(analyze, rows):
    assert "years is an extrapolation" in analyze("life", rows).err


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Hours,Status,Count;168,F,2;500,F,5;1000,F,9;1000,S,61", "exact times"),
        ("Readout [h],Status;168,F;500,F;900,F;1000,S", "exact times"),
        ("Hours,Status,Subset ID;100,F,Bond;200,F,Oxide;300,F,Bond;400,F,Oxide;500,S,", "Bond, Oxide are pooled"),
        ("Hours,Status,Oven;100,F,hot;200,F,hot;300,F,warm;400,F,warm", "hot, warm are pooled"),
        ("Hours,Status,Frequency;100,F,50;200,F,50;300,F,50", "read as units"),
        ("Hours,Status,Cause;100,F,FA-1;200,F,FA-2;300,F,FA-3;400,F,FA-4", "fitted as one mode"),
    ],
)
def test_what_the_table_may_also_mean_is_a_warning(analyze, rows, words):
    fit = analyze("life", rows, "--strict")
    assert fit.status == 1
    assert words in fit.err


def test_lots_and_exact_times_are_no_doubt(analyze):
    assert analyze("life", "Hours,Status,Lot;50,F,A;100,F,A;200,F,A;300,F,B;400,F,B;400,S,B", "--strict").status == 0
