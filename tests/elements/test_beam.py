import numpy as np
import pytest

import calclib
from calclib import InputError, Q, SheetError, elements

from . import references


@pytest.mark.parametrize("fixed", [(False, False), (True, False, True)])
def test_random_layouts_are_pynites(fixed):
    sheet, random, count = calclib.Sheet("Beam", {}), np.random.default_rng(3), 6
    with elements.beam(sheet, "b", length="4 m", diameter="120 mm", bore="80 mm", elastic_modulus="200 GPa") as b:
        for index, held in enumerate(fixed):
            b.support(f"s{index}", at=f"{index} m", fixed=held)
        b.load("p", at="1 m", y="1 N", couple="1 N*m")
        b.distributed("u", y="1 N/m", start="0 m", end="1 m")
        b.distributed("all", y="-1 kN/m")
    supports = np.array([random.choice(21, len(fixed), replace=False) for _ in range(count)]).T / 5
    at, (start, end) = random.integers(0, 21, count) / 5, np.sort(random.integers(0, 21, (2, count)), axis=0) / 5
    F, C, q = random.uniform(-5e3, 5e3, (3, count))
    results = sheet.evaluate(
        **{f"b_s{index}_at": Q(x, "m") for index, x in enumerate(supports)},
        **{"b_p_at": Q(at, "m"), "b_p_y": Q(F, "N"), "b_p_couple": Q(C, "N*m")},
        **{"b_u_start": Q(start, "m"), "b_u_end": Q(end, "m"), "b_u_y": Q(q, "N/m")},
    )
    for i in range(count):
        reference = references.statics(
            [4.0],
            [references.second_moment(0.12, 0.08)],
            200e9,
            list(zip(supports[:, i], fixed, strict=True)),
            [(at[i], F[i], 0, C[i], 0)],
            [(start[i], end[i], q[i], 0), (0, 4, -1e3, 0)],
        )
        for index, x in enumerate(supports[:, i]):
            assert results[f"b.s{index}.reaction"].m[i] == pytest.approx(reference.at(x, "RxnFY")[0], abs=1e-3)
            if fixed[index]:
                assert results[f"b.s{index}.moment"].m[i] == pytest.approx(reference.at(x, "RxnMZ")[0], abs=1e-3)
        assert results["b.p.deflection"].m_as("m")[i] == pytest.approx(reference.at(at[i], "DY")[0], abs=1e-10)
        largest = {
            "moment": ("moment", "Mz", "My"),
            "shear": ("shear", "Fy", "Fz"),
            "deflection": ("deflection", "dy", "dz"),
        }
        for name, curve in largest.items():
            assert results[f"b.{name}"].to_base_units().m[i] == pytest.approx(
                reference.along(*curve)[1].max(), rel=1e-3
            )


def girder(**options):
    sheet = calclib.Sheet("Beam", {})
    with elements.beam(sheet, "b", length="6 m", **options) as b:
        b.support("a", at="0 m")
        b.support("c", at="6 m")
        b.distributed("floor", y="-5 kN/m")
    return sheet, b


def test_a_rolled_beam_under_its_own_weight_and_a_floor():
    sheet, b = girder(section="IPE200", weights=True, max_deflection="24 mm")
    results, q = sheet.evaluate(), 5 + 22.4 * 9.81e-3
    assert results[b.moment].m_as("kN*m") == pytest.approx(q * 36 / 8, rel=1e-3)
    assert results[b.deflection].m == pytest.approx(5 * q * 6000**4 / (384 * 210e3 * 1943e4), rel=1e-3)
    assert results[b.yield_safety].m == pytest.approx(235 * 194.3 / (q * 4500), rel=1e-3)
    assert [c.id for c in results.checks if not c.passed] == ["b.buckling_safety"]
    assert sheet.evaluate(b_unbraced_length="0.5 m").passed
    assert b.sketch.draw().artists and b.diagrams.draw().axes
    with pytest.raises(InputError, match="c must lie between its ends"):
        sheet.evaluate(b_length="5 m")


def test_a_deep_flat_bar_buckles_laterally_unless_it_is_held():
    sheet, _ = girder(width="20 mm", depth="250 mm", unbraced_length="6 m")
    results = sheet.evaluate(b_unbraced_length=Q([6, 0.3], "m"))
    critical = np.pi / 6000 * np.sqrt(210e3 * 250 * 20**3 / 12 * 80.8e3 * 0.316 * 250 * 20**3)
    assert results["b.critical_moment"].m_as("N*mm")[0] == pytest.approx(critical, rel=0.01)
    assert results.passed.tolist() == [False, True]


def test_the_weak_axis():
    results = girder(section="IPE 200", weak_axis=True)[0].evaluate()
    assert results["b.section_modulus"].m == pytest.approx(28.5, rel=2e-3) and not results.passed


def test_a_section_must_be_given_once():
    with pytest.raises(SheetError, match="needs one of"):
        girder(section="IPE 200", width="20 mm")


def test_an_overhang_counts_twice_in_the_unbraced_length():
    results = girder(section="IPE 200")[0].evaluate(b_c_at="5 m")
    assert results["b_unbraced_length"].m_as("m") == pytest.approx(7)


def test_a_bar_that_lies_flat_cannot_buckle_laterally():
    results = girder(width="300 mm", depth="60 mm")[0].evaluate(b_width=Q([300, 60, 50], "mm"))
    assert (results["b.reduction"].m == 1).tolist() == [True, True, False]


def test_the_wall_of_a_thin_tube_buckles_before_it_yields():
    results = girder(diameter="600 mm", bore="598.8 mm")[0].evaluate()
    assert results["b.wall_safety"].m == pytest.approx(21 / (22.5e6 / (np.pi * 300**2 * 0.6)), rel=0.01)
    assert [c.id for c in results.checks if not c.passed] == ["b.wall_safety"]


def test_a_large_weight_that_is_left_out_gives_a_warning():
    sheet, _ = girder(section="HEB 300")
    assert "weights=True" in " ".join(sheet.evaluate().to_json()["warnings"])
    assert not sheet.evaluate(b_floor_y="-20 kN/m").to_json()["warnings"]
