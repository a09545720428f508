"""One notebook has one verdict, however it is run, and no parameter is ignored."""

import builtins
import json
import os
import stat
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import nbformat
import numpy as np
import pytest
import sympy as sp
from IPython import get_ipython

import calclib
from calclib import InputError, SheetError, jupyter
from calclib.files.atomic import reserved, staged
from calclib.files.paths import bundled
from calclib.runs.in_process.cells import code_cells, needed
from calclib.runs.in_process.load import device_names

PARAMETERS = 'load = "2 kN"\narea = "20 mm**2"\ncount = 1\nmaterial = "SAE 1040"\nstrength = "380 MPa"'
SHEET = """import calclib
sheet = calclib.Sheet("Rod", globals())
with sheet.part("rod") as p:
    F, A, S = p.input("load", "F", "N"), p.input("area", "A", "mm**2"), p.input("strength", "S", "MPa")
    z = p.input("count", "z", integer=True)
    p.material("material", "SAE 1040", yield_strength=S)
    p.check("stress", "s", F / A / z, "MPa", at_most=S)
"""


@pytest.fixture
def rod(tmp_path, monkeypatch):
    """Writes a notebook: the parameters, these cells, the sheet, and those `below`. A cell may be (source, tag)."""
    monkeypatch.chdir(tmp_path)

    def write(*between, below=(), parameters=PARAMETERS, folder="."):
        cells = [(parameters, "parameters"), *between, SHEET, *below]
        cells = [(cell,) if isinstance(cell, str) else cell for cell in cells]
        notebook = nbformat.v4.new_notebook(
            cells=[nbformat.v4.new_code_cell(source, metadata={"tags": tags}) for source, *tags in cells]
        )
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
        path = tmp_path / folder / "rod.ipynb"
        path.parent.mkdir(exist_ok=True)
        nbformat.write(notebook, path)
        return path

    return write


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def stress(path, **parameters):
    return calclib.load(path, **parameters).evaluate()["rod.stress"].magnitude


def papermill(*arguments):
    return subprocess.run([sys.executable, "-m", "papermill", *map(str, arguments)], capture_output=True, text=True)


def test_magics_count_alike_under_run_batch_load_and_audit(rod, command, monkeypatch):
    write("loads.py", 'load = "9 kN"')
    write("desktop.py", "from matplotlib.backends.backend_agg import FigureCanvas\ndef show(): raise OSError('window')")
    monkeypatch.setenv("MPLBACKEND", "module://desktop")
    cells = ["%run loads.py", '%%script false --no-raise-error\nload = "1 N"', ('area = "1 m**2"', "skip-execution")]
    cells += ['%%time\nif True:\n    %env ROD=1\n    area = "10 mm**2"', "%autosave 60"]
    monkeypatch.setenv("ROD", "0")
    path = rod(*cells, below=["import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()"])
    assert stress(path) == pytest.approx(900)
    write("rod.expected.csv", "id,expected,unit\nrod.stress,900.0,MPa")
    assert command("audit", path)[0] == 0
    ran = json.loads(command("run", path, "--format", "none", "--json")[1])
    batch = [sys.executable, "-m", "calclib", "batch", path, write("cases.csv", "case\na"), "--json"]
    (row,) = json.loads(subprocess.run(batch, capture_output=True, check=True).stdout)
    assert row == {"case": "a", "row": 2} | ran and not ran["passed"]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("%run broken.py", "ZeroDivisionError"),
        ("%nonsense", "UsageError"),
        ("%%script false\nx", "CalledProcessError"),
        ("input()", "EOFError"),
        ("raise SystemExit", "SystemExit"),
    ],
)
def test_what_stops_papermill_stops_a_load(rod, command, cell, cause):
    write("broken.py", "1 / 0")
    status, _, err = command("params", rod(cell))
    assert status == 2 and f"rod.ipynb, code cell 2: {cause}" in err


def test_a_load_leaves_the_caller_as_it_was(rod, capsys):
    import matplotlib.pyplot as plt

    def state():
        shell = get_ipython(), hasattr(builtins, "display"), hasattr(sys, "ps1")
        return shell, sys.modules["__main__"], sys.stdin, [*sys.path], plt.get_backend(), plt.get_fignums()

    plt.switch_backend("svg")
    before = state()
    calclib.load(rod("%matplotlib inline\nimport matplotlib.pyplot as plt\ndisplay(plt.figure())\nplt.show()\n1"))
    assert state() == before and capsys.readouterr() == ("", "")
    assert type(plt.figure().canvas).__name__ == "FigureCanvasSVG"
    plt.close()
    plt.switch_backend("agg")


@pytest.mark.parametrize(
    "cells",
    [
        [('load = "9 kN"', "explore")],
        [('%%time\nload = "9 kN"', "explore")],
        [("%run loads.py", "explore")],
        ["k = [2]", ("n = 7", "explore"), ("k.append(n)", "explore"), 'load = f"{sum(k)} kN"'],
        [('with sheet.part("more") as p:\n    p.check("pull", "P", F, "N", at_most="1 N")', "explore")],
        ['def more():\n with sheet.part("m") as p: p.check("f", "P", F, "N", at_most="1 N")', ("more()", "explore")],
        [('s = [sheet][0]\nwith s.part("more") as p: p.check("pull", "P", F, "N", at_most="1 N")', "explore")],
        ["s = sheet\nfrom calclib.elements import key", ('key(s, "k", diameter="20 mm", torque="9 kN*m")', "explore")],
        [("""exec('with sheet.part("more") as p: p.check("pull", "P", F, "N", at_most="1 N")')""", "explore")],
    ],
)
def test_an_exploring_cell_that_changes_the_sheet_is_not_skipped(rod, cells):
    write("loads.py", 'load = "9 kN"')
    assert not calclib.load(rod(below=[("1 / 0", "explore"), *cells])).evaluate().passed


@pytest.mark.parametrize("device", device_names())
def test_the_devices_studies_are_skipped(device):
    assert not [c for c in needed(code_cells(bundled("notebooks") / f"{device}.ipynb"), ())[0] if "explore" in c.tags]


def test_a_block_that_comes_twice_is_refused_as_in_jupyterlab(rod):
    again = 'with sheet.part("more") as p:\n    p.check("pull", "P", F, "N", at_most="{}")'
    with pytest.raises(SheetError, match="already defined"):
        calclib.load(rod(below=[again.format("1 N"), again.format("1 MN")]))


def test_a_column_that_the_notebooks_own_code_reads_is_followed(rod, command):
    path = rod('print(load)\narea = f"{20 / int(count)**2} mm**2"')
    assert calclib.load(path).graph.parameters.namespace.read == {"count"}
    rows = json.loads(command("batch", path, write("cases.csv", "count,load [kN]\n1,2\n4,2\n4,1"), "--json")[1])
    assert [row["results"]["rod.stress"]["value"] for row in rows] == pytest.approx([100, 400, 200])
    assert stress(path, count=4) == pytest.approx(400)


def test_a_cell_below_the_parameters_hides_none(rod, command):
    path = rod('ROWS = ["left"]', ('spare = "1 mm"\ncount = 1', "parameters"))
    status, _, err = command("run", path, "-p", "laod", "8 kN", "--format", "none")
    assert status == 2 and "Did you mean load?" in err
    given = ["-p", "material", "AISI 431", "-p", "strength", "380 MPa", "-p", "count", "2"]
    ran = json.loads(command("run", path, *given, "--format", "none", "--json")[1])
    assert (ran["checks"][0]["value"], ran["checks"][0]["limit"]) == pytest.approx((50, 380))

    # The executed copy keeps what it was given.
    again = command("run", "reports/rod.ipynb", "-p", "load", "4 kN", "--out", "again", "--format", "none", "--json")
    assert json.loads(again[1])["checks"][0]["value"] == pytest.approx(stress("reports/rod.ipynb", load="4 kN")) == 100


def test_bare_papermill_takes_its_paths_and_ignores_no_parameter(rod):
    path = rod(
        'ROWS = ["left"]',
        below=["assert not sheet.evaluate().warnings\nsheet.verdict()", 'load = "1 N"', "sheet.verdict()"],
    )
    done = papermill(path, "out.ipynb", "--inject-paths", "-p", "load", "9 kN")
    assert done.returncode and "A cell assigns to load" in done.stderr
    first = nbformat.read("out.ipynb", 4).cells[-4].outputs[0].data["text/markdown"]
    assert "FAIL" in first.upper() and "450" in first


INJECTED = '# Parameters\npull = "8 kN"\n'


@pytest.mark.parametrize(
    ("history", "injected"),
    [
        ([PARAMETERS, 'ROWS = ["left"]'], []),
        ([PARAMETERS, INJECTED, 'ROWS = ["left"]', 'gap = "1 mm"'], ["pull"]),
        (["import os\n" + PARAMETERS, INJECTED], ["pull"]),
        (["import os\ng = 9.81", "# Parameters\n" + PARAMETERS, "n = 3"], []),
        (["import os", "# Parameters\n" + PARAMETERS, INJECTED], ["pull"]),
        (["# Parameters\n" + PARAMETERS, 'load = "3 kN"'], []),
        (['g = "9.81 m/s**2"', "# Parameters\n" + PARAMETERS], []),
        ([PARAMETERS + '\ngone = "1 mm"', PARAMETERS], []),
        (['# Parameters\nload = "8 kN"\n', "import os", PARAMETERS], ["load"]),
    ],
)
def test_the_parameters_cell_is_found_without_its_tag(history, injected, monkeypatch):
    monkeypatch.setattr(jupyter, "unattended", lambda: True)
    namespace = {"In": ["", *history, "sheet = ..."]}
    exec("\n".join(history), namespace)
    context = jupyter.context_of(namespace)
    assert (context.defaults, [*context.injected]) == (jupyter.assignments(PARAMETERS), injected)


def test_an_editor_tells_papermills_cell_from_the_authors_run_again():
    own = "# Parameters\n" + PARAMETERS
    for history, injected in [([own, "sheet.verdict()", own], []), ([own, "# Parameters\ncount = 2"], ["count"])]:
        namespace = {"In": ["", *history, "sheet = ..."], **jupyter.assignments("\n".join(history))}
        context = jupyter.context_of(namespace)
        assert (context.defaults, [*context.injected]) == (jupyter.assignments(PARAMETERS), injected)


def test_bare_papermill_refuses_a_slip_at_once_and_lets_an_elements_name_wait(monkeypatch):
    monkeypatch.setattr(jupyter, "unattended", lambda: True)

    def context(line):
        namespace = {"In": ["", PARAMETERS + '\ndrum_a_at = "1 m"', f"# Parameters\n{line}\n", "sheet = ..."]}
        exec("\n".join(namespace["In"]), namespace)
        return jupyter.context_of(namespace)

    assert context('drum_b_at = "2 m"').injected == {"drum_b_at": "2 m"}
    with pytest.raises(InputError, match="Did you mean load"):
        context('laod = "8 kN"')


def typed_rod(**typed):
    namespace = jupyter.assignments(PARAMETERS) | typed
    exec(SHEET, namespace)
    return namespace["sheet"], namespace


@pytest.mark.parametrize("two", [np.int64(2), np.float32(2), np.array(2), Fraction(2), Decimal(2), np.str_("2")])
def test_a_number_of_any_type_is_taken(two):
    sheet, namespace = typed_rod()
    namespace["count"] = two
    for each in (sheet, typed_rod(count=two)[0], typed_rod(count=sp.Integer(2))[0]):
        assert each.evaluate()["rod.stress"].magnitude == pytest.approx(50)


@pytest.mark.parametrize("name", ["count", "materials_file", "basis"])
@pytest.mark.parametrize("value", [{2}, np.arange(3), b"2", 2j, object()])
def test_a_type_that_cannot_be_is_refused(name, value):
    sheet, namespace = typed_rod()
    namespace[name] = value
    for attempt in (sheet.evaluate, sheet.evaluate, lambda: typed_rod(**{name: value})):
        with pytest.raises(InputError, match=f"{name} cannot be of the type"):
            attempt()


def test_paths_and_dates_are_taken_and_a_name_may_be_put_to_another_use(rod):
    write("mine.csv", "name,yield_strength [MPa]\nMine,50")
    typed = 'from pathlib import Path\nfrom datetime import date\nmaterials_file = Path("mine.csv")\nlog = "mine.csv"\n'
    typed += "revision = date(2026, 1, 2)\n" + PARAMETERS
    below = ['with sheet.part("log") as p:\n    log = p.file("log")\nload, area = F, range(3)']
    results = calclib.load(rod(parameters=typed, below=below), material="Mine").evaluate()
    assert (results.checks[0].limit, results.design.texts["revision"]) == (50, "2026-01-02")
    assert results.warnings == ["A cell assigns a value of the type range to area, which keeps its earlier value."]


def test_a_failed_block_whose_cell_is_gone_says_to_run_all_cells():
    sheet, _ = typed_rod()
    with pytest.raises(ZeroDivisionError), sheet.part("more"):
        _ = 1 / 0
    with pytest.raises(SheetError, match="run all cells"):
        sheet.evaluate()


def test_rules_designations_and_inputs_with_no_line_are_parameters_everywhere(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    source = """import calclib
from calclib import standards
sheet = calclib.Sheet("Hook", globals())
with sheet.part("hook") as p:
    m = p.argument("mass", "m", "100 kg", "kg")
    F = p.argument("pull", "F", None, "N", assumed=m * calclib.const("10 m/s**2"))
    A = p.listed("area", "A", p.designated("size", "M12", standards.THREADS), "stress_area", "mm**2")
    p.check("stress", "s", F / A, "MPa", at_most="100 MPa")
"""
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)]), "hook.ipynb")
    listed = " ".join(command("params", "hook")[1].split())
    assert "hook_pull auto above 0 N, or auto" in listed and "hook_size M12 a designation" in listed

    table = write("cases.csv", "hook_pull [kN],hook_mass,hook_size\nAuto,200 kg,m8\n,200 kg,\n,auto,\n,,M13x9q")
    status, out, _ = command(
        "batch", "hook", table, "-p", "hook_pull", "5 kN", "--json", "--reports", "--format", "none"
    )
    follows, typed, no_rule, no_size = json.loads(out)
    assert status == 2 and "follows no rule" in no_rule["error"] and "hook_size" in no_size["error"]
    assert follows["results"]["hook.stress"]["value"] == pytest.approx(2000 / 36.6, rel=1e-3)
    assert (follows["auto"], typed["auto"], typed["inputs"]["hook_pull"]["value"]) == (["hook_pull"], [], 5000)
    assert json.loads(Path("reports/hook.cases/row_2/hook.json").read_bytes()) | {"row": 2} == follows
    with pytest.raises(InputError, match="tag the one that sets m"):
        calclib.load("hook", m="1 kg")


def test_a_module_is_read_as_it_is_now_and_from_the_notebooks_own_folder(rod):
    first, second = (rod("import loads\nload = loads.PULL", folder=folder) for folder in "ab")
    found = []
    for path, pull in [(first, 2), (second, 4), (first, 6), (first, 8)]:
        write(path.with_name("loads.py"), f'PULL = "{pull} kN"')
        found.append(stress(path))
    assert found == pytest.approx([100, 200, 300, 400])


def test_the_note_and_a_resumed_batch_notice_the_users_own_code(rod, command):
    Path("lib").mkdir()
    write("lib/shapes.py", "# first")
    write("set up.py", "# first")
    path = rod('%run "set up.py"', below=[("from lib import shapes", "explore")])
    arguments = ["batch", path, write("cases.csv", "case\na"), "--reports"]

    def digests():
        assert command(*arguments)[0] == 0
        note = Path("reports/rod.cases/a/rod.html")
        text = note.read_text(encoding="utf-8")
        assert "lib/shapes.py" in text and "set up.py" in text
        return text.partition("Digest of its code")[2].partition("</code>")[0], note.stat().st_mtime_ns

    first = digests()
    assert digests() == first
    write("lib/shapes.py", "# second")
    assert digests()[0] != first[0]


def test_a_second_batch_into_one_folder_is_refused(rod, command):
    with reserved(Path("reports/rod.cases")), staged(Path("reports/rod.cases/a")) as scratch:
        status, _, err = command("batch", rod(), write("cases.csv", "case\na"), "--reports")
        assert status == 2 and "another calclib is writing" in err and scratch.exists()
    with reserved(Path("reports/rod.cases")), pytest.raises(InputError), reserved(Path("reports/rod.cases")):
        pass


@pytest.mark.skipif(os.name != "posix", reason="reads POSIX rights")
def test_files_are_made_under_the_folders_own_rights(tmp_path):
    (tmp_path / "plain").mkdir()
    with staged(tmp_path) as scratch:
        assert stat.S_IMODE(scratch.stat().st_mode) == stat.S_IMODE((tmp_path / "plain").stat().st_mode)


@pytest.mark.parametrize(("name", "value"), [("SERVER_SOFTWARE", "voila/0.5.8"), ("VOILA_KERNEL_ID", "1")])
def test_voila_gets_live_sliders(rod, monkeypatch, name, value):
    panel = calclib.load(rod()).sliders()
    monkeypatch.setenv(name, value)
    assert "application/vnd.jupyter.widget-view+json" in panel._repr_mimebundle_()[0]
