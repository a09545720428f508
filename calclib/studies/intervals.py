"""Where along one input a design passes. Checks may jump and turn, so there may be any number of intervals."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calclib.sheet.engine.checks import Outcome
from calclib.sheet.language import _
from calclib.studies.question import Question, Span, last_digit, snapped
from calclib.studies.study import exactly, listing, named
from calclib.studies.trials import Trials
from calclib.views.numbers import DIGITS, TYPED_DIGITS

_MOST_GAPS = 1000  # refined in one round
_ROUNDING_LOSS = 0.005  # the most that rounding to a short number may change the utilisation
_FINEST = 1e-11  # relative: below this, rounding decides a verdict


class _Effort(NamedTuple):
    """The points of a first scan, the pieces that a gap is cut into, and the most extrema to refine in each round."""

    points: int
    pieces: int
    turns: tuple[int, ...]


_THOROUGH, _SPARING = _Effort(401, 16, (24,) * 9), _Effort(41, 4, (4,) * 4 + (0,) * 10)


class Edge(NamedTuple):
    """An interval's end. `value` is `exact` rounded so that it passes; `check` fails beyond it, if any does."""

    exact: float
    value: float
    check: Outcome | None
    impossible: bool

    @property
    def beyond(self) -> str:
        if self.check:
            return _("{check} fails").format(check=named(self.check))
        return _("the design is impossible") if self.impossible else _("not searched")


Interval = tuple[Edge, Edge]


def scan(question: Question, span: Span, also: ArrayLike = ()) -> tuple[np.ndarray, Trials]:
    """Rising values across the span, packed closely wherever the verdict changes or might, and how each comes out."""
    if span.listed:
        values = np.unique(span.listed)
        return values, Trials(question, {span.name: values})
    present, effort = question.start.si(span.name), _SPARING if question.is_slow(span.name) else _THOROUGH
    first: list[Any] = [np.linspace(span.low, span.high, effort.points), [present] if span.holds(present) else [], also]
    if span.high > 10 * span.low > 0:
        first.append(np.geomspace(span.low, span.high, effort.points))
    values, new = np.empty(0), np.concatenate(first)
    for turns in effort.turns:
        more = np.union1d(values, np.round(new) if span.node.integer else new)
        more = more[np.r_[True, np.diff(more) > _FINEST / effort.pieces * abs(more[1:])]]
        if more.size == values.size:
            break
        values, trials = more, Trials(question, {span.name: more})
        gaps = _gaps_to_refine(values, trials, turns)
        new = np.linspace(values[gaps], values[gaps + 1], effort.pieces + 1)[1:-1].ravel()
    return values, trials


def _gaps_to_refine(values: np.ndarray, trials: Trials, most_turns: int) -> np.ndarray:
    """The gaps in which the verdict may change, each by the index of its lower end."""
    # Two failing neighbours may fail for different reasons, and then a window can lie between them.
    meets = np.vstack([trials.passes | ~trials.possible, trials.possible])
    changing = (meets[:, 1:] != meets[:, :-1]).any(axis=0) & (meets[:, 1:] | meets[:, :-1]).all(axis=0)
    # A check that turns back near its limit may cross it between two points, as at a resonance.
    with np.errstate(invalid="ignore"):
        distance = np.where(trials.possible, abs(trials.excess) / trials.scales()[:, None], np.nan)
        before, middle, after = distance[:, :-2], distance[:, 1:-1], distance[:, 2:]
        turning = (middle <= np.minimum(before, after)) & (middle < np.maximum(before, after) - 1e-9)
    turning &= (trials.passes[:, :-2] == trials.passes[:, 1:-1]) & (trials.passes[:, 1:-1] == trials.passes[:, 2:])
    turning &= ~trials.passes[:, 1:-1] | trials.passed[1:-1]
    turns = np.nonzero(turning)[1][np.argsort(middle[turning], kind="stable")[:most_turns]]
    gaps = np.union1d(np.flatnonzero(changing)[:_MOST_GAPS], np.r_[turns, turns + 1])
    return gaps[np.diff(values)[gaps] > _FINEST * abs(values[gaps])]


def runs(mask: np.ndarray) -> list[tuple[int, int]]:
    """The first and last index of each stretch of true values."""
    changes = np.flatnonzero(np.diff(np.r_[False, mask, False]))
    return list(zip(changes[::2].tolist(), (changes[1::2] - 1).tolist(), strict=True))


def passing(span: Span, values: np.ndarray, trials: Trials) -> list[Interval]:
    """The intervals of a scan that pass. One too narrow to hold a value that can be typed is left out."""

    def edge(index: int, other: int, outward: int) -> Edge | None:
        exact, beyond = float(values[index]), index + outward
        value = _rounded(trials.question, span, exact, float(values[other]), -outward) if span.continuous else exact
        if value is None:
            return None
        if not 0 <= beyond < values.size:
            return Edge(exact, value, None, False)
        possible = trials.possible[beyond]
        return Edge(exact, value, trials.governing_outcome(beyond) if possible else None, not possible)

    ends = [(edge(first, last, -1), edge(last, first, 1)) for first, last in runs(trials.passed)]
    return [(low, high) for low, high in ends if low and high]


def _rounded(question: Question, span: Span, exact: float, other_end: float, inward: int) -> float | None:
    """The value nearest to an interval's end, with as few digits as will do, that passes when it is typed in."""
    node, width = span.node, abs(other_end - exact)
    slack = 1e-9 * max(abs(exact), 1e-3 * (span.high - span.low))
    at_end = Trials(question, {span.name: exact}).tightest
    for digits in range(DIGITS, TYPED_DIGITS + 1):
        nearest = snapped(node, exact, digits)
        inner = snapped(node, nearest + inward * last_digit(node, exact, digits), digits)
        for value in (snapped(node, 0), nearest, inner) if abs(exact) < slack else (nearest, inner):
            close = -slack <= inward * (value - exact) <= max(width / 4, slack)
            if not (close and span.holds(value)):
                continue
            trial = Trials(question, {span.name: value})
            # In a press fit's diameter, four digits would give away most of the margin.
            if trial.passed and (abs(trial.tightest - at_end) < _ROUNDING_LOSS or digits >= DIGITS + 3):
                return value
    return None


def nearest_miss(span: Span, values: np.ndarray, trials: Trials) -> dict[str, float]:
    """The design of a scan that fails by least."""
    excess = np.nan_to_num(trials.excess / trials.scales()[:, None], nan=1e30, posinf=1e30).max(axis=0)
    return {span.name: float(values[np.where(trials.possible, excess.astype(np.float32), np.inf).argmin()])}


def in_words(span: Span, intervals: list[Interval]) -> str:
    """ "from 2 mm to 3 mm and at 5 mm"."""
    ends = [(exactly(span.node, low.value), exactly(span.node, high.value)) for low, high in intervals]
    point, stretch = _("at {low}"), _("from {low} to {high}")
    return listing([(point if low == high else stretch).format(low=low, high=high) for low, high in ends], most=4)


def searched(span: Span) -> str:
    if span.listed:
        return _("the {count} listed values of `{name}`").format(count=len(set(span.listed)), name=span.name)
    low, high = exactly(span.node, span.low), exactly(span.node, span.high)
    return _("`{name}` between {low} and {high}").format(name=span.name, low=low, high=high)
