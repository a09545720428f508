"""Guards for notebook code that the command line runs in its own process, where no kernel can be ended."""

import os
import re
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from pathlib import Path
from types import FrameType
from typing import TypeVar

from calclib.sheet.errors import InputError, SheetError

T = TypeVar("T")


def _running_cell(thread: threading.Thread) -> FrameType | None:
    """The frame in which that thread's shell runs a cell; the outermost, where one notebook loads another."""
    top = sys._current_frames().get(thread.ident or 0)
    frames = [frame for frame, _ in traceback.walk_stack(top)] if top else []
    return next((frame for frame in reversed(frames) if frame.f_code.co_name == "run_named_cell"), None)


@contextmanager
def cell_errors() -> Iterator[None]:
    """Turn what a cell raises into a SheetError that names the cell."""
    try:
        yield
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
        names = [f.f_locals["name"] if f.f_code.co_name == "run_named_cell" else f.f_code.co_filename for f in frames]
        cells = [name for name in names if re.fullmatch(r"<.*, code cell \d+>", name)]
        if not cells:
            raise
        cause = error if isinstance(error, SheetError) else f"{type(error).__name__}: {error}"
        raise SheetError(f"{cells[-1].strip('<>')}: {cause}") from None


def watched(work: Callable[[], T], timeout: float) -> T:
    """Do `work`, giving up when one cell runs for longer than `timeout`. The process must then exit."""
    outcome: Future[T] = Future()

    def attempt() -> None:
        try:
            with cell_errors():
                outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    thread = threading.Thread(target=attempt, daemon=True)
    running, since = None, 0.0
    with _standard_output_shut():
        thread.start()
        while wait([outcome], timeout=0.2).not_done:
            cell = _running_cell(thread)
            if cell is None or cell is not running:
                running, since = cell, time.monotonic()
            elif time.monotonic() - since > timeout:
                raise SheetError(f"{cell.f_locals['name'].strip('<>')}: {overran(timeout)}")
    return outcome.result()


@contextmanager
def _standard_output_shut() -> Iterator[None]:
    """A program that a cell starts would write there, and it may be JSON."""
    sys.stdout.flush()
    kept = os.dup(1)
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)


def overran(timeout: float | None) -> str:
    return f"a cell ran for more than {timeout:g} s and was ended; --timeout sets the limit."
