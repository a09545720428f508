import numpy as np
import pytest
from scipy import optimize, stats

from calclib import InputError, Q
from calclib.life_fit import fit_basquin

COEFFICIENT, EXPONENT, SCATTER = 2000, -0.1, 0.25


def campaign(seed, per_level=3, stop=2e6):
    stress = np.repeat([800.0, 700, 600, 520, 470, 430], per_level)
    scatter = np.random.default_rng(seed).normal(0, SCATTER, len(stress))
    life = (stress / COEFFICIENT) ** (1 / EXPONENT) * 10**scatter
    return stress, np.minimum(life, stop), life > stop


def test_without_run_outs_it_is_least_squares_of_life_on_stress():
    stress, cycles, run_out = campaign(1, stop=np.inf)
    fit, line = fit_basquin(stress, cycles, run_out), stats.linregress(np.log10(stress), np.log10(cycles))
    assert fit.exponent == pytest.approx(1 / line.slope)
    assert fit.coefficient == pytest.approx(10 ** (-line.intercept / line.slope))
    assert fit.exponent_error == pytest.approx(line.stderr / line.slope**2 * np.sqrt(16 / 18), rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_it_finds_the_peak_of_the_likelihood_written_plainly(seed):
    stress, cycles, run_out = campaign(seed)
    assert run_out.any()

    def misfit(point):
        z = (np.log10(cycles) - np.log10(stress / point[0]) / point[1]) / point[2]
        return -np.where(run_out, stats.norm.logsf(z), -(z**2) / 2 - np.log(abs(point[2]))).sum()

    peak = optimize.minimize(misfit, [COEFFICIENT, EXPONENT, SCATTER], method="Nelder-Mead", tol=1e-7)
    assert fit_basquin(stress, cycles, run_out)[:3] == pytest.approx(peak.x, rel=1e-4)


def test_it_recovers_the_true_line_where_dropping_run_outs_or_counting_them_as_failures_does_not():
    stress, cycles, run_out = campaign(0, per_level=500)
    fit = fit_basquin(stress, cycles, run_out)
    assert fit.exponent == pytest.approx(EXPONENT, abs=3 * fit.exponent_error)
    assert fit.scatter == pytest.approx(SCATTER, rel=0.04)
    dropped = fit_basquin(stress[~run_out], cycles[~run_out], run_out[~run_out])
    counted = fit_basquin(stress, cycles, np.zeros_like(run_out))
    assert max(dropped.exponent, counted.exponent) < EXPONENT - 5 * fit.exponent_error


def test_the_standard_error_is_the_spread_of_repeated_campaigns():
    fits = [fit_basquin(*campaign(seed, per_level=10)) for seed in range(150)]
    assert np.mean([fit.exponent_error for fit in fits]) == pytest.approx(np.std([f.exponent for f in fits]), rel=0.15)


def test_the_coefficient_keeps_the_unit_of_the_load():
    stress, cycles, run_out = campaign(2)
    metric, imperial = (fit_basquin(Q(stress, "MPa").to(unit), Q(cycles, ""), run_out) for unit in ("MPa", "psi"))
    assert imperial.coefficient.m_as("MPa") == pytest.approx(metric.coefficient.m)
    assert imperial[1:] == pytest.approx(metric[1:])


def test_failures_exactly_on_a_line_have_no_scatter_unless_a_run_out_outlives_it():
    stress, run_out = [1000, 100, 10, 10], [False, False, False, True]
    assert fit_basquin(stress, [1e2, 1e4, 1e6, 1e5], run_out) == pytest.approx((1e4, -0.5, 0, 0))
    outlived = fit_basquin(stress, [1e2, 1e4, 1e6, 1e7], run_out)
    assert outlived.scatter > 0.1
    assert outlived.exponent > -0.5


@pytest.mark.parametrize(
    ("stress", "cycles", "run_out", "reason"),
    [
        ([400, 450, 500], [1e7, 1e7, 1e7], [True] * 3, "every test is a run-out"),
        ([], [], [], "3 failures or more, not 0"),
        ([700, 600, 400], [1e4, 1e5, 1e7], [False, False, True], "3 failures or more, not 2"),
        ([600, 601, 599, 400], [1e5, 2e5, 3e5, 1e7], [False, False, False, True], "one load level"),
        ([500, 600, 700], [1e4, 2e5, 1e6], [False] * 3, "life does not fall"),
        ([500, 500, 600, 600], [1e4, 1e6, 1e4, 5e5], [False] * 4, "lost in the scatter"),
        ([700, -600, 500], [1e4, 1e5, 1e6], [False] * 3, "test 2: the load must be positive"),
        ([700, 600, 500], [1e4, 1e5, np.nan], [False] * 3, "test 3: the number of cycles"),
        ([700, 600, 500], [1e4, 1e5], [False] * 3, "each test needs"),
        ([700, 600, 500], [1e4, 1e5, 1e6], ["no"] * 3, "True or False"),
    ],
)
def test_tests_that_fix_no_line_are_refused_with_the_reason(stress, cycles, run_out, reason):
    with pytest.raises(InputError, match=reason):
        fit_basquin(stress, cycles, run_out)
