"""What a sheet learns from the Jupyter kernel that it runs in: papermill's parameters, and which cell is running."""

import ast
import contextlib
import json
import os
import re
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from calclib.sheet.graph.cells import Cells
from calclib.sheet.graph.parameters import BUILT_IN, Context, refuse_unknown
from calclib.views.notebook import kernel
from calclib.views.notebook.kernel import unattended

CONTEXT = "__calclib_context__"  # the name under which `load` hands a notebook its context
_PAPERMILL_HEAD = "# Parameters\n"
_PAPERMILL_PATHS = ("PAPERMILL_INPUT_PATH", "PAPERMILL_OUTPUT_PATH")


def assignments(source: str) -> dict[str, Any]:
    """The names that a cell assigns, with each value that is a literal; None for the others."""
    found: dict[str, Any] = {}

    def assign(target: Any, value: Any) -> None:
        if isinstance(target, ast.Name):
            found[target.id] = None
            with contextlib.suppress(ValueError, TypeError):
                found[target.id] = ast.literal_eval(value)
        elif isinstance(target, ast.Tuple):
            values = getattr(value, "elts", ())
            for index, each in enumerate(target.elts):
                assign(each, values[index] if len(values) == len(target.elts) else None)

    with contextlib.suppress(SyntaxError):
        for statement in ast.parse(source).body:
            if isinstance(statement, ast.Assign | ast.AnnAssign) and statement.value:
                for target in statement.targets if isinstance(statement, ast.Assign) else [statement.target]:
                    assign(target, statement.value)
    return found


def without_paths(values: Mapping[str, Any]) -> dict[str, Any]:
    """Without what `papermill --inject-paths` adds, which is meant for the notebook and not for the sheet."""
    return {name: value for name, value in values.items() if name not in _PAPERMILL_PATHS}


def context_of(namespace: Mapping[str, Any]) -> Context:
    """The context of a notebook that is making its sheet now."""
    if CONTEXT in namespace:
        return namespace[CONTEXT]
    notebook = Path(os.environ.get("JPY_SESSION_NAME") or str(namespace.get(_PAPERMILL_PATHS[0], "sheet"))).stem
    context = Context(device=os.environ.get("CALCLIB_DEVICE", notebook), headless="CALCLIB_DEVICE" in os.environ)
    context.caller_folder = Path(os.environ.get("CALCLIB_CALLER_DIR", context.folder))
    _read_history(context, namespace)
    return context


def _read_history(context: Context, namespace: Mapping[str, Any]) -> None:
    """Find the parameters cell and papermill's among the cells that have run. A kernel sees no cell tags."""
    history = list(namespace.get("In", ()))
    if not history:
        return
    cells = [without_paths(assignments(source)) for source in history]
    if "CALCLIB_CELLS" in os.environ:  # `calclib run` has seen the tags
        own, injected = json.loads(os.environ["CALCLIB_CELLS"])
    else:
        injected = [n for n in range(len(history)) if _is_injected(n, history, cells)][-1:]
        earlier = injected and injected[0] > 1
        own = [injected[0] - 1] if earlier else _likeliest([{} if n in injected else c for n, c in enumerate(cells)])

    def values(numbers: Sequence[int]) -> dict[str, Any]:
        found = {name: value for n in numbers if n < len(cells) for name, value in cells[n].items()}
        return {name: value for name, value in found.items() if name in namespace}

    # Where a later cell has assigned another value, the given one is kept, and the sheet objects to that cell.
    context.injected = {
        name: namespace[name] if value is None or repr(value) == repr(namespace[name]) else value
        for name, value in values(injected).items()
        if unattended() or repr(value) == repr(namespace[name])
    }
    context.defaults = {
        name: namespace[name] if value is None and name not in context.injected else value
        for name, value in values(own).items()
    }
    context.assigned_there = set(context.defaults)
    context.headless |= bool(injected) and unattended()
    if context.headless and "CALCLIB_CELLS" not in os.environ:
        _refuse_misspelt(context)


def _refuse_misspelt(context: Context) -> None:
    """Under bare papermill nothing tells which cell is the last, and the notebook may never ask for a verdict.

    A name that has no line in the parameters cell may still be an element's, so only a near miss is refused now.
    """

    def is_slip(word: str, right: str) -> bool:
        return word.isalpha() and right.isalpha() and len(right) > 3 and bool(get_close_matches(word, [right], 1, 0.75))

    known = [*context.defaults, *BUILT_IN]
    for name in context.injected.keys() - known:
        for other in (other for other in known if other.count("_") == name.count("_")):
            unlike = [pair for pair in zip(name.split("_"), other.split("_"), strict=True) if pair[0] != pair[1]]
            if len(unlike) == 1 and is_slip(*unlike[0]):
                refuse_unknown([name], known)


def _is_injected(number: int, history: Sequence[str], cells: Sequence[dict[str, Any]]) -> bool:
    """Whether papermill wrote this cell. An author's parameters cell may look the same, but follows no other."""
    source = history[number]
    if not source.startswith(_PAPERMILL_HEAD) or re.search(r"^\s*(#|$)", source[len(_PAPERMILL_HEAD) :].strip(), re.M):
        return False
    if number == 1:  # where no cell is tagged, papermill's comes first
        return unattended() and any(cells[1].keys() - BUILT_IN.keys() < later.keys() for later in cells[2:] if later)
    before, names = cells[number - 1], cells[number].keys()
    if not unattended():  # an executed copy in an editor, where an author may also run any cell again
        again = 2 * len(names & before.keys()) > len(before)
        return bool(_typed_values(before)) and len(names) <= len(before) and not again
    code = re.findall(r"^\s*([^#\s]\w*)", history[number - 1], re.M)
    could_be_parameters = _typed_values(before) or not {"import", "from"}.intersection(code)
    return bool(names & before.keys() or not code or (could_be_parameters and len(names) <= len(before)))


def _typed_values(cell: Mapping[str, Any]) -> int:
    return sum(isinstance(value, str) and bool(re.match(r"\s*[-+.]?\d|auto$", value)) for value in cell.values())


def _likeliest(cells: Sequence[dict[str, Any]]) -> list[int]:
    """The cell with the most values such as "2 kN", as it was last run."""

    def score(number: int) -> tuple[int, int, int]:
        return _typed_values(cells[number]), sum(value is not None for value in cells[number].values()), number

    finished = range(len(cells) - 1)
    best = max(finished, key=score, default=0)
    if not any(score(best)[:2]):
        return []
    return [max(n for n in finished if 2 * len(cells[n].keys() & cells[best].keys()) > len(cells[best]))]


def follow_cells(notebook: Cells, namespace: Mapping[str, Any]) -> None:
    """Tell the graph whenever a cell runs, so that it can drop what that cell defined before."""
    shell = kernel.shell()
    if shell is None or shell.user_ns is not namespace:
        return

    def before(info: Any) -> None:
        graph = notebook.graph
        context = graph.parameters.context
        if not graph.blocks and CONTEXT not in namespace:  # the sheet may be made above the parameters cell
            _read_history(context, namespace)
        if context.assigned_there is not None and not (context.headless or unattended()):
            names = assignments(info.raw_cell).keys()
            again = 2 * len(names & context.defaults.keys()) > len(context.defaults)
            context.assigned_there = set(names) if again else context.assigned_there - names
        elif graph.blocks:
            context.assigned_there = set()
        # Run from top to bottom, no cell runs twice: a block that comes again is a mistake, as it is in JupyterLab.
        cell = info.cell_id or (str(hash(info.raw_cell)) if context.headless or unattended() else None)
        notebook.begin_cell(cell, tuple(kernel.request().get("metadata", {}).get("deletedCells", ())))

    def after(result: Any) -> None:
        if result is not None and result.success:
            notebook.end_cell()

    for event, callback in (("pre_run_cell", before), ("post_run_cell", after)):
        for earlier in [c for c in shell.events.callbacks[event] if getattr(c, "__module__", "") == __name__]:
            shell.events.unregister(event, earlier)
        shell.events.register(event, callback)


def show(item: Any) -> None:
    """Display in a notebook; do nothing in a script."""
    if kernel.shell() is not None:
        from IPython.display import display

        display(item)
