"""Designations, values by size, interpolation, and an element's arguments."""

import numpy as np
import pytest

import calclib
from calclib import InputError, Q, SheetError
from calclib.sheet.graph.lookups import Bands, Entry

BY_SIZE = Bands(Q(np.array([0, 16, 40]), "mm"), Q(np.array([355, 345]), "MPa"))


class Steels:
    def options(self, like=""):
        return ["soft", "hard", "odd"]

    def entry(self, text):
        values = {"soft": {"yield": Q("200 MPa")}, "hard": {"yield": BY_SIZE}, "odd": {}}
        if text.lower() not in values:
            raise InputError(f"{text} is no steel.")
        return Entry(text.lower(), "a mill's sheet", values[text.lower()])


@pytest.fixture
def bar():
    sheet = calclib.Sheet("Bar", {"size": "16 mm"})
    with sheet.part("bar") as p:
        d = p.input("size", "d", "mm")
        steel = p.designated("steel", "Hard", Steels())
        p.check("strong", "S", p.listed("yield", "R_e", steel, "yield", "MPa", size=d), "MPa", at_least="300 MPa")
        p.interpolate("k", "k", d / 2, Q(np.array([10, 0, 30]), "mm"), [2, 1, 3])
        p.interpolate("life", "N", d, ["1 mm", "10 cm"], [1e6, 1e2], log=True)
    return sheet


def test_a_designation_supplies_values_by_size(bar):
    sizes = Q(np.array([1, 16, 16.001, 40, 41]), "mm")
    assert bar.evaluate(size=sizes)["bar.yield"].magnitude == pytest.approx([355, 355, 345, 345, np.nan], nan_ok=True)
    assert bar.evaluate(size=f"{16 / 25.4!r} in")["bar.yield"].magnitude == 355
    assert bar.evaluate(bar_steel="SOFT")["bar.yield"].magnitude == 200
    assert bar.evaluate().to_json()["settings"] == {"bar_steel": "hard"}


def test_what_a_table_lacks_fails_the_check_and_says_why(bar):
    assert bar.evaluate(size="41 mm").checks[0].reason == "bar.yield is not in the table for this size (hard)"
    assert bar.evaluate(bar_steel="odd").checks[0].reason == "bar.yield is not in the table for odd"
    with pytest.raises(InputError, match="bar_steel: wood is no steel"):
        bar.evaluate(bar_steel="wood")


def test_interpolation_is_flagged_outside_its_table(bar):
    inside = bar.evaluate(size="10 mm")
    assert (inside["bar.k"].magnitude, inside["bar.life"].magnitude) == pytest.approx((1.5, 1e4))
    assert inside.warnings == []
    outside = bar.evaluate(size="70 mm")
    assert outside["bar.k"].magnitude == 3
    assert outside.warnings == ["bar.k is out of range: the table runs from 0 to 0.03 m"]


@pytest.mark.parametrize(
    ("xs", "ys", "cause"),
    [
        (["1 mm", "1 mm"], [1, 2], "two values at one abscissa"),
        (["1 mm"], [1], "two or more points"),
        (["1 N", "2 N"], [1, 2], "does not convert"),
    ],
)
def test_a_bad_table_is_refused(xs, ys, cause):
    with pytest.raises(SheetError, match=cause), calclib.Sheet("T", {"d": "1 mm"}).part("a") as p:
        p.interpolate("k", "k", p.input("d", "d", "mm"), xs, ys)


def test_an_argument_is_text_a_symbol_an_expression_or_assumed():
    sheet = calclib.Sheet("T", {"shift": "3 mm", "pin_a_width": "7 mm"})
    with sheet.part("pin.a") as p:
        e = p.input("shift", "e", "mm", signed=True)
        assert p.argument("gap", "g", e, "mm") is e
        p.argument("length", "l", "40 mm", "mm")
        p.argument("width", "b", "5 mm", "mm")
        p.argument("twice", "t", 2 * e, "mm")
        p.argument("fillet", "r", None, "mm", assumed=e / 10)
    results = sheet.evaluate(pin_a_length="2 in")
    names = ("pin_a_length", "pin_a_width", "pin.a.twice", "pin_a_fillet")
    assert [results[name].magnitude for name in names] == pytest.approx([50.8, 7, 6, 0.3])
    assert sheet.graph.inputs["pin_a_fillet"].origin == "assumed"
    with pytest.raises(InputError, match=r"pin.a: Gap must be above 0 mm. Change one of: shift = -1 mm"):
        sheet.evaluate(shift="-1 mm")
