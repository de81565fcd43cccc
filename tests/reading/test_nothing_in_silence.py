"""Headers, totals, placeholders, times and encodings, in every kind of table."""

import pytest
from support import CASES, errors, needs_cases, planned, write_alone

import qualplan
from qualplan.reading.files import limits

RULES = """
attributes: {fab: text, die.area: area}
groupings: {g: {same: [fab]}}
mechanisms:
  oxide: {acts: powered, acceleration: [{model: arrhenius, ea: 0.7 eV}]}
tests:
  HTOL:
    groupings: [g]
    mechanisms: [oxide]
    conditions: [{name: c, junction_temperature: 125 °C, powered: true, standard: 1000 h}]
    sample: {lots: 1, per_lot: 5}
"""


def mission(folder, table, kind="tables: [{file: m.csv, defaults: {powered: true}}]"):
    (folder / "m.csv").write_text(table, encoding="utf-8")
    return write_alone(
        folder, RULES + f"applications: {{m: {{{kind}}}}}\nproducts: {{A: {{fab: F, applications: [m]}}}}"
    )


def application(path):
    return qualplan.load(path).applications["m"]


def logged(folder, table):
    return mission(folder, table, "logs: [{file: m.csv, represents: 300 h}]")


def parts(folder, table, encoding="utf-8"):
    (folder / "p.csv").write_bytes(table.encode(encoding))
    return write_alone(folder, RULES + "tables: [{file: p.csv}]")


def warned(path, code):
    return [warning.message for warning in planned(path).warnings if warning.code == code]


@pytest.mark.parametrize(
    "header",
    [
        "Tj [°C],duration [h]",
        "T_j (°C),Hours",
        "Tj °C,Time / h",
        "Tvj in °C,Operating hours",
        "Temperature (junction),Dauer [h]",
        "结温(℃),小时",
    ],
)
def test_synonyms_and_units_in_any_form(tmp_path, header):
    (phase,) = application(
        mission(tmp_path, f"{header}\n{'100' if 'C' in header or '℃' in header else '100 °C'},50")
    ).phases
    assert (phase.junction_temperature, phase.temperature, phase.duration) == (100, None, 50)


def test_a_junction_column_counts_beside_the_ambient(tmp_path):
    (phase,) = application(mission(tmp_path, "temperature [°C],Tj [°C],duration [h]\n40,70,4000")).phases
    assert (phase.temperature, phase.junction_temperature) == (40, 70)


def test_the_own_name_wins_over_a_synonym_with_a_warning_and_two_synonyms_are_refused(tmp_path):
    path = mission(tmp_path, "junction_temperature [°C],Tj [°C],duration [h]\n40,70,4000")
    assert application(path).phases[0].junction_temperature == 40
    assert "'Tj [°C]'" in warned(path, "ignored-columns")[0]
    assert "both give" in errors(mission(tmp_path, "Tj [°C],Tvj [°C],duration [h]\n40,70,4000"))


@pytest.mark.parametrize(
    ("header", "cell", "bears"),
    [
        ("Tcase", "hot", True),
        ("humidty", "dry", True),
        ("Hot spot", "130", True),
        ("Repeats", "100", True),
        ("Unit", "kh", True),
        ("Owner", "Sales", False),
        ("No.", "5", False),
    ],
)
def test_an_ignored_column_is_a_warning_if_it_may_bear_on_the_answer(tmp_path, header, cell, bears):
    path = mission(tmp_path, f"Tj [°C],duration [h],{header}\n70,4000,{cell}")
    assert bool(warned(path, "ignored-columns")) == bears


@pytest.mark.parametrize(("header", "bears"), [("Die aera [mm2]", True), ("Tj max", True), ("Price", False)])
def test_so_is_one_of_parts(tmp_path, header, bears):
    assert bool(warned(parts(tmp_path, f"Part number,fab,{header}\nA,F,5"), "ignored-columns")) == bears


@pytest.mark.parametrize(
    ("header", "cell", "hours"),
    [
        ("duration [h/year]", "400", 4000),
        ("Hours per year", "400", 4000),
        ("Hours (per year)", "400 h", 4000),
        ("Hours p.a.", "400", 4000),
        ("Annual hours", "400", 4000),
        ("duration [h] per year", "400", 4000),
        ("hours/day", "6", 21900),
        ("duration", "30 min per day", 1825),
        ("duration [h:mm]", "12:30", 12.5),
        ("duration [mm:ss]", "90:00", 1.5),
        ("Days", "2", 48),
        ("Time [%]", "100", 87600),
    ],
)
def test_durations_over_a_life_of_ten_years(tmp_path, header, cell, hours):
    path = mission(tmp_path, f"Tj [°C],{header}\n70,{cell}", "life: 10 years, tables: [{file: m.csv}]")
    assert application(path).hours == pytest.approx(hours)


def test_hours_per_year_need_a_life_and_fit_into_it(tmp_path):
    assert "need the life" in errors(mission(tmp_path, "Tj [°C],Hours per year\n70,400"))
    with_life = "life: 10 years, tables: [{file: m.csv}]"
    assert "150 % of the time" in errors(mission(tmp_path, "Tj [°C],Hours per day\n70,18\n50,18", with_life))


@pytest.mark.parametrize("word", ["Total", "SUMME:", "合計", "합계", "Итого", "Total hours", "Σ", "Lifetime"])
@pytest.mark.parametrize("header", ["name", "Mode of use"])
def test_a_row_of_totals_is_refused(tmp_path, word, header):
    table = f"{header},duration [h],Tj [°C]\na,10000,100\nb,20000,85\n{word},30000,90"
    assert "m.csv:4:1: error" in errors(mission(tmp_path, table))


def test_a_phase_may_be_called_total_and_an_unnamed_sum_is_a_warning(tmp_path):
    header = "name,duration [h],Tj [°C]\n"
    assert application(mission(tmp_path, header + "a,100,90\ntotal load,20,125")).hours == 120
    assert application(mission(tmp_path, header + "Total,100,90")).hours == 100
    assert warned(mission(tmp_path, header + "a,100,90\nb,200,80\n,300,85"), "totals")


@pytest.mark.parametrize("word", ["待定", "미정", "unbekannt", "NULL", "―", "???", "н/д", "TBA", "#N/A"])
def test_placeholders_merge_no_parts(tmp_path, word):
    assert len(planned(parts(tmp_path, f"id,fab\nA,{word}\nB,{word}")).runs) == 2


@pytest.mark.parametrize(
    "word", ["#NV", "#WERT!", "#¡REF!", "#¿NOMBRE?", "#Н/Д", "#ДЕЛ/0!", "#YOK", "Err:502", "#数值!"]
)
def test_spreadsheet_errors_are_refused(tmp_path, word):
    assert "formula's error" in errors(parts(tmp_path, f"id,fab\nA,{word}\nB,{word}"))


@pytest.mark.parametrize(
    "table",
    [
        "time [mm:ss],Tj [°C]\n00:00,20\n40:00,80\n60:00,20",
        "time,Tj [°C]\n00:00.0,20\n40:00.0,80\n60:00.0,20",
        "Time [min],Tj [°C]\n0:00,20\n40:00,80\n60:00,20",
        "Timestamp,Tj [°C]\n3/14/2026 11:20:00 AM,20\n3/14/2026 12:00:00 PM,80\n3/14/2026 12:20:00 PM,20",
        "date,time,Tj [°C]\n2026-03-04,23:00,20\n2026-03-04,23:40,80\n2026-03-05,00:00,20",
        "Date,Time,Tj [°C]\n14.03.2026,11:40 PM,20\n15.03.2026,12:20 AM,80\n15.03.2026,12:40 AM,20",
        "日時,Tj [°C]\n2026/3/4 午前 11:30,20\n2026/3/4 午後 0:10,80\n2026/3/4 午後 0:30,20",
        "time,Tj [°C]\n2026-03-29T01:30:00+01:00,20\n2026-03-29T03:10:00+02:00,80\n2026-03-29T03:30:00+02:00,20",
    ],
)
def test_each_of_these_logs_is_one_hour(tmp_path, table):
    read = application(logged(tmp_path, table))
    assert [phase.duration for phase in read.phases] == pytest.approx([200, 100])
    assert read.cycle_count == pytest.approx(300)


def test_a_time_that_contradicts_its_header_is_refused(tmp_path):
    assert "header says mm:ss" in errors(logged(tmp_path, "time [mm:ss],Tj [°C]\n00:00,20\n25:00:00,80"))
    assert "not clear" in errors(logged(tmp_path, "time [s],Tj [°C]\n00:00,20\n25:00,80"))


@pytest.mark.parametrize(
    ("encoding", "fabs"),
    [
        ("cp949", ["기흥", "화성"]),
        ("cp950", ["台積電", "聯電"]),
        ("euc_jp", ["熊本", "ルネサス"]),
        ("cp1251", ["Зеленоград", "Минск"]),
        ("gb18030", ["上海", "无锡"]),
        ("cp932", ["熊本", "大分"]),
        ("cp1252", ["München", "São Paulo"]),
    ],
)
def test_legacy_encodings(tmp_path, encoding, fabs):
    plan = planned(parts(tmp_path, f"id,fab\nA,{fabs[0]}\nB,{fabs[1]}", encoding))
    assert all(fab in plan.model_dump_json(include={"products"}) for fab in fabs)


def test_encodings_that_cannot_be_told_apart_are_named(tmp_path):
    assert "Big5 ('穩懋')" in errors(parts(tmp_path, "id,fab\nA,穩懋", "cp950"))
    assert "Windows-1251" in warned(parts(tmp_path, "id,fab\nA,南通", "gb18030"), "encoding")[0]


def test_a_hash_that_cuts_a_name_is_refused_and_a_comment_is_not(tmp_path):
    assert '"Fab #1"' in errors(write_alone(tmp_path, RULES + "products:\n  A:\n    fab: Fab #1\n"))
    commented = "products:\n  A:\n    fab: 'Fab #1' #1st\n    die.area: 5 mm2 #2nd\n  B:\n    fab: Fab # 1\n"
    assert len(planned(write_alone(tmp_path, RULES + commented)).runs) == 2


@pytest.mark.parametrize("path", [r"C:\Users\me\parts.csv", r"data\new.csv"])
def test_a_windows_path_in_double_quotes(tmp_path, path):
    assert "use / or single quotes" in errors(write_alone(tmp_path, f'tables: [{{file: "{path}"}}]'))


def test_limits_count_real_cells_and_empty_items(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_CELLS", 8)
    monkeypatch.setattr(limits, "YAML_EMPTY_ITEMS", 5)
    assert len(planned(parts(tmp_path, f"id,fab{',' * 50}\nA,F{',' * 50}\n")).products) == 1
    assert "limit" in errors(parts(tmp_path, "id,fab\nA,F\nB,F\nC,F\nD,F\n"))
    assert "empty list items" in errors(write_alone(tmp_path, "rules:\n" + "-\n" * 6))


@needs_cases
@pytest.mark.parametrize(
    ("case", "runs"), [("x000d", 1), ("strict", 2), ("empty-fill", 2), ("ods", 2), ("cp949", 2), ("big5", 2)]
)
def test_cases_that_are_read(case, runs):
    assert len(planned(CASES / "reading" / f"{case}.yaml").runs) == runs


@needs_cases
def test_cases_with_figures():
    # The log lasts 20 minutes and has one cycle of 60 K, against 205 K with n = 4.
    needs = planned(CASES / "reading" / "log-mmss.yaml").calculations[0].equivalent
    assert needs == pytest.approx(8000 * 3 * (60 / 205) ** 4)
    pitches = {
        product.values["package.pitch"] for product in qualplan.load(CASES / "reading" / "unit-format.yaml").products
    }
    assert pitches == {0.5}
    assert "2025-06-30" in planned(CASES / "reading" / "cjk-date.yaml").model_dump_json()


def test_a_sheet_named_for_a_text_file_is_a_warning(tmp_path):
    assert warned(mission(tmp_path, "Tj [°C],Hours\n70,5", "tables: [{file: m.csv, sheet: Use}]"), "unused-option")


def test_a_part_may_be_called_like_a_total_amid_the_others(tmp_path):
    assert warned(parts(tmp_path, "id,fab\nSoma,F\nB,F"), "totals")
    assert "row of totals" in errors(parts(tmp_path, "id,fab\nB,F\nSoma,1"))


@needs_cases
def test_a_huge_effort_plans_and_a_plan_does_not_differ_from_itself(cli, tmp_path):
    assert not planned(CASES / "reading" / "effort.yaml").unmet
    assert cli("plan", CASES / "reading" / "diff-self.yaml", "-o", tmp_path, "--format", "json").status == 0
    assert "Rules: none" in cli("diff", tmp_path / "plan.json", tmp_path / "plan.json").out


@needs_cases
def test_the_mission_without_its_total(tmp_path):
    rows = (CASES / "reading" / "mission-total.csv").read_text(encoding="utf-8").splitlines()
    plan = planned(mission(tmp_path, "\n".join(rows[:-1])))
    assert plan.calculations[0].equivalent == pytest.approx(4597.5, abs=0.05)


def test_units_may_have_a_row_of_their_own(tmp_path):
    (phase,) = application(mission(tmp_path, "name,Tj,duration\n,°F,[min]\na,212,90")).phases
    assert (phase.junction_temperature, phase.duration) == (100, 1.5)
    assert set(planned(parts(tmp_path, "id,fab\nMIL,F\nV,W")).products) == {"MIL", "V"}


def test_a_mission_table_without_rows_is_a_warning(tmp_path):
    assert warned(mission(tmp_path, "Tj [°C],duration [h]\n"), "empty-table")


def test_rare_syllables_are_not_taken_for_chinese(tmp_path):
    assert "CP949 ('뒝뉵괍 겜닒')" in errors(parts(tmp_path, "id,fab\nA,뒝뉵괍 겜닒", "cp949"))


@pytest.mark.parametrize("row", ["60,TBD,100,yes", "60,70,100,?"])
def test_a_placeholder_in_a_mission_does_not_become_the_mild_value(tmp_path, row):
    assert "in doubt" in errors(mission(tmp_path, f"Ta [°C],Tj [°C],Hours,powered\n{row}"))
    assert application(mission(tmp_path, "Ta [°C],Tj [°C],Hours,powered\n60,n/a,100,no")).hours == 100


@pytest.mark.parametrize("cells", ["1000 h,5,0,TBD", "1000 h,5,待定,Pass", "TBD,5,,Pass", "1000 h,offen,,Pass"])
def test_a_placeholder_earns_no_pass(tmp_path, cells):
    (tmp_path / "r.csv").write_text(f"Test,Device,Condition,Duration,SS,Failures,Result\nHTOL,A,c,{cells}", "utf-8")
    assert "in doubt" in errors(write_alone(tmp_path, RULES + "products: {A: {fab: F}}\nresults: [{file: r.csv}]"))


@pytest.mark.parametrize("title", [",Per year", "90,1000"])
def test_a_title_that_holds_a_rate_or_data_is_a_warning(tmp_path, title):
    assert warned(mission(tmp_path, f"{title}\nTj [°C],duration [h]\n70,400"), "title-rows")
    assert not warned(mission(tmp_path, "Profile 2026\nTj [°C],duration [h]\n70,400"), "title-rows")


def test_excels_subtotal_is_no_part_and_a_doubtful_hash_is_a_warning(tmp_path):
    assert "row of totals" in errors(parts(tmp_path, "id,fab\nA,F\nF 集計,\nB,G"))
    assert "row of totals" in errors(parts(tmp_path, "id,fab\nA,F\nF Total,F"))
    assert warned(write_alone(tmp_path, RULES + "products:\n  A:\n    fab: Fab #A2\n"), "cut-short")
