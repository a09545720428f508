"""Files as release 0.1.0 wrote and read them. Each must open, and give its numbers, in every later release.

release_0_1/bracket.json is what that release wrote for `calclib run bracket.ipynb -f heavy.yaml`, and
bracket.summary.csv what it wrote for `calclib batch bracket.ipynb cases.csv`. Never renew them.
"""

import csv
import json
from pathlib import Path

import pytest

from calclib.__main__ import main

KEPT = Path(__file__).parent / "release_0_1"
NOTEBOOK, RESULTS = str(KEPT / "bracket.ipynb"), str(KEPT / "bracket.json")


def assert_holds(new, old, where=""):
    """All that the old one has is there. Keys may have been gained."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert_holds(new[key], value, f"{where}.{key}")
    elif isinstance(old, list):
        for each, earlier in zip(new, old, strict=True):
            assert_holds(each, earlier, where)
    else:
        assert new == (pytest.approx(old, rel=1e-9) if isinstance(old, float) else old), where


def test_the_notebook_and_the_parameters_file_give_the_same_results_file(tmp_path, capsys):
    assert main(["run", NOTEBOOK, "-f", str(KEPT / "heavy.yaml"), "--out", str(tmp_path), "--format", "none"]) == 0
    assert_holds(json.loads((tmp_path / "bracket.json").read_bytes()), json.loads(Path(RESULTS).read_bytes()))
    assert main(["diff", RESULTS, str(tmp_path / "bracket.json")]) == 0
    assert "formulas were not recorded" in capsys.readouterr().out


def test_the_case_table_gives_the_same_summary(tmp_path):
    def rows(folder):
        with (folder / "bracket.summary.csv").open(encoding="utf-8-sig", newline="") as file:
            return [{k: float(v) if v[:1].isdigit() else v for k, v in row.items()} for row in csv.DictReader(file)]

    assert main(["batch", NOTEBOOK, str(KEPT / "cases.csv"), "--out", str(tmp_path)]) == 0
    assert_holds(rows(tmp_path), rows(KEPT))


def test_the_results_file_is_compared_with_a_notebook_of_today(capsys):
    assert main(["diff", RESULTS, NOTEBOOK, "--json"]) == 1
    found = json.loads(capsys.readouterr().out)
    assert found["formulas_recorded"] == {"old": False, "new": True} and not found["unexplained"]
    assert {entry["name"] for entry in found["inputs"]} >= {"load", "arm_thickness", "material"}
    assert all("load" in check["because"] for check in found["checks"])
