"""Timing two things side by side, and a row of the table that reports it."""

import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

import calclib

DEVICE = "interspinous_tester"
# The inputs that the device's description puts first.
HEADLINE = [
    "implant_force",
    "actuator_force",
    "support_reaction",
    "spring_reaction_1",
    "spring_reaction_2",
    "spring_preload",
    "yield_strength",
    "ultimate_strength",
    "process_hole_spacing",
    "process_pin_diameter",
    "pivot_pin_diameter",
    "spring_wire_side",
    "actuator_travel",
    "rotation_h",
    "rotation_d",
]
clock = time.perf_counter


class Row(NamedTuple):
    """Seconds on both sides. Ours should take at most `most` times the baseline's, if there is such a bound."""

    work: str
    ours: float
    against: str
    baseline: float
    most: float | None
    met_otherwise: bool = True

    @property
    def met(self) -> bool:
        return self.most is None or (self.ours <= self.most * self.baseline and self.met_otherwise)

    def __str__(self) -> str:
        ratio = self.ours / self.baseline
        found = f"{1 / ratio:.3g} times faster" if self.most and self.most < 0.5 else f"{ratio:.3g} times"
        return f"| {self.work} | {_duration(self.ours)} | {self.against} | {_duration(self.baseline)} | {found} |"


HEADER = "| work | calclib | baseline | its time | ratio |\n|---|--:|---|--:|--:|"


def _duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 0.9995 else (1e3, "ms") if seconds >= 0.9995e-3 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


def side_by_side(rounds: int, *works: Callable[[int], object]) -> list[float]:
    """The median seconds of each work. They take turns, after one round to warm up; each gets the round's number."""
    times: list[list[float]] = [[] for _ in works]
    for number in range(rounds + 1):
        for work, taken in zip(works, times, strict=True):
            start = clock()
            result = work(number)
            taken.append(clock() - start)
            del result
    return [statistics.median(taken[1:]) for taken in times]


def peak_memory(command: Sequence[str]) -> int:
    """The most resident bytes of a command and the processes that it starts, sampled every 10 ms."""
    import psutil

    peak = 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
            time.sleep(0.01)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return peak


def typed_designs(sheet: "calclib.Sheet", names: Sequence[str], count: int) -> list[dict[str, str]]:
    """Designs within 2 % of the sheet's, as typed strings. Whole numbers and inputs at a bound keep their value."""
    import numpy as np

    from calclib.sheet.graph.parameters import within_bounds

    generator, present, columns = np.random.default_rng(0), sheet.evaluate(), {}
    for name in names:
        node = sheet.graph.inputs[name]
        values = present.si(name) * generator.uniform(0.98, 1.02, count)
        values = np.where(within_bounds(node, values), values, present.si(name))
        columns[name] = [f"{value:.7g} {node.unit.text}".strip() for value in node.unit.from_si(values)]
    return [dict(zip(columns, texts, strict=True)) for texts in zip(*columns.values(), strict=True)]
