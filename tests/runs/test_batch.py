import csv
import json
import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import openpyxl
import psutil
import pytest

import calclib
from calclib.runs.batch.case_reports import folder_names
from calclib.runs.batch.cases import Case
from calclib.runs.kernel.run import Run

NAMES = ["../x", "=1+1", "<b>", '#read("x")', "<r>&</r>", "Señal", "same", "same", "SAME", "nul", "..", "same-2"]
# Under papermill the case with an offset waits for as long as the file `hold` is there.
HOLD = """import os, pathlib, time
pathlib.Path(f"{os.getpid()}.pid").touch()
while offset != "0 mm" and os.path.exists("hold"):
    pathlib.Path("holding").touch()
    time.sleep(0.05)
"""


def write_cases(rows, path="cases.csv"):
    with Path(path).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def summary():
    with Path("reports/bar.summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def rounded(text):
    return json.loads(text, parse_float=lambda digits: float(f"{float(digits):.10g}"))


def test_each_row_equals_the_same_design_evaluated_alone(bar, command):
    pick = random.Random(1).choice
    options = {
        "force": ["", "1.1 kN", "900 lbf", "9 kN"],
        "hole": ["", "3 mm", "11 mm", "13 mm"],
        "offset": ["", "", "-2 mm", "15 mm", "25 mm"],
        "utilisation": ["", "0.8"],
        "ends": ["", "welded"],
        "basis": ["", "published"],
        "project": ["", "Rig 7"],
    }
    designs = [{name: pick(values) for name, values in options.items()} for _ in range(60)]
    table = write_cases([["case", *options], *([f"c{n}", *design.values()] for n, design in enumerate(designs))])
    status, out, _ = command("batch", bar, table, "--json", "-p", "strength", "250 MPa")

    sheet = calclib.load(bar, strength="250 MPa")
    assert status == 0
    for n, (design, record, row) in enumerate(zip(designs, rounded(out), summary(), strict=True)):
        results = sheet.evaluate(**{name: value for name, value in design.items() if value})
        assert record == {"case": f"c{n}", "row": n + 2} | rounded(json.dumps(results.to_json()))
        assert row["verdict"] == ("pass" if results.passed else "fail")
        assert (row["tightest_check"], row["warnings"]) == (results.checks[0].id, " ".join(results.warnings))
        assert row["reason"] == results.checks[0].reason
        assert float(row["bar.safety"]) == pytest.approx(results["bar.safety"].magnitude)


def test_bad_rows_are_named_and_the_others_run(bar, command):
    rows = [["a", "1"], ["b", "-1"], ["c", "", "3"], ["d", "", "30 mm"], ["e", "", "", "glued"], ["f", "9"]]
    rows += [["g", "", "", "", "absent.csv"], ["h", "1", "", "", "", "5"]]
    status, out, err = command(
        "batch", bar, write_cases([["case", "Force [kN]", "hole", "ends", "lengths"], *rows]), "--json"
    )
    errors = {record["case"]: record["error"] for record in json.loads(out) if "error" in record}
    assert status == 2 and all(error in err for error in errors.values())
    assert [row["verdict"] for row in summary()] == ["pass", *["error"] * 4, "fail", "error", "error"]
    assert "row 3, column Force [kN]: force = -1000 N is out of range" in errors["b"]
    assert "row 4, column hole: hole needs a unit" in errors["c"]
    assert "row 5: Impossible design: the hole must fit" in errors["d"]
    assert "row 6, column ends: ends = 'glued' is not one of" in errors["e"]
    assert "row 8: lengths = 'absent.csv': there is no such file" in errors["g"]
    assert "row 9: 6 cells" in errors["h"]


def test_strict_fails_on_a_failed_check_and_files_are_found_beside_the_table(bar, command):
    Path("job").mkdir()
    Path("job/long.csv").write_text("length [m]\n1\n", encoding="utf-8")
    table = write_cases([["lengths"], ["long.csv"]], "job/cases.csv")
    assert [command("batch", bar, table, *strict)[0] for strict in ([], ["--strict"])] == [0, 1]
    (row,) = summary()
    assert (row["case"], float(row["bar.stretch [mm]"])) == ("row 2", pytest.approx(1 / 3))


def test_names_stay_text_in_the_summaries(bar, command):
    assert command("batch", bar, write_cases([["case"], *([name] for name in NAMES)]))[0] == 0
    assert [row["case"] for row in summary()] == [name.replace("=", "'=") for name in NAMES]
    cells = openpyxl.load_workbook("reports/bar.summary.xlsx").active["A"][1:]
    assert [(cell.value.strip(), cell.data_type) for cell in cells] == [(name, "s") for name in NAMES]


def test_folder_names_are_safe_and_distinct():
    accented = "Se_al" if sys.getfilesystemencoding() == "ascii" else "Señal"
    expected = ["x", "1_1", "b", "read_x", "r_r", accented, "same", "same-2", "SAME-3", "nul-2", "case", "same-2-2"]
    assert folder_names([Case(name, 0) for name in NAMES]) == expected


def test_a_cell_that_hangs_while_the_sheet_loads_is_ended(write_bar):
    bar = write_bar("import time; time.sleep(600)")
    arguments = ["batch", bar, write_cases([["case"], ["a"]]), "--timeout", "0.001"]
    done = subprocess.run([sys.executable, "-m", "calclib", *arguments], capture_output=True, text=True, timeout=120)
    assert done.returncode == 2 and "ran for more than 0.001 s" in done.stderr


def eventually(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def any_alive(folder):
    def alive(pid):
        try:
            return pid != os.getpid() and psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return any(alive(int(path.stem)) for path in folder.glob("*.pid"))


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
def test_a_stopped_batch_leaves_no_kernel_and_carries_on(write_bar, command):
    bar = write_bar(HOLD)
    hold, holding = bar.with_name("hold"), bar.with_name("holding")
    table = write_cases([["case", "offset [mm]"], ["quick", ""], ["slow", "1"]])
    arguments = ["batch", bar, table, "--reports", "--format", "none"]
    quick, slow = (Path("reports/bar.cases", name, "bar.json") for name in ("quick", "slow"))

    hold.touch()
    for stop, status in [(signal.SIGTERM, 130), (signal.SIGKILL, -9)]:
        holding.unlink(missing_ok=True)
        with subprocess.Popen([sys.executable, "-m", "calclib", *arguments], stderr=subprocess.PIPE) as batch:
            try:
                eventually(holding.exists)
            finally:
                batch.send_signal(stop)
            assert b"Traceback" not in batch.communicate()[1] and batch.returncode == status
        eventually(lambda: not any_alive(bar.parent))
    assert quick.exists() and not slow.exists()

    hold.unlink()
    finished = quick.stat().st_mtime_ns
    assert command(*arguments, "--jobs", "2")[0] == 0
    assert quick.stat().st_mtime_ns == finished
    assert json.loads(slow.read_bytes())["inputs"]["offset"]["value"] == 1
    assert sorted(path.name for path in slow.parent.iterdir()) == [".finished", "bar.ipynb", "bar.json"]
    assert [row["folder"] for row in summary()] == ["bar.cases/quick", "bar.cases/slow"]


def test_a_case_runs_again_only_when_something_that_it_reads_has_changed(bar, command, monkeypatch):
    ran = []

    def write_run(source, parameters, folder, request, case):
        ran.append(case)
        for name in ("bar.ipynb", "bar.json"):
            (folder / name).touch()
        return Run({"passed": calclib.load(source, **parameters).evaluate().passed}, {})

    def rerun(force="1"):
        ran.clear()
        table = write_cases([["case", "force [kN]"], ["a", force], ["b", "2"]])
        assert command("batch", bar, table, "--reports", "--format", "none")[0] == 0
        return "".join(ran)

    monkeypatch.setattr("calclib.runs.batch.case_reports.write_run", write_run)
    assert [rerun(), rerun(), rerun("3"), rerun()] == ["ab", "", "a", "a"]
    Path("reports/bar.cases/b/bar.json").unlink()
    assert rerun() == "b"
    bar.write_bytes(bar.read_bytes().replace(b"# Tie bar", b"# Tie rod"))
    assert rerun() == "ab"
    bar.with_name("lengths.csv").write_text("length [mm]\n200\n100\n", encoding="utf-8")
    assert rerun() == "ab"


def test_a_kernel_that_hangs_is_ended_and_its_row_reported(write_bar, command, monkeypatch):
    bar = write_bar("import os, time\nif 'CALCLIB_DEVICE' in os.environ:\n    time.sleep(600)")
    # Only the kernel is under test: this process's own load could be slower than so short a limit.
    monkeypatch.setattr("calclib.runs.cli.commands.watched", lambda work, timeout: work())
    status, _, err = command("batch", bar, write_cases([["case"], ["a"]]), "--reports", "--timeout", "1")
    assert status == 2 and "row 2: bar.ipynb: a cell ran for more than 1 s" in err
    assert not [child for child in psutil.Process().children() if "ipykernel_launcher" in child.cmdline()]
