"""The commands, each a whole process with its start-up: a run, a batch, and all the reports."""

import csv
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import nbformat

import calclib
from benchmarks import timing
from benchmarks.timing import DEVICE, HEADLINE, Row, side_by_side, typed_designs
from calclib.runs.cli.arguments import FORMATS
from calclib.runs.in_process.load import device_names

_CASES = 10_000
_IMPORTS = "import ipywidgets, matplotlib.figure, numpy, pint, sympy"


def _python(folder: Path, *arguments: str) -> None:
    subprocess.run([sys.executable, "-m", *arguments], cwd=folder, check=True, capture_output=True)


def reports() -> Iterator[Row]:
    """Once each, since both take long enough to be steady."""
    with tempfile.TemporaryDirectory() as name:
        run = partial(_python, Path(name), "calclib", "run", "--format", ",".join(FORMATS))
        start = timing.clock()
        for device in device_names():
            run(device, "--out", "apart")
        middle = timing.clock()
        run("--all", "--out", "together")
        end = timing.clock()
        for file in (f"{device}.json" for device in device_names()):
            assert Path(name, "apart", file).read_bytes() == Path(name, "together", file).read_bytes()
    yield Row("`calclib run --all`, four formats", end - middle, "one device after another", middle - start, 0.65)


def commands() -> Iterator[Row]:
    sheet = calclib.load(DEVICE)
    designs = typed_designs(sheet, HEADLINE, _CASES)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        python = partial(_python, folder)
        bare = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(_IMPORTS)])
        bare.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
        nbformat.write(bare, folder / "bare.ipynb")
        with (folder / "cases.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, HEADLINE)
            writer.writeheader()
            writer.writerows(designs)
        # A new folder each round, so that nothing is carried on from the last.
        run, papermill, batch = side_by_side(
            3,
            lambda n: python("calclib", "run", DEVICE, "--format", "none", "--out", f"run{n}"),
            lambda n: python("papermill", "bare.ipynb", f"bare{n}.ipynb"),
            lambda n: python("calclib", "batch", DEVICE, "cases.csv", "--out", f"batch{n}"),
        )
        results = json.loads((folder / "run1" / f"{DEVICE}.json").read_text(encoding="utf-8"))["results"]
        assert results == sheet.evaluate().to_json()["results"]
        summary = (folder / "batch1" / f"{DEVICE}.summary.csv").read_text(encoding="utf-8-sig")
        assert len(summary.splitlines()) == 1 + _CASES
    yield Row("`calclib run`, notebook and JSON", run, "papermill, imports only", papermill, 1.5)
    yield Row(f"`calclib batch`, 10 000 rows of {len(HEADLINE)} inputs", batch, "`calclib run`", run, 2)
