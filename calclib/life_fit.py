"""Basquin's S-N line from fatigue tests, some of which were stopped before the specimen broke."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from calclib.sheet import InputError, Q
from calclib.sheet.language import _

_FEWEST_FAILURES = 3  # two fix the line, and leave nothing to show the scatter
_ONE_LEVEL = 0.05  # measured loads never repeat exactly, so loads this close count as one level


class BasquinFit(NamedTuple):
    """The median line, load = coefficient * cycles**exponent, and how well the tests fix it."""

    coefficient: Any
    exponent: float
    scatter: float
    """The standard deviation of log10(cycles) at one load."""
    exponent_error: float
    """The standard error of the exponent, by large-sample theory."""


def fit_basquin(load: Any, cycles: Any, run_out: Sequence[bool]) -> BasquinFit:
    """Fit log10(cycles) = A + B log10(load) + normal scatter, by maximum likelihood.

    A run-out counts as what it is: a life longer than its cycles. With no run-out the line is that of least squares.
    `load` is a stress amplitude or anything proportional to it, and the coefficient has its unit. Tests that cannot
    fix a line raise InputError, with the reason.

    >>> fit = fit_basquin(Q([800, 700, 600, 500], "MPa"), [2e4, 1.5e5, 6e5, 5e6], [False, False, False, True])
    >>> print(f"{fit.coefficient:.0f~P}, {fit.exponent:.3f}")
    1840 MPa, -0.083
    """
    loads, lives = np.asarray(getattr(load, "magnitude", load), float), np.asarray(Q(cycles).m_as(""), float)
    stopped = np.asarray(run_out)
    _refuse_bad_tests(loads, lives, stopped)
    stopped = stopped.astype(bool)
    _refuse_too_few(loads[~stopped], len(loads))

    centre = np.log10(loads[~stopped]).mean()
    terms = np.column_stack([np.ones(len(loads)), np.log10(loads) - centre])
    (intercept, slope), scatter, slope_error = _censored_line(terms, np.log10(lives), stopped)
    if slope >= 0:
        raise InputError(_("life does not fall as the load rises, so these tests give no S-N line"))
    if slope + 2 * slope_error >= 0:
        raise InputError(_("the slope is lost in the scatter: test more specimens, over a wider range of loads"))
    coefficient = float(10 ** (centre - intercept / slope)) * getattr(load, "units", 1)
    return BasquinFit(coefficient, float(1 / slope), float(scatter), float(slope_error / slope**2))


def _refuse_bad_tests(loads: np.ndarray, lives: np.ndarray, stopped: np.ndarray) -> None:
    if loads.ndim != 1 or not loads.shape == lives.shape == stopped.shape:
        raise InputError("each test needs one load, one number of cycles and one run-out flag")
    if not np.isin(stopped, (0, 1)).all():
        raise InputError("each run-out flag must be True or False")
    for name, values in (("load", loads), ("number of cycles", lives)):
        for index in np.flatnonzero(~(np.isfinite(values) & (values > 0))):
            raise InputError(f"test {index + 1}: the {name} must be positive, not {values[index]:g}")


def _refuse_too_few(failure_loads: np.ndarray, tests: int) -> None:
    if tests and not len(failure_loads):
        raise InputError(_("every test is a run-out, and a line needs failures: test at higher loads"))
    if len(failure_loads) < _FEWEST_FAILURES:
        text = _("a line and its scatter need {fewest} failures or more, not {count}")
        raise InputError(text.format(fewest=_FEWEST_FAILURES, count=len(failure_loads)))
    if failure_loads.max() < (1 + _ONE_LEVEL) * failure_loads.min():
        text = _("all failures are at one load level (within {share:.0%}), and a slope needs two or more")
        raise InputError(text.format(share=_ONE_LEVEL))


def _censored_line(terms: np.ndarray, y: np.ndarray, censored: np.ndarray) -> tuple[np.ndarray, float, float]:
    """The coefficients, the scatter and the slope's standard error, where a censored y is only a lower bound."""
    from scipy.optimize import minimize
    from scipy.special import log_ndtr

    line = np.linalg.lstsq(terms[~censored], y[~censored])[0]
    residuals = y - terms @ line
    spread = np.sqrt(np.mean(np.where(censored, np.maximum(residuals, 0), residuals) ** 2))
    if spread < 1e-9:  # the failures lie on a line that no run-out contradicts, and the likelihood has no peak
        return line, 0.0, 0.0

    # In Olsen's parameters (coefficients / scatter, 1 / scatter) the log-likelihood is concave, so it has one peak.
    # Working on the scaled residuals puts that peak near (0, 0, 1) whatever the data.
    rows, failures = np.column_stack([-terms, residuals / spread]), np.count_nonzero(~censored)

    def misfit(point: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        """Minus the log-likelihood, with its gradient and Hessian."""
        z, precision = rows @ point, point[-1]
        log_survival = log_ndtr(-z)
        hazard = np.exp(-(z**2) / 2 - log_survival) / np.sqrt(2 * np.pi)
        value = np.where(censored, -log_survival, z**2 / 2).sum() - failures * np.log(max(precision, 1e-300))
        gradient = rows.T @ np.where(censored, hazard, z) - [0, 0, failures / precision]
        hessian = rows.T * np.where(censored, hazard * (hazard - z), 1) @ rows
        return value, gradient, hessian + np.diag([0, 0, failures / precision**2])

    peak = minimize(
        lambda point: misfit(point)[:2], [0, 0, 1], jac=True, hess=lambda point: misfit(point)[2], method="trust-exact"
    )
    if not peak.success:
        raise InputError(_("the fit does not converge: check the tests for a mistyped value"))
    scatter = spread / peak.x[-1]
    slope_gradient = scatter * np.array([0, 1, -peak.x[1] / peak.x[-1]])
    slope_error = np.sqrt(slope_gradient @ np.linalg.solve(peak.hess, slope_gradient))
    return line + scatter * peak.x[:-1], scatter, slope_error
