"""Chunked evaluation, one short array and single designs all give the same values."""

import numpy as np
import pytest
import sympy as sp

from calclib import Q, const
from calclib.sheet.engine import chunked, program

LOADS = np.array([1000.0, 1000, 1000, 500, 1000, 3000, 2000, 2500, 2000, 4000, 10])


@pytest.fixture
def sheet(arm):
    with arm.sheet.part("arm") as p:
        x = p.step("excess", "x", arm.F / const("1 kN") - 1)
        fixed = p.step("fixed", "k", arm.L / arm.h)
        root = p.step("root", "r", sp.sqrt(x))
        p.step("copy", "F_2", arm.F, "N")
        p.step("again", "r_2", sp.sqrt(x) + sp.sqrt(x) * x**3 / fixed**2)
        p.step("branch", "b", sp.Piecewise((x**2, root > 1.2), (fixed, True)))
        p.step("fixed_branch", "c", 1 / sp.Piecewise((0, fixed > 1), (x, True)))
        p.step("nothing_less_nothing", "d", sp.Max(1 / x - 2 / x, 0))
        p.step("follower", "f", 2 * p.input("rule", "g", follows=fixed + x, default="auto"))
        twice = p.numeric("doubling", lambda force: 2 * force, [arm.F], {"twice": ("T", "N")}, vectorised=True)
        p.check("safety", "n", twice / (arm.F * x), at_least=1)
    with arm.sheet.table("row", rows=["a", "b"]) as t:
        at = t.column("at", "s", [1, 2])
        value = t.step("value", "v", sp.sin(at * x))
    with arm.sheet.part("peak") as p:
        p.step("where", "w", at.at_max(value) + value.sum() + value.max())
    return arm.sheet


def test_chunks_give_every_digit_of_one_array(sheet, monkeypatch):
    whole = sheet.evaluate(load=Q(LOADS, "N"))
    monkeypatch.setattr(chunked, "CHUNK", 3)
    monkeypatch.setattr(program, "CHUNK", 3)
    chunks = sheet.evaluate(load=Q(LOADS, "N"))
    for name in whole:
        np.testing.assert_array_equal(chunks[name].magnitude, whole[name].magnitude, name)
    assert chunks.passed.tolist() == [True] * 3 + [False] + [True] * 5 + [False] * 2


def test_one_design_keeps_what_is_infinite_or_undefined(sheet):
    whole = sheet.evaluate(load=Q(LOADS, "N"))
    assert np.isnan(whole.si("arm.nothing_less_nothing")[0]) and np.isnan(whole.si("arm.branch")[3])
    for index, load in enumerate(LOADS):
        one = sheet.evaluate(load=Q(load, "N"))
        for name in whole:
            np.testing.assert_allclose(one[name].magnitude, whole[name].magnitude[index], rtol=1e-14, err_msg=name)
