"""Work of any size, for `scaling`. Each function prepares its files in a folder, and gives a call or a command."""

import json
import sys
from collections.abc import Callable
from itertools import count
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_notebook, new_output

import calclib
from calclib import elements
from calclib.views.excel import write_workbook
from calclib.views.notebook.blocks import block_markdown
from calclib.views.report.front import front_matter

Work = Callable[[], object]

_START = """\
import calclib

sheet = calclib.Sheet("Scaling", globals())
with sheet.part("start") as p:
    x = a = p.input("length", "a", "mm")
"""
_END = 'with sheet.part("end") as p:\n    p.check("length", "x", x, "mm", at_most="1000 m")\nsheet.verdict()'
_ITERATION = """\
with sheet.table("pass", rows=[f"r{{n}}" for n in range({rows})]) as t:
    before = t.previous("before", "x_0", "after", a, "mm")
    change = t.step("change", "d", (2 * a - before) / 100, "mm")
    after = t.step("after", "x_1", before + change, "mm")
x = after.max()
"""
_MATERIAL = """\
with sheet.part("steel") as p:
    S = p.input("strength", "S", "MPa", default="200 MPa")
    p.material("steel", "S235", yield_strength=S)
"""
_WRITE_PDF = """\
import json, sys
from calclib.views.report import write_report
write_report(*json.load(open(sys.argv[1], encoding="utf-8")), "pdf", sys.argv[1] + ".pdf")
"""
_serial = count()


def _notebook(folder: Path, cells: list[str], parameters: str = "") -> Path:
    first = new_code_cell(f'length = "1 mm"\n{parameters}', metadata={"tags": ["parameters"]})
    notebook = new_notebook(cells=[first, *map(new_code_cell, [_START, *cells, _END])])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
    path = folder / f"notebook_{next(_serial)}.ipynb"
    nbformat.write(notebook, path)
    return path


def _chain(steps: int, in_a_block: int) -> list[str]:
    """Blocks of steps, each step made from the one before. Every tenth block has an input and a check of its own."""
    blocks = []
    for number, start in enumerate(range(0, steps, in_a_block)):
        lines = [f'x = p.step("s{n}", "x_{{{n}}}", x + a / 2, "mm")' for n in range(start, start + in_a_block)]
        if number % 10 == 0:
            lines += [f'p.check("fits", "c", x, "mm", at_most=p.input("room_{number}", "r", "m", default="900 m"))']
        blocks.append("\n    ".join([f'with sheet.part("b{number}") as p:', *lines]))
    return blocks


def _loading(path: Path) -> Work:
    return lambda: calclib.load(path).evaluate().passed


def one_block(folder: Path, steps: int) -> Work:
    return _loading(_notebook(folder, _chain(steps, steps)))


def many_blocks(folder: Path, steps: int) -> Work:
    return _loading(_notebook(folder, ["\n".join(_chain(steps, 3))]))


def many_cells(folder: Path, steps: int) -> Work:
    return _loading(_notebook(folder, _chain(steps, 3)))


def iterated_table(folder: Path, rows: int) -> list[str]:
    path = _notebook(folder, [_ITERATION.format(rows=rows)])
    return [sys.executable, "-m", "calclib", "run", str(path), "--format", "none", "--out", str(folder / path.stem)]


def materials(folder: Path, rows: int) -> Work:
    table = "name,yield_strength [MPa],density [kg/m^3]\n" + "".join(f"alloy {n},{300 + n},7850\n" for n in range(rows))
    path = _notebook(folder, [_MATERIAL], 'steel = "S235"')

    def work() -> None:
        file = folder / f"materials_{next(_serial)}.csv"  # one that has not been read yet
        file.write_text(table, encoding="utf-8")
        results = calclib.load(path, materials_file=str(file)).evaluate(steel=f"alloy {rows - 1}")
        assert results.si("strength") == (299 + rows) * 1e6

    return work


def workbook(folder: Path, steps: int) -> Work:
    sheet = calclib.load(_notebook(folder, [*_chain(steps // 2, 3), _ITERATION.format(rows=steps // 6)]))
    return lambda: write_workbook(sheet, sheet.evaluate(), folder / "workbook.xlsx")


def pdf(folder: Path, steps: int) -> list[str]:
    path = _notebook(folder, _chain(steps, 10))
    sheet = calclib.load(path)
    results = sheet.evaluate()
    shown = [{"text/markdown": block_markdown(block, results)} for block in sheet.graph.blocks]
    executed = new_notebook(cells=[new_code_cell(outputs=[new_output("display_data", each)]) for each in shown])
    summary = results.to_json() | {"front_matter": front_matter(sheet, results)}
    path.with_suffix(".json").write_text(json.dumps([executed, summary]), encoding="utf-8")
    return [sys.executable, "-c", _WRITE_PDF, str(path.with_suffix(".json"))]


def _shaft(segments: int, loads: int) -> bool:
    sheet = calclib.Sheet("Shaft", {})
    with elements.shaft(sheet, "s", material="42CrMo4", speed="720 rpm") as s:
        for n in range(segments):
            s.segment(length=f"{600 / segments} mm", diameter=f"{50 + 5 * (n % 2)} mm")
        s.support("a", at="1 mm")
        s.support("b", at="599 mm")
        for n in range(loads):
            s.load(f"wheel_{n}", at=f"{577 * (n + 1) / (loads + 1)} mm", y="-300 N", z="100 N", mass="1 kg")
    return sheet.evaluate().passed


def shaft_segments(folder: Path, segments: int) -> Work:
    return lambda: _shaft(segments, 2)


def shaft_loads(folder: Path, loads: int) -> Work:
    return lambda: _shaft(3, loads)


def bolted_joints(folder: Path, joints: int) -> Work:
    def work() -> bool:
        sheet = calclib.Sheet("Joints", {})
        for n in range(joints):
            elements.bolted_joint(sheet, f"j{n}", size="M12", grade="8.8", count=4, grip="30 mm", axial="20 kN")
        return sheet.evaluate().passed

    return work
