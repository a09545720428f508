import math
import tracemalloc
from statistics import NormalDist

import pytest
import sympy as sp

import calclib
from calclib.studies import monte_carlo

PHI = NormalDist().cdf
MPA = {"unit": "MPa"}


@pytest.fixture
def rod(sheet_of):
    def write(p, stress, strength):
        p.check("safety", "n", strength / stress, at_least=1)

    return sheet_of(write, stress=("300 MPa", MPA), strength=("400 MPa", MPA))


def assert_covers(study, probability):
    row = study.table.iloc[0]
    assert row["low [%]"] < 100 * probability < row["high [%]"]
    spread = math.sqrt(probability * (1 - probability) / row["possible samples"])
    assert row["high [%]"] - row["low [%]"] == pytest.approx(100 * 2 * 1.96 * spread, rel=0.05)


def test_normal_stress_and_strength(rod, lettering):
    study = rod.monte_carlo(stress="normal 10 %", strength="normal 40 MPa", samples=1e6)
    assert_covers(study, PHI(-100 / math.hypot(30, 40)))
    assert {"Fails", "Samples [%]", "A: safety"} <= lettering(study)


def test_lognormal_stress_and_strength(rod):
    study = rod.monte_carlo(stress="250 MPa lognormal 30 %", strength="Log-normal 0,04 GPa", samples=400_000)
    a, b = math.log(1 + 0.3**2), math.log(1 + 0.1**2)
    assert_covers(study, PHI(-(math.log(400 / 250) + (a - b) / 2) / math.sqrt(a + b)))


@pytest.mark.parametrize("typed", ["± 50 %", "+-150 MPa", "+/- 150 N/mm2", "0.3 GPa±50%", ("150 MPa", "450 MPa")])
def test_a_tolerance_is_uniform(rod, text, typed):
    study = rod.monte_carlo(stress=typed)
    assert "uniform from 150 MPa to 450 MPa" in text(study)
    assert study.table["probability [%]"][0] == pytest.approx(100 / 6, abs=0.4)


def test_the_interval_covers_the_truth_as_often_as_it_claims(rod):
    tables = [rod.monte_carlo(stress="± 50 %", samples=60, seed=seed).table for seed in range(150)]
    assert 0.93 <= sum(t["low [%]"][0] < 100 / 6 < t["high [%]"][0] for t in tables) / 150 < 1


def test_no_failures_gives_an_upper_bound(rod, text):
    study = rod.monte_carlo(stress="± 1 %", samples=1000)
    assert study.table["high [%]"][0] == pytest.approx(100 * (1 - 0.025 ** (1 / 1000)))
    assert "below 0.368 %" in text(study)


def test_the_seed_alone_decides_the_samples(rod, monkeypatch):
    def failures(**arguments):
        return rod.monte_carlo(samples=5000, **arguments).table["failures"][0]

    first = failures(stress="normal 20 %", strength="± 20 %")
    monkeypatch.setattr(monte_carlo, "_CHUNK", 700)
    assert failures(strength="± 20 %", stress="normal 20 %") == first
    assert failures(stress="normal 20 %", strength="± 20 %", seed=1) != first


def test_memory_does_not_grow_with_the_samples(rod):
    rod.monte_carlo(stress="± 50 %", samples=10)
    tracemalloc.start()
    rod.monte_carlo(stress="± 50 %", samples=3_000_000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * 3_000_000 / 2


def test_each_check_is_counted_and_any_is_their_union(beam):
    table = beam.monte_carlo(depth=("20 mm", "100 mm")).table.set_index("check")["probability [%]"]
    assert table.index.tolist() == ["any", "arm.slenderness", "arm.safety", "tip.deflection"]
    assert table.tolist() == pytest.approx([44.43, 25, 19.43, 14.69], abs=0.5)


def test_impossible_samples_are_counted_apart(beam, text):
    study = beam.monte_carlo(depth=("100 mm", "300 mm"), check="arm.slenderness", samples=10_000)
    assert study.impossible == pytest.approx(5000, abs=200)
    assert study.table["failures"][0] == study.table["possible samples"][0] == 10_000 - study.impossible
    assert f"not counted above: {study.impossible}" in text(study) and "longer than it is deep" in text(study)


def test_only_impossible_samples_give_no_answer(beam, text, lettering):
    study = beam.monte_carlo(depth=("300 mm", "400 mm"), samples=100)
    assert study.table["probability [%]"].isna().all() and "No answer" in text(study)
    assert "Passes" not in lettering(study)


def test_undefined_checks_fail_and_ranges_are_counted(sheet_of, text, lettering):
    def write(p, x):
        p.check("c", "c", sp.sqrt(calclib.valid(x, x, 0, 4, "it holds to 4") - 2), at_least=0)

    study = sheet_of(write, x="3").monte_carlo(x=(1, 5), samples=10_000)
    assert study.table["failures"][0] == study.table["undefined"][0] == pytest.approx(2500, abs=150)
    assert "cannot be computed" in text(study) and "samples: a.c is out of range: it holds to 4" in text(study)
    assert "A: C, margin" in lettering(study)


@pytest.mark.parametrize("typed", ["± 1", (2, 4), [2, 3, 4]])
def test_whole_numbers_are_equally_likely(sheet_of, typed):
    sheet = sheet_of(lambda p, n: p.check("c", "c", n, at_most=3), n=("3", {"integer": True}))
    study = sheet.monte_carlo(n=typed)
    assert study.impossible == 0 and study.table["probability [%]"][0] == pytest.approx(100 / 3, abs=0.6)


@pytest.mark.parametrize("typed", ["± 5 °C", "± 5 K", "± 9 °F"])
def test_a_temperatures_spread_is_a_difference(sheet_of, text, typed):
    def write(p, t):
        p.check("c", "c", t, "K", at_most=calclib.const("400 K"))

    study = sheet_of(write, t=("20 °C", {"unit": "degC"})).monte_carlo(t=typed, samples=10)
    assert "uniform from 15 °C to 25 °C" in text(study)


def test_warnings_are_counted_over_all_chunks(warning_sheet, text, monkeypatch):
    monkeypatch.setattr(monte_carlo, "_CHUNK", 300)
    said = text(warning_sheet.monte_carlo(x=("7.5", "9"), samples=900))
    given = warning_sheet.evaluate(x=8).warnings
    assert said.count("Warning") == len(given) == 3
    assert all(f"In 900 of the 900 samples: {message}" in said for message in given)
    assert "Warning" not in text(warning_sheet.monte_carlo(x="± 10 %", samples=900))
