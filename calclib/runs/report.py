"""`calclib.report`: the reports of a sheet, from a cell of its own notebook or from a script."""

import html
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from calclib.calculation_sheet import Sheet
from calclib.files.atomic import staged
from calclib.jupyter import assignments
from calclib.runs.cli.arguments import read_formats
from calclib.runs.in_process.cells import code_cells
from calclib.runs.in_process.load import find_notebook
from calclib.sheet.errors import InputError
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.parameters import BUILT_IN, read_input, typed_text
from calclib.views.notebook import kernel


def report(
    sheet: Sheet,
    formats: str | Iterable[str] = "html,pdf",
    out: str | Path = "reports",
    *,
    notebook: str | Path | None = None,
) -> None:
    """Write the reports of `sheet` at its current parameters, as `calclib run` would from the saved notebook.

    It does nothing while `load`, `run`, papermill or nbval executes the notebook, so the call can stay in a cell.

    Args:
        sheet: the notebook's sheet, or one from `calclib.load`.
        formats: any of html, pdf, docx and xlsx.
        out: the folder to write in.
        notebook: the notebook's path, where the editor does not tell it.
    """
    formats, parameters = read_formats(formats), sheet.graph.parameters
    if parameters.following and (parameters.context.headless or kernel.unattended()):
        return
    from calclib.runs.kernel.run import Request, output_names, refuse_overwriting, write_run

    source = _saved_notebook(sheet.graph, notebook)
    live = sheet.evaluate().to_json()
    refuse_overwriting(source, Path(out))
    with staged(Path(out)) as scratch:
        saved = write_run(source, _unsaved(sheet.graph, source), scratch, Request(formats)).summary
        if not _same(saved, live):
            raise InputError(f"{source.name} as saved gives other results than this sheet: run all cells, and save it.")
    if kernel.request():
        _announce("Wrote " + ", ".join(str(Path(out, name)) for name in output_names(source, formats)))


def _saved_notebook(graph: Graph, named: str | Path | None) -> Path:
    context = graph.parameters.context
    path = named or graph.parameters.namespace.get("__vsc_ipynb_file__") or context.folder / f"{context.device}.ipynb"
    try:
        return find_notebook(Path(path))
    except InputError:
        raise InputError(f'There is no notebook {path}: save it, or name it with notebook="NAME.ipynb".') from None


def _unsaved(graph: Graph, source: Path) -> dict[str, str]:
    """The parameters that differ from the saved parameters cell."""
    saved = {n: v for cell in code_cells(source) if cell.sets_parameters for n, v in assignments(cell.source).items()}
    changed = {}
    for name, value in graph.parameters.typed.items():
        # A value that the cell computes reads as None, and the run computes it again.
        stored = saved.get(name, BUILT_IN.get(name))
        if name in graph.parameters.context.injected or (stored is not None and str(value) != str(stored)):
            node = graph.inputs.get(name)
            changed[name] = (
                typed_text(node, read_input(node, value)) if node and not isinstance(value, str) else str(value)
            )
    return changed


def _same(saved: dict[str, Any], live: dict[str, Any]) -> bool:
    def numbers(summary: dict[str, Any]) -> dict[str, float]:
        values = {name: entry["value"] for name, entry in (summary["inputs"] | summary["results"]).items()}
        values |= {f"limit of {check['id']}": check["limit"] for check in summary["checks"]}
        return {name: value for name, value in values.items() if value is not None}

    ours, theirs = numbers(saved), numbers(live)
    return ours.keys() == theirs.keys() and all(math.isclose(ours[n], theirs[n], abs_tol=1e-9) for n in ours)


def _announce(text: str) -> None:
    import ipywidgets
    from IPython.display import display

    # As a widget alone, which nbval ignores: under nbval this cell shows nothing.
    view = {"model_id": ipywidgets.HTML(html.escape(text)).model_id, "version_major": 2, "version_minor": 0}
    display({"application/vnd.jupyter.widget-view+json": view}, raw=True)
