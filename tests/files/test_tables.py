import datetime
import math
import warnings

import openpyxl
import pytest
import xlsxwriter

from calclib import InputError, read_materials, read_table
from calclib.files.tables import grids

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

COLUMNS = {"name": str, "x": "mm", "load": "N", "run_out": bool}
CLEAN = "name,x [mm],load_N,run_out\nalpha,1.5,1200.25,yes\nbeta é,-20,15000,no\n"
EXPECTED = {"name": ["alpha", "beta é"], "x": [1.5, -20], "load": [1200.25, 15000], "run_out": [True, False]}
SPANISH = CLEAN.replace(",", ";").replace(".", ",")
CELLS = [["name", "x [mm]", "load_N", "run_out"], ["alpha", 1.5, 1200.25, True], ["beta é", -20, 15000, False]]


def plain(path, columns=COLUMNS, **options):
    table = read_table(path, columns, **options)
    return {name: column if isinstance(column, list) else column.magnitude.tolist() for name, column in table.items()}


@pytest.fixture
def read(tmp_path):
    def read(content, *args, **options):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return plain(path, *args, **options)

    return read


@pytest.fixture
def read_book(tmp_path):
    def read_book(change, *args):
        book = openpyxl.Workbook()
        for row in CELLS:
            book.active.append(row)
        change(book.active)
        book.save(tmp_path / "table.xlsx")
        return plain(tmp_path / "table.xlsx", *args)

    return read_book


SAME = {
    "clean": CLEAN,
    **{code: CLEAN.encode(code) for code in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]},
    "decomposed accent": CLEAN.replace("é", "e\u0301"),
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": SPANISH,
    "thousands points": SPANISH.replace("1200", "1.200").replace("15000", "15.000"),
    "thousands commas": CLEAN.replace("1200.25", '"1,200.25"').replace("15000", '"15,000"'),
    "thousands spaces": SPANISH.replace("15000", "15\u00a0000"),
    "separator hint": "sep=;\n" + SPANISH,
    "titles": 'Test log, "second" series\nName:,Ana\n\n' + CLEAN,
    "comments": '# Origin: ours, "5/16 in bar\n' + CLEAN.replace("beta", "# new specimens; polished\nbeta"),
    "empty rows": CLEAN.replace("\nbeta", "\n,,,\n  \nbeta") + "\n,,,\n",
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "capitals": CLEAN.replace("name,x [mm],load_N,run_out", " NAME , X [MM],LOAD_N,Run Out"),
    "title case is no megametre": CLEAN.replace("x [mm],load_N", "X (Mm),load_n"),
    "units row": CLEAN.replace("x [mm],load_N,run_out", "x,load,run_out\n,[mm],N,"),
    "row of dashes": CLEAN.replace("run_out", "run_out\n-,-,-,-"),
    "other units": "run_out,load (kn),x_cm,name\n1,1.20025,0.15,alpha\n0,15,-2,beta é",
    "no-break spaces": CLEAN.replace("beta é", "\u200bbeta\u00a0é"),
    "notes": CLEAN.replace("run_out", "run_out,Notes").replace("yes", "yes,as drawn"),
    "aligned": "name    x [mm]  load_N   run out\n----  ---\nalpha   1.5  1200.25  yes\n beta é    -20  15000    no",
    "single spaces": 'name x (mm) load [N] run_out\nalpha 1.5 1200.25 yes\n"beta é" -20 15000 no',
    "spaces and a units row": 'Rig B\nname x load run_out\n- (mm) (N) -\nalpha 1.5 1200.25 1\n"beta é" -20 15000 0',
    "header as a comment": "# rig 4\n# " + CLEAN,
    "markdown": "|name|x [mm]|load_N|run_out|\n|---|---|---|---|\n|alpha|1.5|1200.25|yes|\n|beta é|-20|15000|no|",
    "units in cells": "name,x,load [kN],run_out\nalpha,1.5 mm,1200.25 N,TRUE\nbeta é,-2 cm,15,FALSE",
}


@pytest.mark.parametrize("kind", SAME)
def test_a_file_as_people_save_it_reads_as_the_clean_one(read, kind):
    assert read(SAME[kind]) == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("load_N", "laod_N"), r"row 1: unknown column 'laod_N'; did you mean load \[N\]"),
        (CLEAN.replace("run_out", "x_m"), "both give x"),
        (CLEAN.replace("[mm]", "[kg]"), "x cannot be in 'kg'"),
        (CLEAN.replace(" [mm]", ""), "row 2, column x: x needs a unit"),
        (CLEAN.replace(",run_out", ""), "no column run_out"),
        (CLEAN.replace("-20", ""), r"row 3, column x \[mm\]: the cell is empty"),
        (CLEAN.replace("-20", "NaN"), "row 3.*not a number"),
        (CLEAN.replace("yes", "perhaps"), "row 2, column run_out: 'perhaps' is neither"),
        (CLEAN.replace("1.5", "1,5"), "row 2: 5 cells under a header of 4"),
        (CLEAN.replace("alpha", '"alpha'), "row 2: a quotation mark"),
        (CLEAN + "Total,-18.5,16200.25,no", "row 4.*totals"),
        (CLEAN.partition("\n")[0], "no rows"),
        (CLEAN.partition("\n")[2], "a header must name the columns"),
        (CLEAN.replace("alpha", "Образец").replace("é", "").encode("cp1251"), "save it as CSV UTF-8"),
        (b"\xd0\xcf\x11\xe0 old", "old or password-protected"),
        (b"PK\x03\x04 cut short", "not a readable .xlsx"),
        ("x [mm],h [mm]\n1,2", r"unknown column 'h \[mm\]'"),
        ("", "is empty"),
        ("x [mm]\n3\n\n" + CLEAN, "two tables, with headers in rows 1 and 4"),
        ("name,load_kN\nold,3\n" + CLEAN, "two tables"),
        (CLEAN + "\nload [kN]\n3", "two tables, with headers in rows 1 and 5"),
        (CLEAN + "name,load_N,x [mm],run_out\ngamma,3,4,no", "two tables"),
        (CLEAN + CLEAN.replace("[mm]", "[in]"), "two tables"),
        (CLEAN + "Total,-18.5,16200.25,no\nChecked by Ana", "row 4.*totals"),
        ("name  x_mm  load_N  run_out\nas drawn  3  yes", "row 2: 3 cells.*no cell may be empty"),
        (CLEAN.replace("run_out", "run_out,notez_x"), "unknown column"),
    ],
)
def test_a_bad_file_gets_its_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "value"),
    [
        ("x [mm],y [mm]\n1.500,2", 1.5),
        ("x [mm]\n1.500", 1.5),
        ("x [mm]\n1,5", 1.5),
        ("x [mm];y [mm]\n1,500;2,5", 1.5),
        ("x [mm];y [mm]\n1.500;2,5", 1500),
        ("x [mm];y [mm]\n1.500;2.5", 1.5),
        ("x [mm];y [mm]\n0,500;2", 0.5),
        ("x [mm];y [mm]\n1.500;2", None),
        ("x [mm]\ty [mm]\n1,500\t2", None),
        ('x [mm],y [mm]\n"1,500",2', None),
        ("x [mm];y [mm]\n1.500;2,5\n2.5;1", None),
        ("x [mm];y [mm]\n1.125 in;2,5", None),
        ("x [mm];note\n1.500;2,5", None),
    ],
)
def test_three_digits_after_a_mark_are_read_only_on_evidence(read, content, value):
    arguments = content, {"x": "mm", "y": "mm", "note": str}
    if value is None:
        with pytest.raises(InputError, match=r"row 2.*ambiguous"):
            read(*arguments, optional=["y", "note"])
    else:
        assert read(*arguments, optional=["y", "note"])["x"] == [value]


def test_an_unquoted_decimal_comma_does_not_shift_into_an_empty_column(read):
    with pytest.raises(InputError, match="row 3: 3 cells"):
        read("x_mm,y_mm\n1,2\n7,5,\n", {"x": "mm", "y": "mm"}, optional=["y"])


def test_optional_columns_may_be_missing_or_empty(read):
    table = read("name,x_mm\na,\n,2", COLUMNS, optional=COLUMNS)
    assert (table["name"], table["run_out"], table["x"][1]) == (["a", ""], [False, False], 2)
    assert all(math.isnan(value) for value in [table["x"][0], *table["load"]])


def test_other_columns_are_skipped_on_request_unless_misspelt(read):
    assert read(CLEAN, {"x": "mm"}, ignore_others=True) == {"x": [1.5, -20]}
    with pytest.raises(InputError, match="did you mean loads"):
        read(CLEAN, {"x": "mm", "loads": "N"}, optional=["loads"], ignore_others=True)


def test_a_suffix_may_be_a_compound_unit_and_the_longest_name_wins(read):
    table = read(
        "speed_rad_per_s,speed_max_rpm,torque_N_m\n2,60,3", {"speed": "rad/s", "speed_max": "Hz", "torque": "N*mm"}
    )
    assert table == {"speed": [2], "speed_max": [1], "torque": [3000]}


def test_a_name_that_starts_with_a_hash_is_a_row(read):
    with pytest.warns(UserWarning, match="row 2.*is read as a row"):
        assert read('name\n#read("x")\n# 2', {"name": str}) == {"name": ['#read("x")', "# 2"]}


def test_limits_of_size(read, read_book, monkeypatch, tmp_path):
    with pytest.raises(InputError, match="limit of 200000 rows"):
        read("x_mm\n" + "1\n" * 201_000)
    with pytest.raises(InputError, match="limit of 1000 columns"):
        read("x_mm" + ",a" * 1000)
    monkeypatch.setattr(grids, "MAX_UNPACKED_BYTES", 100)
    with pytest.raises(InputError, match="unpacks to more"):
        read_book(lambda sheet: None)
    monkeypatch.setattr(grids, "MAX_BYTES", 10)
    with pytest.raises(InputError, match="larger than the limit"):
        read(CLEAN)
    with pytest.raises(InputError, match=r"cannot read .*absent\.csv"):
        read_table(tmp_path / "absent.csv", COLUMNS)


def put(address, value, number_format="General"):
    def change(sheet):
        sheet[address] = value
        sheet[address].number_format = number_format

    return change


@pytest.mark.parametrize(
    "change",
    [
        lambda sheet: None,
        lambda sheet: sheet.move_range("A1:D3", rows=2, cols=1),
        lambda sheet: sheet.parent.create_sheet("Notes", 0).append(["Name", "Ana", "Second series"]),
        put("B2", "1,5"),
        put("C3", 15, '0.0" kN"'),
        put("B2", 1.5, '"Ø"0.0'),
        put("C3", 15, "0.0 [$kN-407]"),
        put("C3", 15000, "0.00E+00"),
        put("C3", 15000, '_-* #,##0_-;-* #,##0_-;_-* "-"_-;_-@_-'),
        put("C3", 15, 'General" kN"'),
        put("C3", 15000, "#,##0.00_);[Red](#,##0.00)"),
    ],
)
def test_a_workbook_reads_as_the_clean_file(read_book, change):
    assert read_book(change) == EXPECTED


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (put("B2", "=1+1"), "row 2.*formula has no saved result"),
        (put("B2", "#DIV/0!"), "row 2.*the error #DIV/0!"),
        (put("B2", datetime.date(2024, 5, 1), "d-mmm"), "row 2.*the date 2024-05-01"),
        (put("B2", 0.015, "0.0%"), "row 2.*cannot be in '%'"),
        (put("B2", 12, '"M"0'), "row 2.*shows it as M12"),
        (put("B2", 12, '0"M"'), "row 2.*cannot be in 'M'"),
        (put("B2", 12, '0"000"'), "row 2.*shows another number"),
        (put("C3", 15000, '0,"kN"'), "row 3.*shows another number"),
        (lambda sheet: sheet.parent.copy_worksheet(sheet), "several sheets"),
    ],
)
def test_a_bad_workbook_gets_its_cause(read_book, change, message):
    with pytest.raises(InputError, match=message):
        read_book(change)


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (1.1, "0.00", "1.10"),
        (1.125, "0.0", "1.125"),
        (7, "General", "7"),
        (12, '"M"0', "M12"),
        (datetime.date(2024, 5, 1), "d-mmm", "2024-05-01"),
    ],
)
def test_a_number_or_date_in_a_column_of_text(read_book, value, number_format, text):
    assert read_book(put("A2", value, number_format))["name"][0] == text


def test_merged_cells_all_hold_the_value(read_book):
    assert read_book(lambda sheet: sheet.merge_cells("B2:B3"))["x"] == [1.5, 1.5]


def test_percentages_and_formulas_read_as_shown(tmp_path):
    def write(stored):
        with xlsxwriter.Workbook(tmp_path / "table.xlsx") as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["share [%]", "ratio", "x [mm]"])
            sheet.write_row(1, 0, [0.05, 0.05], book.add_format({"num_format": "0%"}))
            sheet.write_formula(1, 2, "=1+1", None, stored)
        return plain(tmp_path / "table.xlsx", {"share": "%", "ratio": "", "x": "mm"})

    assert write(stored=2) == {"share": [5], "ratio": [0.05], "x": [2]}
    with pytest.raises(InputError, match="no saved result"):
        write(stored=0)


@pytest.mark.parametrize(
    ("content", "notice"),
    [
        (CLEAN + "# old,9,9,no", "row 4: '# old, 9, 9, no' is skipped as a comment"),
        (CLEAN + "// old,9", "row 4.*comment"),
        (CLEAN + "Checked by the design office", "row 4.*remark"),
        (CLEAN + "Checked by the design office,,,", "row 4.*remark"),
        (CLEAN + "Approved by:,Ana,2024-05-01", "row 4.*remark"),
        (CLEAN + "\nAll loads include the hook,,,", "row 5.*remark"),
        (CLEAN.replace("beta", "Second series of tests\nbeta"), "row 3.*remark"),
        (CLEAN.replace("beta", "name,x [mm],load_N,run_out\nbeta"), "row 3.*repeats the header"),
        ("load,5 kN\n" + CLEAN, "row 1.*above the header"),
        (SAME["aligned"] + "\nChecked by the office", "row 5.*remark"),
    ],
)
def test_a_line_that_is_no_row_is_skipped_and_said_so(read, content, notice):
    with pytest.warns(UserWarning, match=notice):
        assert read(content) == EXPECTED


def test_a_row_of_numbers_can_be_commented_out(read):
    with pytest.warns(UserWarning, match="row 3.*comment"):
        assert read("x_mm\n1\n#2\n3", {"x": "mm"}) == {"x": [1, 3]}


def test_a_row_may_have_only_a_name(read):
    with pytest.warns(UserWarning, match="row 2: 'as drawn' has only a name") as caught:
        names = read("name,x_mm\nas drawn\nb,2\nplain,", COLUMNS, optional=COLUMNS)["name"]
    assert names == ["as drawn", "b", "plain"]
    assert "plain" not in str(caught[0].message)


@pytest.mark.parametrize("content", ["name,x_mm\na,1\nworst;9", "name,x_mm\na,1\nworst\t9", "name;x_mm\na;1\nworst,9"])
def test_a_row_with_another_separator_does_not_become_a_name(read, content):
    with pytest.raises(InputError, match=r"row 3.*separator"):
        read(content, COLUMNS, optional=COLUMNS)


def test_a_rig_closes_the_gaps_between_wide_numbers(read):
    content = "time [s]   x [mm]   y [mm]\n1.000 -1200.500  3.000"
    assert read(content, {"x": "mm"}, ignore_others=True) == {"x": [-1200.5]}


def test_a_format_may_show_inches_as_a_sign(read_book):
    assert read_book(put("B2", 2, r"0.0\""))["x"][0] == 50.8


@pytest.mark.parametrize(
    ("name", "code"),
    [
        *((name, "cp1251") for name in ["Ст3", "40Х", "Сталь 45", "09Г2С"]),
        *((name, "mac_roman") for name in ["Muñoz", "José", "María", "León", "Müller", "Köln", "Perú", "20 °C"]),
        *[("Muñoz", "cp850"), ("Träger", "cp850"), ("Mały", "cp1250"), ("鋼材", "shift_jis")],
    ],
)
def test_another_code_page_is_refused(read, name, code):
    with pytest.raises(InputError, match="row 2: the encoding is unclear"):
        read(f"name\n{name}".encode(code), {"name": str})


def test_western_text_is_read_in_windows_1252(read):
    names = [
        "Muñoz",
        "Größe",
        "ação",
        "Ø20 × 3",
        "20 °C ± 2",
        "5 µm",
        "N·m",
        "mm²",
        "Ana’s “bar” – 2",
        "à côté",
        "cœur",
    ]
    assert read("\n".join(["name", *names]).encode("cp1252"), {"name": str}) == {"name": names}


@pytest.mark.parametrize("name", ["AISI\u00a0316L", "aisi  316l", "AISI-316L", "AISI316L\u200b"])
def test_a_material_replaces_the_bundled_one_however_it_is_spaced(tmp_path, name):
    (tmp_path / "own.csv").write_text(f"name,yield_strength [MPa]\n{name},99", encoding="utf-8")
    assert read_materials(tmp_path / "own.csv")["AISI 316L"]["yield_strength"].m == 99


@pytest.mark.parametrize(
    ("content", "advice", "mended"),
    [
        ("name,x_mm\na,1\n\nname,x_m\nb,0.002", "under one header", "name,x_mm\na,1\nb,0.002 m"),
        ("name,x_mm\na,1\nb;2", "header's separator", "name,x_mm\na,1\nb,2"),
        ("name,x_mm\na,1\nb,2\n#old,9", "start it with '# '", "name,x_mm\na,1\nb,2\n# old,9"),
        ("name,x_mm\na,1\nb,2\nJ. Smith", "start it with '# '", "name,x_mm\na,1\nb,2\n# J. Smith"),
        ("name,x_mm\na,1\nthe worst case", "fill in one of its cells", "name,x_mm\na,1\nthe worst case,2"),
        ("name,x_mm,x [m]\na,1,1\nb,2,2", "remove one", "name,x_mm\na,1\nb,2"),
    ],
)
def test_advice_on_a_table_leads_to_the_right_rows(read, content, advice, mended):
    with warnings.catch_warnings(action="error"), pytest.raises((InputError, UserWarning), match=advice):
        read(content, COLUMNS, optional=COLUMNS)
    with warnings.catch_warnings(action="ignore"):
        assert read(mended, COLUMNS, optional=COLUMNS)["x"] == [1, 2]
