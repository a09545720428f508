"""The commands that need no kernel."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import calclib
from calclib.files.paths import bundled
from calclib.runs.cli.arguments import parser, read_parameters
from calclib.runs.in_process.cells import edition
from calclib.runs.in_process.load import device_names


def test_list_names_the_devices_without_heavy_imports():
    done = subprocess.run([sys.executable, "-X", "importtime", "-m", "calclib", "list"], capture_output=True, text=True)
    assert [line.split()[0] for line in done.stdout.splitlines()] == device_names()
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "argparse" in imported
    assert not imported & {"sympy", "pint", "numpy", "matplotlib", "nbformat"}


def test_params_shows_default_range_and_meaning(bar, command):
    status, out, _ = command("params", bar)
    lines = [" ".join(line.split()) for line in out.splitlines()]
    assert status == 0
    assert {"force 2 kN above 0 N Pull (given)", "ends pinned a choice Ends (pinned, welded)"} <= set(lines)


def test_new_copies_the_template_and_overwrites_nothing(bar, command):
    assert command("new", "bracket")[0] == 0
    path = Path("bracket.ipynb")
    assert path.read_bytes() == (bundled("notebooks") / "template.ipynb").read_bytes()
    path.write_bytes(b"mine")
    status, _, err = command("new", "bracket.ipynb")
    assert (status, path.read_bytes()) == (2, b"mine") and "exists already" in err


def test_lab_copies_the_devices_that_are_missing(bar, command, monkeypatch):
    from jupyterlab.labapp import LabApp

    launches = []
    monkeypatch.setenv("JUPYTER_PREFER_ENV_PATH", "0")
    monkeypatch.setattr(LabApp, "launch_instance", lambda arguments: launches.append((Path.cwd().name, arguments)))
    mine = Path("work", f"{device_names()[0]}.ipynb").resolve()
    mine.parent.mkdir()
    mine.write_bytes(b"mine")
    assert command("lab", "--folder", "work", "--port", "8899")[0] == 0
    assert sorted(path.stem for path in mine.parent.iterdir()) == device_names()
    assert mine.read_bytes() == b"mine"
    assert [(folder, arguments[-2:]) for folder, arguments in launches] == [("work", ["--port", "8899"])]


def test_lab_tells_of_an_older_copy_but_not_of_an_edited_one(bar, command, monkeypatch):
    monkeypatch.setenv("JUPYTER_PREFER_ENV_PATH", "0")
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", lambda arguments: None)
    edited, older = (Path(f"{name}.ipynb") for name in device_names()[:2])
    notebook = json.loads((bundled("notebooks") / edited).read_bytes())
    notebook["metadata"]["calclib_edition"] = edition(notebook)
    notebook["cells"].pop()
    edited.write_text(json.dumps(notebook), encoding="utf-8")
    older.write_bytes(bar.read_bytes())
    assert [line.split()[1] for line in command("lab")[2].splitlines() if "older version" in line] == [older.name]
    assert older.read_bytes() == bar.read_bytes()


def test_the_version(command):
    assert command("--version")[:2] == (0, f"calclib {calclib.__version__}\n")


def test_a_bundled_parameters_file_is_found_unless_the_user_has_one(tmp_path, monkeypatch):
    monkeypatch.setattr("calclib.runs.cli.arguments.data_file", lambda name: tmp_path / "data" / name)
    monkeypatch.chdir(tmp_path)
    for folder, force in [("data/designs", "1 N"), ("designs", "2 N")]:
        Path(folder).mkdir(parents=True)
        Path(folder, "bar.yaml").write_text(f"force: {force}", encoding="utf-8")
        assert read_parameters(parser().parse_args(["run", "bar", "-f", "designs/bar.yaml"])) == {"force": force}


def test_parameters_stay_as_typed_and_the_command_line_wins(tmp_path):
    (tmp_path / "p.yaml").write_text("revision: 1.10\nauthor: no\nforce: 1 kN\nhole: 1,5 mm\n", encoding="utf-16")
    arguments = ["run", "x", "-f", str(tmp_path / "p.yaml"), "-p", "force", "-5kN", "--basis", "published"]
    expected = {"revision": "1.10", "author": "no", "force": "-5kN", "hole": "1,5 mm", "basis": "published"}
    assert read_parameters(parser().parse_args(arguments)) == expected


def test_parameters_may_be_json(tmp_path):
    typed = {"author": "𠮷田", "force": "1 kN"}
    (tmp_path / "p.json").write_text(json.dumps(typed, indent="\t"), encoding="utf-8")
    assert read_parameters(parser().parse_args(["run", "x", "-f", str(tmp_path / "p.json")])) == typed


@pytest.mark.parametrize(
    ("arguments", "file", "message"),
    [
        (["run"], "", "give --all"),
        (["run", "absent"], "", "neither a bundled device nor a notebook"),
        (["run", "BAR", "--format", "pfd"], "", "Did you mean pdf"),
        (["run", "BAR", "-p", "force", "8", "--json", "kN"], "", "in quotes"),
        (["run", "BAR", "-p", "force", "1 N", "-p", "force", "2 N"], "", "set twice"),
        (["run", "BAR", "-p", "import os; x", "1"], "", "not a parameter's name"),
        (["run", "BAR", "--timeout", "0"], "", "above 0"),
        (["run", "BAR", "-f", "file.ipynb"], "force: [1, 2]", "line 1: a parameter takes one value"),
        (["run", "BAR", "-f", "file.ipynb"], "force = 8 kN", "a line for each parameter"),
        (["run", "BAR", "-f", "file.ipynb"], "a: b: c", "not YAML or JSON"),
        (["run", "BAR", "--out", "file.ipynb"], "", "it is a file"),
        (["run", "file.ipynb"], "[1]", "not a readable notebook"),
        (["run", "file.ipynb", "--out", "."], '"papermill"', "would overwrite"),
        (["batch", "BAR", "file.ipynb"], "case,froce [N]\na,1", "did you mean force [N]"),
        (["batch", "BAR", "file.ipynb", "--format", "pdf"], "", "needs --reports"),
        (["batch", "BAR", "reports/bar.summary.csv"], "", "would overwrite"),
        (["audit", "BAR"], "", "bar.expected.csv"),
        (["audit", "--expected", "file.ipynb"], "", "name that device"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(bar, command, arguments, file, message):
    Path("file.ipynb").write_text(file, encoding="utf-8")
    status, out, err = command(*(bar if argument == "BAR" else argument for argument in arguments))
    assert (status, out) == (2, "")
    assert message in err


def test_a_run_does_not_overwrite_an_edited_copy(bar, command):
    Path("bar.ipynb").write_bytes(bar.read_bytes())
    status, _, err = command("run", bar, "--out", ".")
    assert status == 2 and "would overwrite" in err


@pytest.mark.parametrize(("cell", "cause"), [("1 / 0", "ZeroDivisionError"), ("def", "SyntaxError")])
def test_a_mistake_in_a_cell_is_named_without_a_traceback(write_bar, command, cell, cause):
    status, _, err = command("params", write_bar(cell))
    assert status == 2 and f"bar.ipynb, code cell 3: {cause}" in err


def test_audit_compares_with_the_table_beside_the_notebook(bar, command):
    bar.with_suffix(".expected.csv").write_text("id,expected,unit\nbar.stress,66.7,MPa\n", encoding="utf-8")
    status, out, _ = command("audit", bar)
    assert status == 0 and "1 value compared: no difference." in out

    Path("other.csv").write_text("id,expected,unit\nbar.stress,70.0,MPa\nbar.safety,3.0,\n", encoding="utf-8")
    status, out, _ = command("audit", bar, "--expected", "other.csv")
    assert status == 1 and "bar.stress: the corrected basis gives 66.6667, not 70.0" in out
    record = json.loads(command("audit", bar, "--expected", "other.csv", "--json")[1])
    assert (record["passed"], record["compared"], record["differences"]) == (False, 2, 1)
