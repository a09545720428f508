"""Finding a notebook, and building its sheet in this process."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calclib.files.paths import bundled
from calclib.runs.in_process.cells import Cell, code_cells, needed, refuse_untagged
from calclib.sheet.errors import InputError, SheetError, did_you_mean

if TYPE_CHECKING:
    from calclib.calculation_sheet import Sheet

# A notebook needs the working folder and the import path, and a process has only one of each.
_ONE_AT_A_TIME = threading.RLock()


def device_names() -> list[str]:
    """The bundled devices."""
    return sorted(path.stem for path in bundled("notebooks").glob("*.ipynb") if path.stem != "template")


def find_notebook(device: str | Path) -> Path:
    """The notebook of a bundled device, or the one at a path; `.ipynb` may be left off."""
    own = Path(device) if str(device).endswith(".ipynb") else Path(f"{device}.ipynb")
    if isinstance(device, str) and device in device_names():
        return bundled("notebooks") / own
    if own.is_file():
        return own.resolve()
    advice = did_you_mean(own.stem, device_names()) or " `calclib list` names the devices."
    raise InputError(f"{device} is neither a bundled device nor a notebook file.{advice}")


def find_sheet(namespace: Mapping[str, Any]) -> Sheet:
    """The one sheet among a notebook's variables."""
    from calclib.calculation_sheet import Sheet

    own = (value for value in namespace.values() if isinstance(value, Sheet))
    sheets = list({id(sheet): sheet for sheet in own if sheet.graph.parameters.namespace is namespace}.values())
    if len(sheets) != 1:
        raise SheetError(f"The notebook must build one calclib.Sheet(title, globals()), but builds {len(sheets)}.")
    return sheets[0]


def _build(path: Path, parameters: dict[str, Any], caller_folder: Path) -> Sheet:
    from calclib.jupyter import CONTEXT, assignments, without_paths
    from calclib.runs.in_process.shell import Namespace, shell_in
    from calclib.sheet.graph.parameters import BUILT_IN, Context

    @lru_cache(maxsize=16)
    def rebuilt(changes: tuple[tuple[str, str], ...], versions: tuple[int, ...]) -> Any:
        with _ONE_AT_A_TIME:
            return _build(path, parameters | dict(changes), caller_folder).graph

    def rebuild(changes: dict[str, Any]) -> Any:
        texts = {name: str(value) for name, value in changes.items()}
        files = [caller_folder / text for text in texts.values()]
        return rebuilt(tuple(texts.items()), tuple(file.stat().st_mtime_ns for file in files if file.is_file()))

    context = Context(device=path.stem, quiet=True, headless=True, folder=path.parent, caller_folder=caller_folder)
    context.rebuild, context.assigned_there = rebuild, set()
    namespace = Namespace()
    namespace[CONTEXT] = context
    cells, shaping = needed(code_cells(path), BUILT_IN)
    tagged = [cell for cell in cells if cell.sets_parameters]
    refuse_untagged(path, parameters)
    if not tagged:
        cells = [Cell(0, "", ["parameters"]), *cells]
        tagged = cells[:1]
    given: dict[str, Any] = {}
    shaping_numbers = {cell.number for cell in shaping}
    with shell_in(path.parent, namespace) as shell:
        for cell in cells:
            namespace.parameters = given if cell.number in shaping_numbers else {}
            shell.run_named_cell(cell.source, f"<{path.name}, code cell {cell.number}>")
            if cell.sets_parameters:
                names = assignments(shell.transform_cell(cell.source))
                values = {name: namespace[name] for name in names if name in namespace}
                (context.defaults if "parameters" in cell.tags else context.injected).update(without_paths(values))
            if cell is tagged[-1]:
                context.injected.update(parameters)
                namespace.update(parameters)
                given = context.defaults | context.injected
                context.assigned_there = set(given)
    sheet = find_sheet(namespace)
    sheet.graph.refresh()
    sheet.graph.refuse_unread()
    sheet.graph.parameters.following = False
    namespace.excuse(
        {name: value for name, value in sheet.graph.parameters.own_defaults.items() if name not in BUILT_IN}
    )
    return sheet


def load(device: str | Path, /, **parameters: Any) -> Sheet:
    """The sheet of a bundled device or of a notebook's path, with any parameters changed.

    IPython runs the notebook's code in this process, and displays nothing. Cells tagged "explore" are left out, unless
    they change the sheet. The modules beside the notebook are imported afresh, and the caller keeps its own.

    Loads in several threads take turns, so a notebook must not wait for a thread that calls `load`. While one runs,
    other threads print as usual, but share its working folder, import path, modules, `__main__`, IPython shell and
    matplotlib backend: give them absolute paths. All of these are restored. What the notebook's own code changes
    elsewhere, such as an environment variable, stays changed.
    """
    with _ONE_AT_A_TIME:
        return _build(find_notebook(device), parameters, Path.cwd())
