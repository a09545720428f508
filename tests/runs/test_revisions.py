"""calclib diff, and run --since."""

import json
import re
import zipfile
from pathlib import Path

import pypdf
import pytest

import calclib
from calclib.runs.printing import comparison_text
from calclib.views.diff.comparison import compare

SHEET = """
typed = dict(mass="100 kg", weight="auto", area="10 mm**2", span="1 m", heat="20 degC", steel="S235")
sheet = calclib.Sheet("Hook", typed)
with sheet.part("hook") as p:
    m, A, L = p.input("mass", "m", "kg"), p.input("area", "A", "mm**2"), p.input("span", "L", "m")
    p.input("heat", "T", "degC")
    F = p.input("weight", "F", "N", follows=m * calclib.const("10 m/s**2"))
    S = p.listed("strength", "S", p.designation("steel", standards.MATERIALS), "yield_strength", "MPa", size=L / 100)
    k = p.interpolate("k", "k", L, ["0 m", "2 m"], [1, 1.2])
    p.check("stress", "s", k * F / A, "MPa", at_most=S)
    p.check("reach", "r", L - calclib.const("100 mm"), "mm", at_most="2 m")
    p.require(L > calclib.const("1 mm"), "it must have a span")
    p.load_case("test", weight=1.25 * F)
"""


def record(*edits, **parameters):
    from calclib import standards

    source, namespace = SHEET, {"calclib": calclib, "standards": standards}
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert old in source
        source = source.replace(old, new)
    exec(source, namespace)
    return json.loads(json.dumps(namespace["sheet"].evaluate(**parameters).to_json()))


@pytest.fixture(scope="module")
def first():
    return record()


def moved(found):
    return {check["id"]: check["because"] for check in found["checks"] if check["moved"]}


def test_a_value_that_follows_its_rule_has_only_the_digits_that_show_its_change(first):
    assert "1235 N (auto)" in comparison_text(compare(first, record(mass="123.456789 kg")), "A", unmoved=False)
    assert "1000.01 N (auto)" in comparison_text(compare(first, record(mass="100.001234 kg")), "A", unmoved=False)


def test_the_same_values_in_other_units_and_symbols_are_no_change(first):
    edits = ['"100 mm"', '"10 cm"', 'at_most="2 m"', 'at_most="2000 mm"', '"MPa", at', '"ksi", at', '"s", k', '"t", k']
    edits += ['"T", "degC"', '"T", "K"', '["0 m", "2 m"]', '["0 mm", "2000 mm"]', '"A", "mm**2"', '"A", "in**2"']
    assert compare(first, record(*edits, mass="0.1 t", heat="68 degF", revision="B"))["alike"]


@pytest.mark.parametrize(
    ("edits", "parameters", "kind", "because"),
    [
        ([], {"mass": "101 kg"}, "inputs", {"hook.stress": ["mass"]}),
        ([], {"weight": "900 N"}, "inputs", {"hook.stress": ["weight"]}),
        ([], {"weight": "1000 N"}, "inputs", {}),
        ([], {"heat": "21 degC"}, "inputs", {}),
        ([], {"steel": "S355"}, "inputs", {"hook.stress": ["steel"]}),
        ([], {"span": "1.1 m"}, "inputs", {"hook.stress": ["span"], "hook.reach": ["span"]}),
        (["10 m/s", "9.81 m/s"], {}, "formulas", {"hook.stress": ["weight.rule"]}),
        (["[1, 1.2]", "[1, 1.3]"], {}, "formulas", {"hook.stress": ["hook.k"]}),
        (["L - calclib", "L + calclib"], {}, "formulas", {"hook.reach": ["hook.reach"]}),
        (["k * F / A", "k * F / A * L / calclib.const('1 m')"], {}, "formulas", {}),
        (['at_most="2 m"', 'below="2 m"'], {}, "limits", {"hook.reach": ["limit of hook.reach"]}),
        (["1.25 *", "1.5 *"], {}, "load_cases", {"hook.stress": ["load case test"]}),
        (['p.load_case("test", weight=1.25 * F)', ""], {}, "removed", {"hook.stress": ["load case test"]}),
        (['"1 mm"', '"2 mm"'], {}, "conditions", {}),
    ],
)
def test_a_check_that_moved_names_the_changes_that_reach_it(first, edits, parameters, kind, because):
    found = compare(first, record(*edits, **parameters))
    assert not found["alike"] and found[kind] and not found["unexplained"]
    assert moved(found) == because


def test_changed_verdicts_come_first_and_formulas_stand_old_beside_new(first):
    found = compare(first, record("L - calclib", "3 * L - calclib", '"stress", "s"', '"tension", "s"'))
    lines = [" ".join(line.split()) for line in comparison_text(found, "A", unmoved=True).splitlines()]
    assert lines[0] == "Since A, the verdict has changed from PASS to FAIL."
    assert lines[3] == "hook.reach 45 % PASS 145 % FAIL its formula"
    assert "hook.reach span - [100 mm] 3 * span - [100 mm]" in lines
    assert lines[-5:] == ["Added Kind", "hook.tension check", "", "Removed Kind", "hook.stress check"]


def test_a_check_that_becomes_a_caution_has_a_changed_verdict(first):
    found = compare(first, record('at_most="2 m"', 'at_most="2 m", caution=True'))
    assert moved(found) == {"hook.reach": []} and found["checks"][0]["verdict_changed"] and not found["alike"]


def test_a_value_that_moves_for_no_recorded_reason_is_a_change(first):
    step = 'p.numeric("By hand", lambda span: {} * span, [L], dict(c=("c", "m")))\n    p.require('
    found = compare(*(record("p.require(", step.format(factor)) for factor in (1, 2)))
    assert [entry["id"] for entry in found["unexplained"]] == ["hook.c"] and not found["alike"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "cannot read"),
        ("load: 2 kN", "neither a results file"),
        ("[1, 2]", "not the results file of one design"),
        ('{"format": 2}', "format 2"),
        ('{"format": 1, "basis": "", "passed": true, "inputs": {"a": {"value": "1"}}}', 'its "inputs"'),
    ],
)
def test_a_bad_file_is_named(bar, command, text, message):
    if text:
        Path("old.json").write_text(text, encoding="utf-8")
    for arguments in (["diff", "old.json", bar], ["run", bar, "--since", "old.json"]):
        status, out, err = command(*arguments)
        assert (status, out) == (2, "") and message in err


def test_a_revision_made_in_the_notebook_is_in_the_note_and_its_margin(bar, command):
    Path("reports").mkdir()
    Path("reports/bar.json").write_text(json.dumps(calclib.load(bar).evaluate().to_json()), encoding="utf-8")
    assert command("diff", "reports/bar.json", bar)[0] == 0
    bar.write_bytes(bar.read_bytes().replace(b"200 MPa", b"50 MPa").replace(b"200 GPa", b"210 GPa"))
    status, out, _ = command("diff", "reports/bar.json", bar, "--json")
    assert status == 1 and moved(json.loads(out))["bar.safety"] == ["strength"]

    status, out, _ = command("run", bar, "--since", "reports/bar.json", "--format", "html,pdf,docx", "--units", "us")
    assert status == 0 and "from PASS to FAIL" in out and "200 MPa" in out
    html = Path("reports/bar.html").read_text(encoding="utf-8")
    marked = re.findall(r'class="revised"[^>]*>(.)</span>.*?<code>(.*?)</code>', html, re.DOTALL)
    assert marked == [("Δ", "strength"), ("•", "bar.safety"), ("Δ", "bar.stretch"), ("Δ", "bar.strain")]
    assert re.search(r"<td[^>]*>Bar: safety\s+<code>bar.safety</code>", html)
    word = zipfile.ZipFile("reports/bar.docx").read("word/document.xml").decode()
    pdf = "".join(page.extract_text() for page in pypdf.PdfReader("reports/bar.pdf").pages)
    for text in (html, word, pdf):
        assert "Changes in this revision" in text and "default value" not in text and text.count("Δ") == 4

    # An executed copy stands for its run, though the files that it read are not beside it.
    assert command("diff", "reports/bar.ipynb", "reports/bar.json")[0] == 0
