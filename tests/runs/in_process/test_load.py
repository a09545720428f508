"""`calclib.load` gives each notebook its own files and modules, and leaves the caller's process as it was."""

import builtins
import importlib
import io
import os
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import matplotlib
import nbformat
import pytest
from IPython import get_ipython

import calclib
from calclib.files.style import FOLDER

PATIENCE = 60  # seconds, after which a thread that hangs fails its test
SHEET = """import calclib
from calclib import const
sheet = calclib.Sheet("Rod", globals())
with sheet.part("rod") as p:
    p.step("own", "a", const(f"{own} N"), "N")
    p.step("named", "b", const(p.file("table").read_text() + " N"), "N")
"""
PART = "class Part:\n    pull = {}\n"


@pytest.fixture(autouse=True)
def caller(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    yield
    for name in ("parts", "lib", "lib.parts"):
        sys.modules.pop(name, None)


@pytest.fixture
def meeting(monkeypatch):
    """A notebook that runs `import meeting; meeting.pause()` waits there until the test lets it go on."""
    reached, go_on = threading.Event(), threading.Event()

    def pause():
        reached.set()
        assert go_on.wait(PATIENCE)

    monkeypatch.setitem(sys.modules, "meeting", SimpleNamespace(pause=pause))
    yield SimpleNamespace(reached=lambda: reached.wait(PATIENCE), go_on=go_on.set)
    go_on.set()


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(str(text), encoding="utf-8")


def notebook(folder, code):
    """A notebook whose `code` sets `own`, and that reads one more number from the file that a parameter names."""
    cells = [nbformat.v4.new_code_cell(source) for source in ('table = "table.txt"', code, SHEET)]
    cells[0].metadata.tags = ["parameters"]
    write(f"{folder}/table.txt", 1)
    write(f"{folder}/rod.ipynb", nbformat.writes(nbformat.v4.new_notebook(cells=cells)))
    return f"{folder}/rod.ipynb"


def numbers(sheet, **parameters):
    return [value.magnitude for value in sheet.evaluate(**parameters).values()]


def own(path):
    return numbers(calclib.load(path))[0]


def state():
    streams, backend = (sys.stdin, sys.stdout, sys.stderr), matplotlib.rcParams._get("backend")
    return streams, Path.cwd(), [*sys.path], sys.modules["__main__"], dict(vars(builtins)), backend, get_ipython()


def test_two_threads_each_get_their_own_files(meeting):
    code = "import meeting\nmeeting.pause()\nown = open('own.txt').read()"
    first, second = notebook("a", code), notebook("b", code)
    for name, number in {"a/own.txt": 2, "b/own.txt": 3, "given.txt": 4, "a/given.txt": 5, "other.txt": 6}.items():
        write(name, number)
    built = calclib.load(notebook("c", "own = open('table.txt').read()"))
    before = state()
    with ThreadPoolExecutor(3) as pool:
        a = pool.submit(calclib.load, first)
        assert meeting.reached()
        b = pool.submit(calclib.load, second, table="given.txt")
        rebuilt = pool.submit(numbers, built, table="other.txt")
        meeting.go_on()
    assert [numbers(a.result()), numbers(b.result()), rebuilt.result()] == [[2, 1], [3, 4], [1, 6]]
    assert state() == before


def test_another_thread_prints_and_reads_while_a_notebook_cannot(meeting, capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO("first\nsecond\n"))
    path = notebook("a", "import meeting, sys\nprint('unseen')\nown = 1 + len(sys.stdin.read())\nmeeting.pause()")
    with ThreadPoolExecutor(1) as pool:
        loading = pool.submit(own, path)
        assert meeting.reached()
        kept = sys.stdout
        try:
            print(input(), *sys.stdin, end="")
        finally:
            meeting.go_on()
        assert loading.result() == 1
        pool.submit(print, "later", file=kept).result()
    assert capsys.readouterr().out == "first second\nlater\n"


@pytest.mark.parametrize("error", [ZeroDivisionError, SystemExit, KeyboardInterrupt])
def test_all_is_restored_after_an_error_and_another_thread_can_load(error):
    code = "import io, os, sys\nos.chdir('..')\nsys.path.append('lib')\nsys.stdout = io.StringIO()\nimport parts\n"
    write("a/parts.py", "")
    path, before = notebook("a", f"{code}raise {error.__name__}"), state()
    with pytest.raises(error):
        calclib.load(path)
    assert state() == before and "parts" not in sys.modules
    assert ThreadPoolExecutor(1).submit(own, notebook("b", "own = 2")).result(PATIENCE) == 2


def test_a_notebook_loads_another_which_keeps_its_own_modules_and_style(monkeypatch):
    notebook("outer/inner", "from parts import Part\nown = Part.pull")
    code = """import calclib, parts
inner = calclib.load("inner/rod.ipynb", table="given.txt")
assert inner.graph.units == "us"
import parts
own = parts.Part.pull + sum(value.m for value in inner.evaluate().values()) + int(open("given.txt").read())"""
    write("outer/parts.py", PART.format(1000))
    write("outer/inner/parts.py", PART.format(200))
    write("outer/inner/calclib.toml", 'units = "us"')
    write("outer/given.txt", 3)
    monkeypatch.setenv(FOLDER, str(Path("outer").resolve()))  # as in the kernel of `calclib run`
    assert own(notebook("outer", code)) == 1206 and FOLDER in os.environ


@pytest.mark.parametrize("folder", ["a", "elsewhere"])
@pytest.mark.parametrize("loaded_first", [False, True])
def test_the_callers_objects_still_pickle(folder, loaded_first, monkeypatch):
    path = notebook("a", "from parts import Part\nown = Part.pull")
    write(f"{folder}/parts.py", PART.format(2))
    monkeypatch.syspath_prepend(Path(folder).resolve())
    if loaded_first:
        calclib.load(path)
    part = importlib.import_module("parts").Part()
    assert [own(path), own(notebook("b", "own = 3")), own(path)] == [2, 3, 2]
    assert type(pickle.loads(pickle.dumps(part))) is type(part)


@pytest.mark.parametrize(
    ("code", "file", "package"),
    [
        ("import parts", "parts.py", False),
        ("from lib import parts", "lib/parts.py", True),
        ("from lib import parts", "lib/parts.py", False),
    ],
)
def test_a_notebook_gets_its_current_module_and_the_caller_keeps_a_namesake(code, file, package, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    for folder in ("a", "b"):
        notebook(folder, f"{code}\nown = parts.Part.pull")
        if package:
            write(f"{folder}/lib/__init__.py", "")
    write(f"a/{file}", PART.format(9))
    monkeypatch.syspath_prepend(Path("a").resolve())
    name = file.removesuffix(".py").replace("/", ".")
    callers = importlib.import_module(name)
    for folder, pull in [("a", 2), ("b", 3), ("a", 4), ("a", 5)]:
        write(f"{folder}/{file}", PART.format(pull))
        assert own(f"{folder}/rod.ipynb") == pull
    assert sys.modules[name] is callers and callers.Part.pull == 9


def test_a_folder_that_one_notebook_adds_to_the_path_does_not_serve_the_next():
    for folder, pull in [("a", 2), ("b", 3)]:
        write(f"{folder}/lib/parts.py", PART.format(pull))
        assert own(notebook(folder, "import sys\nsys.path.append('lib')\nimport parts\nown = parts.Part.pull")) == pull
    with pytest.raises(ModuleNotFoundError):
        calclib.load(notebook("c", "import parts"))


def test_a_function_of_the_notebook_may_import_its_module_when_it_is_called_later():
    write("a/parts.py", PART.format(2))
    path = notebook("a", "def pull():\n    from parts import Part\n    return Part.pull\nown = pull()")
    assert calclib.load(path).graph.parameters.namespace["pull"]() == 2
