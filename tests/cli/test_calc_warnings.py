"""Options that are not used, missions from tables, and lives of centuries."""

import pytest
from support import CASES, arrhenius, needs_cases, write

import qualplan
from qualplan import services

LEVELS = "arrhenius --set ea=0.7eV --use temperature=55C --test temperature=125C"
MISSION = "mission arrhenius --set ea=0.7eV --test temperature=125C"
PHASE = "--phase duration=1000h,temperature=55C"


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (f"af {LEVELS} --set n=3", "--set n=3 is not used"),
        (f"af {LEVELS} --use humidity=60%", "--use humidity=60% is not used"),
        (f"af {LEVELS} --test voltage=3V", "--test voltage=3V is not used"),
        (f"af {LEVELS} --test junction_temperature=140C", "--test temperature=125C is not used"),
        (f"af {LEVELS} --product thermal_resistance=40K/W", "--product thermal_resistance=40K/W is not used"),
        (f"af {LEVELS} --rules jesd47", "--rules is not used"),
        (f"af {LEVELS.replace('arrhenius', 'black')} --set n=2", "current_density is not used"),
        ("af coffin-manson --set n=2 --use swing=9K,frequency=1/day --test swing=90K", "frequency=1/day is not used"),
        ("af arrhenius --use temperature=55C --test temperature=25C --af 2", "negative"),
        (f"{MISSION} {PHASE} --life 10years", "--life is not used"),
        (f"{MISSION} {PHASE} --column a=duration", "--column is not used"),
        (f"{MISSION} {PHASE} --phase count=9,swing=9K", "1 of the 2 phases"),
        (f"{MISSION} {PHASE},humidity=60%", "humidity is not used"),
        ("sample-size --fraction 1% --shape 2", "--shape is not used"),
        ("sample-size --fraction 5% --shape 2 --lifetimes 0.5", "rests on the shape"),
        ("demonstrate --life 1000h --fraction 5% --shape 2 --length 500h", "rests on the shape"),
        ("failure-rate --fit 5 --period 1year --confidence 60%", "--confidence is not used"),
        ("failure-rate --fit 5 --period 1year --af 9", "--af is not used"),
        ("failure-rate --units 9 --hours 9 --set ea=0.7eV --use temperature=55C", "--set is not used"),
        ("failure-rate --units 9 --hours 9 --population 5", "--population is not used"),
        ("failure-rate --units 9 --hours 9 --read sheet=A", "--read is not used"),
        ("humidity --temperature 10C --dew-point 20C", "condenses"),
        (f"duration {LEVELS.replace('125C', '105C')} --length 100000h", "301 years"),
        (f"duration {LEVELS} --life 100years", "100 years"),
        ("duration coffin-manson --set n=2 --use swing=9K,frequency=1/day --test swing=90K --length 730", "200 years"),
        (f"{MISSION} {PHASE} --length 20000h", "177 years"),
        (f"{MISSION} --phase share=100%,temperature=55C --life 150years", "150 years"),
        ("demonstrate --length 1000h --af 1e4 --fraction 1% --shape 2 --units 77", "extrapolation"),
        ("failure-rate --fit 5 --period 200years", "200 years"),
    ],
)
def test_a_warning_counts_under_strict(cli, command, words):
    done = cli("calc", *command.split(), "--strict")
    assert done.status == 1
    assert words in done.err
    assert "typed" not in done.err


@pytest.mark.parametrize(
    "command",
    [
        f"af {LEVELS} --product power=1W,thermal_resistance=20K/W",
        f"duration {LEVELS} --life 99years",
        f"{MISSION} {PHASE} --life 1000h",
        f"{MISSION} --phase duration=500h/year,temperature=55C --life 10years",
        "sample-size --fraction 1%",
        "demonstrate --life 1000h --fraction 1% --shape 2 --units 77",
        "failure-rate --units 77 --hours 1000",
        "humidity --temperature 85C --humidity 100%",
    ],
)
def test_what_is_used_gets_no_warning(cli, command):
    done = cli("calc", *command.split(), "--strict")
    assert (done.status, done.err) == (0, "")


@needs_cases
@pytest.mark.parametrize(
    ("table", "hours"), [("ambient-and-tj", 6996.14), ("profile-hours", 1645.91), ("profile-tj", 1645.91)]
)
def test_the_reference_missions(cli, table, hours):
    done = cli("calc", *MISSION.split(), "--table", CASES / "analysis" / f"{table}.csv", "--json", "--strict")
    assert (done.status, round(done.json["effective_time"]["value"], 2)) == (0, hours)


@pytest.mark.parametrize(
    ("text", "options", "hours", "warning"),
    [
        ("Tj [°C],duration [h/year]\n85,500\n", "--life 10years", 5000, ""),
        ("Tj [°C],duration [h]\n85,500\n", "--life 10years", 500, "--life is not used"),
        ("A;B\n85;1,500\n", "--column A=temperature[C] --column B=duration[h] --read decimal=comma", 1.5, ""),
        ("temperature [°C],duration [h],hot spot [°C]\n85,500,120\n", "", 500, "hot spot"),
    ],
)
def test_a_mission_table(cli, tmp_path, text, options, hours, warning):
    (tmp_path / "mission.csv").write_text(text, encoding="utf-8")
    done = cli("calc", *MISSION.split(), "--table", tmp_path / "mission.csv", *options.split(), "--json", "--strict")
    assert done.json["effective_time"]["value"] == pytest.approx(hours / arrhenius(0.7, 85, 125))
    assert done.status == bool(warning)
    assert warning in done.err


def centuries_in(record):
    return [warning.products for warning in record.warnings if warning.code == "life-of-centuries"]


def test_a_plan_warns_of_a_mission_of_centuries(plan_of):
    assert centuries_in(plan_of()) == []
    assert centuries_in(plan_of("applications: {desk: {life: 150 years}}")) == [["BIG"]]


@pytest.mark.parametrize(("hours", "expected"), [(2000, []), (12000, [["BIG"]]), (110000, [["BIG", "SMALL"]])])
def test_a_report_warns_once_of_lives_of_centuries(tmp_path, hours, expected):
    # A century takes 876,000 h / 77.645 = 11,282 h on a desk, and 876,000 h / 8.6076 = 101,771 h in a car.
    result = (
        f"{{id: R, test: HTOL, vehicle: BIG, condition: 125C, duration: {hours} h, lots: 3, per_lot: 77, failures: 0}}"
    )
    assert centuries_in(services.report(qualplan.load(write(tmp_path, f"results: [{result}]")))) == expected
