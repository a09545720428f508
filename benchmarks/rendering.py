"""From new inputs to every equation as LaTeX, beside handcalcs with pint."""

import math
import runpy
import tempfile
from collections.abc import Iterator
from pathlib import Path

import sympy as sp
from handcalcs.decorator import handcalc

import calclib
from benchmarks.baselines import Source
from benchmarks.timing import DEVICE, HEADLINE, Row, side_by_side, typed_designs
from calclib.sheet.expressions.symbols import Reduction
from calclib.sheet.graph.nodes import Reading
from calclib.views.text.equations import step_equation

_ROUNDS, _STEPS = 5, 60


def equations() -> Iterator[Row]:
    sheet = calclib.load(DEVICE)
    graph = sheet.graph
    order = sheet.evaluate().program.order

    def plain(name: str) -> bool:
        """handcalcs has no conditional expression, and no tables."""
        behind = [graph.steps[each] for each in order([name]) if each in graph.steps]
        return not any(step.expr.has(sp.Piecewise, Reduction) or isinstance(step, Reading) for step in behind)

    names = [name for name, step in graph.steps.items() if not step.reprint and plain(name)]
    designs = typed_designs(sheet, HEADLINE, _ROUNDS + 1)
    first = sheet.evaluate(**designs[0])
    source = Source(first, names[:_STEPS], "pint")
    steps = [graph.steps[name] for name in source.steps]
    quantities = [[calclib.Q(d[name]) if name in d else first[name] for name in source.inputs] for d in designs]

    def ours(number: int) -> list[str]:
        results = sheet.evaluate(**designs[number])
        return [step_equation(results, step) for step in steps]

    with tempfile.TemporaryDirectory() as folder:
        module = Path(folder, "by_hand.py")  # handcalcs reads a function's source from its file
        imports = "from numpy import arccos as acos, arcsin as asin, arctan as atan, cos, sin, sqrt, tan\n"
        module.write_text(imports + source.definition([*source.lines, "return locals()"]), encoding="utf-8")
        theirs = handcalc(precision=3)(runpy.run_path(str(module), source.constants)["design"])
        times = side_by_side(_ROUNDS, ours, lambda number: theirs(*quantities[number]))
        latex, values = theirs(*quantities[0])

    results = sheet.evaluate(**designs[0])
    assert latex.count("&=") >= len(steps)
    for step in steps:
        value = calclib.Q(1.0) * values[source.variable(step.name)]
        assert math.isclose(value.to_base_units().magnitude, results.si(step.name), rel_tol=1e-9), step.name
    yield Row(f"new inputs to {len(steps)} equations in LaTeX", times[0], "handcalcs with pint", times[1], 1 / 5)
