"""Files as release 0.2.0 wrote and read them: elements, a user's own rows and materials, and a calclib.toml.

release_0_2/winch.json.gz is what that release wrote for `calclib run winch.ipynb -f heavy.yaml`, compressed, and
winch.summary.csv what it wrote for `calclib batch winch.ipynb cases.csv`. Never renew them.
"""

import csv
import gzip
import json
from pathlib import Path

import pytest

from calclib.__main__ import main
from calclib.views.diff.formulas import same_formula
from tests.promises.test_release_0_1 import assert_holds

KEPT = Path(__file__).parent / "release_0_2"
NOTEBOOK = str(KEPT / "winch.ipynb")


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    path = tmp_path_factory.mktemp("stored") / "winch.json"
    path.write_bytes(gzip.decompress((KEPT / "winch.json.gz").read_bytes()))
    return path


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    out = tmp_path_factory.mktemp("today")
    assert main(["run", NOTEBOOK, "-f", str(KEPT / "heavy.yaml"), "--out", str(out), "--format", "html"]) == 0
    return out / "winch.json"


def test_the_notebook_and_the_parameters_file_give_the_same_results_file(stored, today):
    new, old = json.loads(today.read_bytes()), json.loads(stored.read_bytes())
    # That release recorded the arguments of And, Or, Max and Min in sympy's order.
    for key in ("formulas", "limits", "conditions"):
        for name, entry in old.pop(key).items():
            assert same_formula(entry["formula"], new[key][name]["formula"]), name
            assert sorted(entry.get("reads", ())) == sorted(new[key][name].get("reads", ())), name
    assert_holds(new, old)


def test_diff_finds_no_change(stored, today, capsys):
    assert main(["diff", str(stored), str(today)]) == 0
    assert "Nothing in the calculation has changed" in capsys.readouterr().out


def test_the_house_style_and_the_own_rows_reach_the_note(today):
    note = today.with_suffix(".html").read_text(encoding="utf-8")
    style = ["Talleres Muñoz", "size: letter", '<html lang="es">', "CUMPLE", "ksi", "B. Ortega", "C-041"]
    assert [text for text in [*style, "works catalogue", "certificate 1234"] if text not in note] == []


def test_the_case_table_gives_the_same_summary(tmp_path):
    def rows(folder):
        with (folder / "winch.summary.csv").open(encoding="utf-8-sig", newline="") as file:
            return [{k: float(v) if v[:1].isdigit() else v for k, v in row.items()} for row in csv.DictReader(file)]

    assert main(["batch", NOTEBOOK, str(KEPT / "cases.csv"), "--out", str(tmp_path)]) == 0
    assert_holds(rows(tmp_path), rows(KEPT))


def test_the_results_file_is_compared_with_a_notebook_of_today(stored, capsys):
    assert main(["diff", str(stored), NOTEBOOK, "--json"]) == 1
    found = json.loads(capsys.readouterr().out)
    assert found["formulas_recorded"] == {"old": True, "new": True} and not found["unexplained"]
    assert {entry["name"] for entry in found["inputs"]} >= {"pull", "bearing", "drum_length_1"}
    life = next(check for check in found["checks"] if check["id"] == "sheave.rating_life")
    assert set(life["because"]) == {"pull", "bearing"}
