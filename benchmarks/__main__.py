"""`make bench`: print the table that docs/performance.md holds. Name benchmarks to run only those."""

import argparse
import os
import platform
import sys
import time
from collections.abc import Iterator
from importlib.metadata import version

from benchmarks import commands, elements, evaluation, rendering, scaling, timing
from benchmarks.slider import slider_times


def slider() -> Iterator[timing.Row]:
    ours, bare = slider_times()
    yield timing.Row("slider to updated verdict, in the browser", ours, "a bare slider and label", bare, 2)


BENCHMARKS = {
    "design": evaluation.one_design,
    "arrays": evaluation.million_designs,
    "monte_carlo": evaluation.monte_carlo,
    "shaft": elements.shaft_sweep,
    "slider": slider,
    "equations": rendering.equations,
    "commands": commands.commands,
    "reports": commands.reports,
    "scaling": scaling.scaling,
}


def main() -> int:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=", ".join(BENCHMARKS))
    parser.add_argument("--cpu", action="store_true", help="count CPU time, to tune on a busy machine")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(BENCHMARKS):
        parser.error(f"no benchmark is named {', '.join(unknown)}: choose from {', '.join(BENCHMARKS)}")
    if arguments.cpu:
        timing.clock = lambda: time.process_time() + os.times().children_user + os.times().children_system
    print(timing.HEADER, flush=True)
    outside = []
    for name in arguments.names or BENCHMARKS:
        for row in BENCHMARKS[name]():
            print(row, flush=True)
            if not row.met:
                outside.append(row)
    libraries = ", ".join(f"{name} {version(name)}" for name in ("NumPy", "pint", "handcalcs", "papermill"))
    machine = f"{os.cpu_count()} cores, {platform.system()} {platform.machine()}, Python {platform.python_version()}"
    print(f"\n{'CPU' if arguments.cpu else 'Wall'} time on {machine}; {libraries}.")
    for row in outside:
        print(f"Outside its bounds: {row.work}, against {row.against}", file=sys.stderr)
    return 1 if outside else 0


if __name__ == "__main__":
    sys.exit(main())
