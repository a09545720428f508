"""The least value of a result over several inputs, subject to the checks."""

import itertools
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np

from calclib.sheet.errors import InputError
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.nodes import Named
from calclib.sheet.language import _
from calclib.studies import charts
from calclib.studies.question import Checks, Name, Question, Span, ask, last_digit, snapped
from calclib.studies.study import Search, caveats, column, exactly, listing, named, shown, subject_of, why_none
from calclib.studies.trials import Trials
from calclib.views.numbers import DIGITS, TYPED_DIGITS
from calclib.views.text.markdown import badge, table

_SAMPLES = 4096  # in the first look over the whole space
_FAILS, _IMPOSSIBLE = 1e3, 1e4  # costs beyond that of any design that passes
_ROUNDING_LOSS = 2e-3  # the most that rounding to short numbers may raise the result, as a share of it
Design = dict[str, float]


class _Space:
    """The designs to choose from. A point has a coordinate for each input: 0 to 1, or a whole number."""

    def __init__(self, question: Question, spans: list[Span], objective: Named):
        self.question, self.spans, self.objective = question, spans, objective.name
        self.free = np.array([span.continuous for span in spans])
        self.tops = np.array([len(set(s.listed)) - 1 if s.listed else s.high - s.low for s in spans], float)
        self.tops[self.free] = 1
        self.exhaustive = not self.free.any() and np.prod(self.tops + 1) <= 16 * _SAMPLES
        if self.exhaustive:
            self.sample = np.indices(tuple(self.tops.astype(int) + 1), float).reshape(len(spans), -1)
        else:
            # Some points lie on the faces of the box, where an optimum often is.
            share = np.random.default_rng(0).uniform(-0.03, 1.03, (len(spans), _SAMPLES)).clip(0, 1)
            whole = np.minimum(np.floor(share * (self.tops[:, None] + 1)), self.tops[:, None])
            self.sample = np.where(self.free[:, None], share, whole)
        self.first = self.tried(self.sample)
        self.scales = self.first.scales()[:, None]
        sizes = abs(self.first.si(self.objective))
        sizes = sizes[np.isfinite(sizes) & (sizes > 0)]
        self.size = float(np.quantile(sizes, 0.05)) if sizes.size else 1.0

    def design(self, points: np.ndarray) -> dict[str, Any]:
        design = {}
        for span, at in zip(self.spans, points, strict=True):
            if span.listed:
                design[span.name] = np.unique(span.listed)[np.round(at).astype(int)]
            elif span.node.integer:
                design[span.name] = span.low + np.round(at)
            elif span.high > 10 * span.low > 0:
                design[span.name] = span.low * (span.high / span.low) ** at
            else:
                design[span.name] = span.low + (span.high - span.low) * at
        return design

    def tried(self, points: np.ndarray) -> Trials:
        return Trials(self.question, self.design(points), [self.objective])

    def cost(self, trials: Trials) -> np.ndarray:
        """Any design that passes costs less than any that fails; of those, the one that fails by least is best."""
        objective = trials.si(self.objective) / self.size
        excess = np.nan_to_num(trials.excess / self.scales, nan=1e9).clip(0, 1e9).sum(axis=0)
        cost = np.where(trials.passed & np.isfinite(objective), np.arcsinh(objective), _FAILS + np.arcsinh(excess))
        # Rounded, so that noise in the last bits does not steer the search differently on another machine.
        return np.where(trials.possible, cost.round(10), _IMPOSSIBLE)

    def search(self) -> list[np.ndarray]:
        """Promising points. Differential evolution copes with jumps and separate regions; SLSQP then gains digits."""
        order = np.argsort(self.cost(self.first), kind="stable")
        if self.exhaustive or not self.first.possible.any():
            return [self.sample[:, order[0]]]
        from scipy.optimize import differential_evolution

        best = differential_evolution(
            lambda points: self.cost(self.tried(points)),
            [(0, top) for top in self.tops],
            strategy="randtobest1bin",
            init=self.sample[:, order[: 30 + 15 * len(self.spans)]].T,
            integrality=~self.free,
            recombination=0.9,
            maxiter=150 + 50 * len(self.spans),
            tol=0,
            atol=1e-5,
            rng=0,
            polish=False,
            vectorized=True,
            updating="deferred",
        ).x
        return [self._polished(best), best] if self.free.any() else [best]

    def _polished(self, start: np.ndarray) -> np.ndarray:
        from scipy.optimize import minimize

        count, step = int(self.free.sum()), 1e-6
        offsets = step * np.hstack([np.zeros((count, 1)), np.eye(count), -np.eye(count)])

        @cache
        def at(*free: float) -> tuple[np.ndarray, np.ndarray]:
            """The objective, then each check's margin, and their gradients, from one evaluation."""
            points = np.repeat(start[:, None], offsets.shape[1], axis=1)
            points[self.free] = np.array(free)[:, None] + offsets
            trials = self.tried(points)
            objective = np.broadcast_to(trials.results.si(self.objective), trials.shape) / self.size
            values = np.nan_to_num(np.vstack([objective, -trials.excess / self.scales]), nan=-1e6).clip(-1e6, 1e6)
            return values[:, 0], (values[:, 1 : count + 1] - values[:, count + 1 :]) / (2 * step)

        margins = {"type": "ineq", "fun": lambda x: at(*x)[0][1:], "jac": lambda x: at(*x)[1][1:]}
        polished = start.copy()
        polished[self.free] = minimize(
            lambda x: at(*x)[0][0],
            start[self.free],
            jac=lambda x: at(*x)[1][0].copy(),
            method="SLSQP",
            bounds=[(0, 1)] * count,
            constraints=[margins] if self.question.checks else [],
            options={"ftol": 1e-13, "maxiter": 40},
        ).x
        return polished

    def rounded(self, point: np.ndarray) -> Iterator[Design]:
        """With more and more digits, the best design near a point."""
        exact = {name: float(value) for name, value in self.design(point).items()}
        reach = 2 if self.free.sum() <= 5 else 1
        for digits in range(DIGITS, (TYPED_DIGITS if self.free.any() else DIGITS) + 1):
            options = [_neighbours(span, exact[span.name], digits, reach) for span in self.spans]
            if np.prod([float(len(values)) for values in options]) <= _SAMPLES:
                lattice = np.array(list(itertools.product(*options))).T
            else:
                generator = np.random.default_rng(0)
                lattice = np.array([generator.choice(values, _SAMPLES) for values in options])
            costs = self.cost(Trials(self.question, dict(zip(exact, lattice, strict=True)), [self.objective]))
            yield dict(zip(exact, lattice[:, costs.argmin()].tolist(), strict=True))

    def value(self, design: Design) -> float:
        """The objective of a design as `evaluate` gives it; infinite unless it passes."""
        trials = Trials(self.question, design, [self.objective])
        value = float(trials.si(self.objective))
        return value if trials.passed and np.isfinite(value) else np.inf


def _neighbours(span: Span, exact: float, digits: int, reach: int) -> list[float]:
    if not span.continuous:
        return [exact]
    exact = 0.0 if abs(exact) < 1e-7 * (span.high - span.low) and span.low <= 0 else exact
    nearest, step = snapped(span.node, exact, digits), last_digit(span.node, exact, digits)
    values = (snapped(span.node, nearest + n * step, digits) for n in sorted(range(-reach, reach + 1), key=abs))
    return list(dict.fromkeys(min(max(value, span.low), span.high) for value in values))


def _best(space: _Space, points: list[np.ndarray]) -> Design | None:
    """The design with the fewest digits that passes and is next to no worse than the best."""
    designs = [design for equals in zip(*map(space.rounded, points), strict=True) for design in equals]
    values = np.array([space.value(design) for design in designs])
    if np.isinf(least := values.min()):
        return None
    best = designs[np.argmax(values <= least + _ROUNDING_LOSS * max(abs(least), 1e-6 * space.size))]
    for span in space.spans:  # an input that makes no difference stays as it is
        present = snapped(span.node, space.question.start.si(span.name))
        if span.holds(present) and space.value(best | {span.name: present}) <= space.value(best) + 1e-12 * abs(least):
            best = best | {span.name: present}
    return best


class Minimum(Search):
    """`value` is the least result found. The table holds the inputs, the result and the checks, before and after."""

    def __init__(self, graph: Graph, result: Name, check: Checks, parameters: Mapping[str, Any]):
        question, spans = ask(graph, parameters, check)
        objective, varied = question.result(result), [span.name for span in spans]
        if not spans:
            raise InputError(f'minimise needs inputs to vary, as in minimise("{result}", width=("5 mm", "20 mm")).')
        behind = question.start.behind([objective.name])
        if set(varied).isdisjoint(behind):
            inputs = [name for name in behind if name in question.graph.inputs]
            raise InputError(
                f"{objective.name} does not depend on {' or '.join(varied)}. Its inputs are: {', '.join(inputs)}."
            )
        space = _Space(question, spans, objective)
        points = space.search()
        design = _best(space, points)
        designs = {"present": Trials(question, {}, [objective.name])}
        nearest = {name: float(value) for name, value in space.design(points[-1]).items()}
        after = designs["found" if design else "nearest miss"] = Trials(question, design or nearest, [objective.name])
        nodes = list(dict.fromkeys([*(span.node for span in spans), objective]))
        if design:
            answer, details = _answer(question, spans, objective, designs), [_table(spans, objective, designs)]
            details += caveats(question, design)
            self._found(question, design, objective)
        else:
            reason = _("`{name}` is undefined wherever the checks pass.").format(name=objective.name)
            reason = reason if after.passed else why_none(question, space.first, varied, nearest)
            answer = _("{no_solution} was found in these ranges.").format(no_solution=badge("FAIL", _("No solution")))
            answer, details = f"{answer} {reason}", []
        columns: dict[str, Any] = {"design": list(designs), "passed": [bool(t.passed) for t in designs.values()]}
        for node in [*nodes, *(each.step for each in question.checks)]:
            values = np.array([trials.results.si(node.name) for trials in designs.values()])
            columns[column(node)] = charts.typed(node, values) if node.name in varied else node.unit.from_si(values)
        super().__init__(
            question,
            _("Minimising {name}").format(name=charts.label(objective, unit=False).lower()),
            answer,
            details,
            columns,
            lambda figure: charts.comparison(figure, objective, designs),
        )


def _answer(question: Question, spans: list[Span], objective: Named, designs: dict[str, Trials]) -> str:
    present, found = designs.values()
    values = [f"`{span.name}` = {exactly(span.node, found.results.si(span.name))}" for span in spans]
    answer = _("The least `{name}` found is **{value}**, at {design}.")
    if question.checks:
        answer = _("The least `{name}` found with which {subject} passes is **{value}**, at {design}.")
    least, design = shown(objective, found.results.si(objective.name)), listing(values, most=len(values))
    answer = answer.format(name=objective.name, subject=subject_of(found), value=least, design=design)
    if present.possible:
        now = _("The present design has {value}.")
        now = now if present.passed else _("The present design has {value}, and does not pass.")
        answer += " " + now.format(value=shown(objective, present.results.si(objective.name)))
    if tight := [named(outcome) for outcome in found.outcomes if outcome.utilisation > 0.995]:
        at_limit = _("{checks} are at the limit.") if len(tight) > 1 else _("{checks} is at the limit.")
        answer += " " + at_limit.format(checks=listing(tight))
    return answer


def _table(spans: list[Span], objective: Named, designs: dict[str, Trials]) -> str:
    rows = []
    for span in spans:
        values = [trials.results.si(span.name) for trials in designs.values()]
        ends = _("{low} to {high}").format(low=exactly(span.node, span.low), high=exactly(span.node, span.high))
        note = ", " + _("listed values") if span.listed else ""
        note += " " + _("(at its end)") if values[1] in (span.low, span.high) else ""
        rows.append([f"`{span.name}`", *(exactly(span.node, value) for value in values), ends + note])
    if objective not in [span.node for span in spans]:
        cells = [shown(objective, float(trials.si(objective.name))) for trials in designs.values()]
        rows.append([f"`{objective.name}`", *cells, ""])
    return table([_("Quantity"), _("Present"), _("Found"), _("Range searched")], "lrrl", rows)
