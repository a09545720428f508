"""An IPython shell of its own for one notebook, in this process. It runs cells as a kernel does, and shows nothing."""

import atexit
import builtins
import io
import linecache
import os
import re
import sys
import threading
import warnings
from collections.abc import Iterator, Mapping, MutableMapping
from contextlib import ExitStack, chdir, contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any

import matplotlib
from IPython.core.compilerop import CachingCompiler
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from calclib.files.style import FOLDER
from calclib.runs.in_process.user_modules import imported_afresh
from calclib.sheet.language import ENGLISH, writing_in

# Only a kernel has these magics, and they do nothing but talk to its front end.
_FRONT_END_MAGICS = ("autosave", "clear", "connect_info", "less", "man", "more", "qtconsole")
_ABSENT = object()


class Namespace(dict[str, Any]):
    """A notebook's variables. `read` gathers the parameters that its own code reads, as `range(count)` does."""

    def __init__(self) -> None:
        super().__init__()
        self.parameters: dict[str, Any] = {}
        self.read: set[str] = set()
        self._passed: dict[str, Any] = {}  # read just once, as a keyword's whole value

    def __getitem__(self, name: str) -> Any:
        value = super().__getitem__(name)
        if self.parameters.get(name, _ABSENT) is value and (frame := sys._getframe(1)).f_globals is self:
            line = linecache.getline(frame.f_code.co_filename, frame.f_lineno)
            if not line.lstrip().startswith(("print(", "display(")):
                if name not in self.read and re.search(rf"\w={name}\s*(?:[,)]|$)", line):
                    self._passed[name] = value
                else:
                    self._passed.pop(name, None)
                self.read.add(name)
        return value

    def excuse(self, declared: Mapping[str, Any]) -> None:
        """Forget each read that only handed a parameter to the element that declares it, as `grip=flange_grip` does."""
        self.read -= {name for name, value in self._passed.items() if declared.get(name, _ABSENT) is value}


class _Compiler(CachingCompiler):
    cell_name = ""

    def get_code_name(self, *_: Any) -> str:
        return self.cell_name


class Shell(InteractiveShell):
    """It raises the errors that a kernel would show."""

    def __init__(self, namespace: Namespace):
        config = Config(HistoryManager={"enabled": False})
        super().__init__(user_ns=namespace, config=config, compiler_class=_Compiler)
        atexit.unregister(self.atexit_operations)  # which would keep every loaded sheet in memory
        self.display_formatter.format = lambda *items, **options: ({}, {})  # type: ignore[method-assign, union-attr]
        for name in _FRONT_END_MAGICS:
            self.register_magic_function(lambda line: None, magic_name=name)
        self._errors: list[BaseException] = []

    def run_named_cell(self, source: str, name: str) -> None:
        self.compile.cell_name = name  # type: ignore[attr-defined]
        result = self.run_cell(source, store_history=True)
        # A script under %run shows its error and lets the cell go on, but papermill counts it.
        if error := result.error_before_exec or result.error_in_exec or next(iter(self._errors), None):
            raise error

    def showtraceback(self, *_: Any, **options: Any) -> None:
        if error := sys.exception():
            self._errors.append(error)

    showsyntaxerror = showindentationerror = showtraceback

    def _format_exception_for_storage(self, *_: Any) -> dict[str, Any]:
        return {}  # nobody reads this history, and a traceback takes long to colour

    def enable_matplotlib(self, gui: str | None = None) -> tuple[None, str]:
        return None, "agg"

    def enable_gui(self, gui: str | None = None) -> None:
        """No window opens, so there are no events to wait for."""

    def ask_exit(self) -> None:
        raise SystemExit

    def init_virtualenv(self) -> None:
        """The caller's import path stays as it is."""

    def init_prompts(self) -> None:
        """The caller's process does not become interactive."""


@lru_cache(maxsize=16)  # to keep it alive: Python 3.11 crashes if sys.stdout is freed while a thread prints to it
class _SharedStream:
    """A standard stream that works as before, except in a thread that has its own stand-in."""

    def __init__(self, stream: Any):
        self._stream = stream or io.StringIO()
        self.stand_ins: dict[int, io.StringIO] = {}

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stand_ins.get(threading.get_ident(), self._stream), name)

    def __iter__(self) -> Iterator[str]:
        return iter(self.readline, "")

    def write(self, text: str) -> int:
        # IPython looks `write` up once for a whole cell, so the thread must be told apart at each call.
        return self.__getattr__("write")(text)


@contextmanager
def shell_in(folder: Path, namespace: Namespace) -> Iterator[Shell]:
    """A shell that works in the notebook's folder. The caller may be a notebook too, and gets its own state back."""
    with ExitStack() as stack:
        for name in ("__IPYTHON__", "display"):
            stack.enter_context(_kept(vars(builtins), name))
        stack.enter_context(_kept(sys.modules, "__main__"))
        for name in ("stdin", "stdout"):
            stack.enter_context(_kept(vars(sys), name))
            stream = vars(sys)[name] = _SharedStream(vars(sys)[name])
            stream.stand_ins[threading.get_ident()] = io.StringIO()  # nobody is there to read, or to answer input()
            stack.callback(stream.stand_ins.clear)
        stack.enter_context(_kept(os.environ, FOLDER))
        os.environ.pop(FOLDER, None)  # under `calclib run` it names the calling notebook's folder
        stack.enter_context(chdir(folder))
        stack.enter_context(writing_in(ENGLISH, "declared"))
        stack.enter_context(_without_windows())
        shell = Shell(namespace)
        # display() and get_ipython() look for the shell there.
        stack.callback(setattr, InteractiveShell, "_instance", InteractiveShell._instance)
        InteractiveShell._instance = shell  # type: ignore[assignment]
        stack.enter_context(imported_afresh(folder))
        yield shell


@contextmanager
def _kept(names: MutableMapping[str, Any], name: str) -> Iterator[None]:
    before = names.get(name, _ABSENT)
    try:
        yield
    finally:
        if before is _ABSENT:
            names.pop(name, None)
        else:
            names[name] = before


@contextmanager
def _without_windows() -> Iterator[None]:
    """On a desktop, plt.show() would open a window and wait."""
    pyplot = sys.modules.get("matplotlib.pyplot")
    open_before = pyplot.get_fignums() if pyplot else []
    # get_backend() would make matplotlib choose one now, if it has not yet.
    backend, fallback = matplotlib.rcParams._get("backend"), matplotlib.rcParams["backend_fallback"]
    matplotlib.use("agg")
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "FigureCanvasAgg is non-interactive|To exit: use")
            yield
    finally:
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            for number in set(pyplot.get_fignums()) - set(open_before):
                pyplot.close(number)
            vars(pyplot)["_backend_mod"] = None  # so pyplot takes up the caller's backend when it next needs one
        matplotlib.rcParams._set("backend", backend)
        matplotlib.rcParams["backend_fallback"] = fallback
