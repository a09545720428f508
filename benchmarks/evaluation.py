"""One design, a million designs, and ten million Monte Carlo samples."""

import sys
from collections.abc import Iterator

import numpy as np

import calclib
from benchmarks.baselines import Source, in_si
from benchmarks.timing import DEVICE, HEADLINE, Row, peak_memory, side_by_side, typed_designs

_ROUNDS, _DESIGNS, _PINT_DESIGNS = 40, 50, 2
_SCATTER = {"yield_strength": "lognormal 5 %", "ultimate_strength": "lognormal 5 %", "pivot_pin_diameter": "± 0.05 mm"}
_SCATTER |= dict.fromkeys(["implant_force", "actuator_force", "support_reaction"], "normal 10 %")


def one_design() -> Iterator[Row]:
    sheet = calclib.load(DEVICE)
    yield from _one_design(sheet, HEADLINE, 5)
    yield from _one_design(sheet, list(sheet.graph.inputs), None)


def _one_design(sheet: calclib.Sheet, names: list[str], most: float | None) -> Iterator[Row]:
    graph, steps = sheet.graph, list(sheet.graph.steps)
    limits = [check.limit_name for check in graph.checks]
    designs = typed_designs(sheet, names, (_ROUNDS + 1) * _DESIGNS)
    first = sheet.evaluate(**designs[0])
    floats, pint = (Source(first, [*steps, *limits], kind) for kind in ("floats", "pint"))
    on_floats, on_pint = floats.function(steps), pint.function(steps)
    rounds = [designs[start :: _ROUNDS + 1] for start in range(_ROUNDS + 1)]
    # The baselines are handed their numbers, which pint reads here, outside the timing.
    defaults = {name: first[name] for name in floats.inputs}
    typed = [[defaults | {name: calclib.Q(text) for name, text in d.items()} for d in each] for each in rounds]
    quantities = [[[design[name] for name in pint.inputs] for design in each] for each in typed]
    numbers = [[[in_si(value) for value in design] for design in each] for each in quantities]

    ours, plain, with_units = side_by_side(
        _ROUNDS,
        lambda n: [sheet.evaluate(**design).passed for design in rounds[n]],
        lambda n: [on_floats(*design)[0] for design in numbers[n]],
        lambda n: [on_pint(*design)[0] for design in quantities[n][:_PINT_DESIGNS]],
    )
    for design, *arguments in list(zip(rounds[0], numbers[0], quantities[0], strict=True))[:_PINT_DESIGNS]:
        results = sheet.evaluate(**design)
        for passed, values in (on_floats(*arguments[0]), on_pint(*arguments[1])):
            assert passed == results.passed
            np.testing.assert_allclose(
                [in_si(value) for value in values], list(map(results.si, steps)), rtol=1e-9, atol=1e-15
            )
    work = f"one design, {len(steps)} steps, from {len(names)} typed strings"
    yield Row(work, ours / _DESIGNS, "plain floats", plain / _DESIGNS, most)
    yield Row(work, ours / _DESIGNS, "pint quantities", with_units / _PINT_DESIGNS, 1 / 20)


def million_designs() -> Iterator[Row]:
    sheet = calclib.load(DEVICE)
    graph, present, generator = sheet.graph, sheet.evaluate(), np.random.default_rng(0)
    checks = [check.step.name for check in graph.checks]
    typed = sheet.evaluate(**{name: present[name] for name in HEADLINE})
    source = Source(typed, [*checks, *(check.limit_name for check in graph.checks)], "numpy")
    on_arrays = source.function(checks)
    arrays = {name: present.si(name) * generator.uniform(0.9, 1.1, 10**6) for name in HEADLINE}
    quantities = {name: graph.inputs[name].unit.quantity(values) for name, values in arrays.items()}
    arguments = [arrays.get(name, present.si(name)) for name in source.inputs]

    def compiled(_: int) -> tuple[np.ndarray, list[np.ndarray]]:
        results = sheet.evaluate(**quantities)
        return results.passed, [results.si(name) for name in checks]

    ours, whole = side_by_side(5, compiled, lambda _: on_arrays(*arguments))
    (passed, values), (expected_passed, expected) = compiled(0), on_arrays(*arguments)
    assert np.array_equal(passed, expected_passed)
    for value, other in zip(values, expected, strict=True):
        np.testing.assert_allclose(value, other, rtol=1e-9, atol=1e-15)
    yield Row(f"a million designs, all {len(checks)} checks", ours, "whole-array NumPy", whole, 0.5)


def monte_carlo() -> Iterator[Row]:
    sheet = calclib.load(DEVICE)
    # Ten runs of a million, so that both sides last as long and meet the same drift in the machine's speed.
    ten, ten_singles = side_by_side(
        3,
        lambda seed: sheet.monte_carlo(samples=10**7, seed=seed, **_SCATTER),
        lambda seed: [sheet.monte_carlo(samples=10**6, seed=seed + i, **_SCATTER).impossible for i in range(10)],
    )
    code = f"import calclib; calclib.load({DEVICE!r}).monte_carlo(samples=10**7, **{_SCATTER!a})"
    peak = peak_memory([sys.executable, "-c", code])
    work = f"ten million Monte Carlo samples, in {peak / 1e6:.0f} MB"
    yield Row(work, ten, "one million", ten_singles / 10, 11, peak < 1e9)
