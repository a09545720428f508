"""Execute committed notebooks in place, keeping nothing that differs from run to run or machine to machine.

Usage: python tools/execute_notebooks.py [NAME | PATH]...      (all of them, by default)
"""

import re
import sys
from pathlib import Path
from typing import Any

import nbformat

from calclib.files.atomic import write_text
from calclib.runs.in_process.cells import edition
from calclib.runs.kernel.execute import execute
from calclib.sheet import InputError, SheetError

ROOT = Path(__file__).resolve().parents[1]
WIDGET = "application/vnd.jupyter.widget-view+json"
MACHINE_PATH = re.compile(
    "|".join(re.escape(str(folder)) + r"[/\\]" for folder in (Path(sys.prefix), ROOT, Path.home()))
    + r"|\S*ipykernel_\d+[/\\]"
)


def portable(output: Any) -> Any:
    if "text" in output:
        output.text = MACHINE_PATH.sub("", output.text)
    data = output.get("data", {})
    # It names a widget of a kernel that is gone; the other forms of the output stay.
    data.pop(WIDGET, None)
    for form in data:
        if form.startswith("text/"):
            data[form] = MACHINE_PATH.sub("", data[form])
    return output


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    executed = execute(notebook, path, {}, progress=sys.stderr.isatty())
    for cell, result in zip(notebook.cells, executed.cells, strict=True):
        for key in ("execution", "papermill"):
            cell.metadata.pop(key, None)
        if cell.cell_type == "code":
            cell.execution_count = result.execution_count
            cell.outputs = [portable(output) for output in result.outputs]
    for key in ("papermill", "widgets"):
        notebook.metadata.pop(key, None)
    notebook.metadata.kernelspec = executed.metadata.kernelspec
    notebook.metadata.language_info = {"name": "python"}
    notebook.metadata.calclib_edition = edition(notebook)
    write_text(path, nbformat.writes(notebook) + "\n")


def main(names: list[str]) -> None:
    paths = [Path(name) if name.endswith(".ipynb") else ROOT / "notebooks" / f"{name}.ipynb" for name in names]
    for path in paths or sorted([*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("docs/*.ipynb")]):
        try:
            refresh(path)
        except (InputError, SheetError, OSError) as error:
            sys.exit(f"{path.name} is unchanged: {error}")
        print(f"{path.name}: {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main(sys.argv[1:])
