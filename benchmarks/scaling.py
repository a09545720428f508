"""Ten times the work takes at most 13 times the processor time, and 13 times the memory."""

import gc
import multiprocessing
import os
import signal
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

from benchmarks import workloads
from benchmarks.timing import Row, peak_memory
from benchmarks.workloads import Work

_MOST = 13
# What is done, with a place for its size; the smaller size; and the work.
_CASES = [
    ("loading a chain of {} steps in one block", 600, workloads.one_block),
    ("loading a chain of {} steps, three to a block", 600, workloads.many_blocks),
    ("loading a chain of {} steps, three to a cell", 600, workloads.many_cells),
    ("`calclib run` on an iterated table of {} rows", 100, workloads.iterated_table),
    ("choosing among {} materials", 1000, workloads.materials),
    ("the Excel workbook of {} steps", 300, workloads.workbook),
    ("the PDF of {} steps", 100, workloads.pdf),
    ("a shaft of {} segments", 3, workloads.shaft_segments),
    ("a shaft with {} loads", 2, workloads.shaft_loads),
    ("{} bolted joints", 4, workloads.bolted_joints),
]


def _cost(prepare: Callable[[Path, int], Work | list[str]], size: int, least: int) -> tuple[float, list[float]]:
    """Processor seconds, and measures of memory.

    A command counts whole, with the processes that it starts. A call is measured after a first one of the `least`
    size, since what a process does only once would flatter the ratio. The resident size is mostly that of the imports,
    and a small call only fills their gaps, so the objects that a call holds at once are counted too.
    """
    import resource

    with tempfile.TemporaryDirectory() as name, redirect_stdout(StringIO()):
        if isinstance(first := prepare(Path(name), least), list):
            peak = peak_memory(prepare(Path(name), size))
            return os.times().children_user + os.times().children_system, [peak]
        first()
        work = prepare(Path(name), size)
        gc.collect()
        objects = [sys.getallocatedblocks()]
        signal.signal(signal.SIGALRM, lambda *_: objects.append(sys.getallocatedblocks()))
        signal.setitimer(signal.ITIMER_REAL, 0.02, 0.02)
        start = time.process_time()
        work()
        seconds = time.process_time() - start
        signal.setitimer(signal.ITIMER_REAL, 0)
        return seconds, [resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, max(objects) - objects[0]]


def scaling() -> Iterator[Row]:
    """Each measurement has a fresh process, forked from one that has done nothing but import."""
    processes = multiprocessing.get_context("forkserver")
    processes.set_forkserver_preload(["__main__", __name__, "calclib.runs.in_process.shell"])
    with processes.Pool(1, maxtasksperchild=1) as pool:
        for what, size, prepare in _CASES:
            least = 30 if size >= 100 else 1
            small_time, small_memory = pool.apply(_cost, (prepare, size, least))
            large_time, large_memory = pool.apply(_cost, (prepare, 10 * size, least))
            # The small work is soon over, so a drift in the machine's speed tells most on it.
            small_time = (small_time + pool.apply(_cost, (prepare, size, least))[0]) / 2
            growth = max(large / small for small, large in zip(small_memory, large_memory, strict=True))
            work = f"{what.format(f'{10 * size:,}')}, in {growth:.1f} times the memory"
            yield Row(work, large_time, f"{size:,}", small_time, _MOST, growth <= _MOST)
