"""What the commands make of a table file."""

import csv
import json
from pathlib import Path

import pytest

from calclib.runs.cli.arguments import parser, read_parameters
from calclib.sheet import InputError


def written(text):
    Path("table.csv").write_text(text, encoding="utf-8")
    return "table.csv"


def summary():
    return list(csv.DictReader(Path("reports/bar.summary.csv").read_text(encoding="utf-8-sig").splitlines()))


def test_a_batch_keeps_notes_and_names_what_it_skips(bar, command):
    table = written("case,force [kN],notes\nlight,1,=as built\n# old,9\nbad,x,see Ana\nChecked by the design office\n")
    _, _, errors = command("batch", bar, table)
    assert [(row["case"], row["notes"]) for row in summary()] == [("light", "'=as built"), ("bad", "see Ana")]
    assert "row 3: '# old, 9' is skipped" in errors
    assert "row 5: 'Checked by the design office' is skipped" in errors


def test_a_list_down_the_page_is_one_case(bar, command):
    _, output, _ = command("batch", bar, written("Parameter;Value;Unit\nforce;1,5;kN\nends;welded;-\n"), "--json")
    (case,) = json.loads(output)
    assert case["results"]["bar.stress"]["value"] == pytest.approx(100)
    status, _, errors = command("batch", bar, written("parameter,value,unit\nwidth,20,mm\nforse,1,kN\n"))
    assert status == 2
    assert "row 3: unknown parameter 'forse [kN]'; did you mean force" in errors


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("parameter,value,unit,notes\nforce,5,kN,new\nhole,1/2 in,mm\nwidth,,mm", {"force": "5 kN", "hole": "1/2 in"}),
        ("name;value\nforce [N];1.500\nhole;2,5 mm", {"force": "1500 N", "hole": "2,5 mm"}),
        ("parameter;value;unit\nforce;1.500;N", "row 2.*ambiguous"),
        ("parameter,value,unit\nforce,1,5,kN", "row 2.*quotation marks"),
        ("parameter,value,unit\nutilisation,0,5", "row 2.*quotation marks"),
        ("parameter,value\nforce,1 kN\nforce,2 kN", "set twice"),
        ("force [kN],hole [mm]\n1,2", "needs the header"),
    ],
)
def test_a_list_down_the_page_is_a_parameters_file(tmp_path, monkeypatch, text, expected):
    monkeypatch.chdir(tmp_path)
    options = parser().parse_args(["run", "bar", "-f", written(text)])
    if isinstance(expected, str):
        with pytest.raises(InputError, match=expected):
            read_parameters(options)
    else:
        assert read_parameters(options) == expected


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("id,expected,unit,rel_tol [%]\nbar.stress,60,MPa,1", 1),
        ("id,expected,unit,rel_tol\nbar.stress,66.2,MPa,1%", 0),
        ("id,expected,unit,rel_tol\nbar.stress,60,MPa,1", 2),
        ("id,expected [MPa]\nbar.stress,66.7", 0),
        ("id,expected [ksi],unit\nbar.stress,66.7,MPa", 2),
    ],
)
def test_an_audit_reads_the_units_of_its_columns(bar, command, text, status):
    assert command("audit", bar, "--expected", written(text))[0] == status
