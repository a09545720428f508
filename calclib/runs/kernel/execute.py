"""Execute a notebook through papermill, in a kernel of this interpreter."""

import ast
import json
import logging
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed, wait
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError

from calclib.files.paths import bundled
from calclib.files.style import FOLDER
from calclib.runs.in_process.watchdog import overran
from calclib.sheet.errors import InputError, SheetError

# What papermill logs either comes back as an exception, or is a false alarm about a built-in parameter.
logging.getLogger("papermill").addHandler(logging.NullHandler())

T = TypeVar("T")

_KERNELSPEC = {"name": "python3", "display_name": "Python 3", "language": "python"}
_running: set[AsyncKernelManager] = set()


def execute(
    notebook: Any,
    source: Path,
    parameters: Mapping[str, object],
    *,
    epilogue: str = "",
    timeout: float | None = None,
    progress: bool = False,
) -> Any:
    """An executed copy of `notebook`, which was read from `source`. `timeout` is in seconds a cell.

    `epilogue` is code that runs after the last cell, and leaves no trace in the copy.
    """
    notebook = nbformat.v4.upgrade(nbformat.from_dict(notebook))
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        cell.outputs = []  # papermill would copy and check them several times
    parameters = _make_room(notebook.cells, parameters)
    notebook.cells.append(nbformat.v4.new_code_cell(epilogue))
    notebook.metadata.kernelspec = _KERNELSPEC
    environment = os.environ | {"CALCLIB_CALLER_DIR": str(Path.cwd()), "CALCLIB_DEVICE": source.stem}
    environment["CALCLIB_CELLS"] = json.dumps(_parameter_cells(notebook.cells))
    folder = source.resolve().parent
    environment[FOLDER] = str(folder)
    environment.pop("MPLBACKEND", None)  # a desktop's backend would show a window in place of a figure
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        log = Path(scratch, "kernel.log")
        # Nothing may be written into the installed package.
        manager = _own_kernel(Path(scratch) if folder == bundled("notebooks") else folder, environment, log)
        try:
            # A notebook in place of its path, and no output path, because papermill expands {braces} in paths.
            executed = papermill.execute_notebook(
                notebook,
                None,
                dict(parameters),
                progress_bar={"desc": source.stem, "mininterval": 0.5} if progress else False,
                kernel_manager_class=manager,
                timeout_func=lambda cell: timeout,
                shutdown_kernel="immediate",
                record_timing=False,
            )
        except papermill.PapermillExecutionError as error:
            if error.ename == "InputError":
                raise InputError(error.evalue) from None
            cause = error.evalue if error.ename == "SheetError" else f"{error.ename}: {error.evalue}"
            first_line = error.source.strip().partition("\n")[0]
            where = "" if error.source == epilogue else f", in the cell that starts {first_line[:60]!r}"
            raise SheetError(f"{source.name}{where}: {cause}") from None
        except CellTimeoutError:
            raise SheetError(f"{source.name}: {overran(timeout)}") from None
        except (DeadKernelError, RuntimeError) as error:
            last_words = log.read_text(encoding="utf-8", errors="replace").strip().rpartition("\n")[2]
            raise SheetError(f"{source.name}: the kernel stopped ({error}). {last_words}".strip()) from None
    executed.cells.pop()
    return executed


def _tagged(cell: Any, tag: str) -> bool:
    return tag in cell.metadata.get("tags", ())


def _make_room(cells: list[Any], parameters: Mapping[str, object]) -> Mapping[str, object]:
    """Mark where papermill is to put its cell: below every parameters cell. Returns what that cell must hold.

    papermill would drop the values that an executed copy was given earlier, which `load` and JupyterLab use.
    """
    if not parameters:
        return parameters
    earlier: dict[str, object] = {}
    for cell in [cell for cell in cells if _tagged(cell, "injected-parameters")]:
        earlier |= _literals(cell.source)
        cells.remove(cell)
    last = max((index for index, cell in enumerate(cells) if _tagged(cell, "parameters")), default=-1)
    cells.insert(last + 1, nbformat.v4.new_code_cell("pass", metadata={"tags": ["injected-parameters"]}))
    return earlier | dict(parameters)


def _literals(source: str) -> dict[str, object]:
    try:
        lines: list[Any] = ast.parse(source).body
        return {line.targets[0].id: ast.literal_eval(line.value) for line in lines}
    except (SyntaxError, ValueError, AttributeError):
        raise InputError('The cell tagged "injected-parameters" holds more than values: remove that tag.') from None


def _parameter_cells(cells: list[Any]) -> list[list[int]]:
    """Where the parameters cells, and papermill's, will be in the kernel's history."""
    run = [c for c in cells if c.cell_type == "code" and c.source.strip() and not _tagged(c, "skip-execution")]
    return [[n for n, cell in enumerate(run, 1) if _tagged(cell, tag)] for tag in ("parameters", "injected-parameters")]


def in_parallel(tasks: Sequence[Callable[[], T]], jobs: int, finished: Callable[[], object]) -> list[T]:
    """Call functions that execute notebooks, `jobs` at a time. An error or Ctrl-C ends the kernels of the others."""
    with ThreadPoolExecutor(jobs) as pool:
        futures = []
        try:
            for task in tasks:
                futures.append(pool.submit(task))
            for future in as_completed(futures):
                future.result()
                finished()
        finally:
            running = [future for future in futures if not future.cancel()]
            while wait(running, timeout=0.1).not_done:
                _kill_kernels()
    return [future.result() for future in futures]


def _kill_kernels() -> None:
    for manager in list(_running):
        process = getattr(manager.provisioner, "process", None)
        if process:
            with suppress(OSError):
                process.kill()


def _own_kernel(folder: Path, environment: dict[str, str], log: Path) -> type[AsyncKernelManager]:
    class OwnKernel(AsyncKernelManager):
        @property
        def kernel_spec(self) -> KernelSpec:
            # A kernelspec named python3 may belong to any interpreter on the machine.
            options = ["-f", "{connection_file}", "--HistoryManager.enabled=False"]
            return KernelSpec(argv=[sys.executable, "-m", "ipykernel_launcher", *options])

        async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
            _running.add(self)
            # The kernel echoes to the streams that it inherits, and standard output may be JSON.
            with log.open("wb") as errors:
                await super().start_kernel(
                    **options, cwd=str(folder), env=environment, stdout=subprocess.DEVNULL, stderr=errors
                )

        async def cleanup_resources(self, restart: bool = False) -> None:  # type: ignore[override]
            _running.discard(self)
            await super().cleanup_resources(restart)

    return OwnKernel
