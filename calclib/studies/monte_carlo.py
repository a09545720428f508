"""Each check's probability of failure when inputs scatter."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np

from calclib.sheet.engine.design import shaped_by
from calclib.sheet.errors import InputError
from calclib.sheet.graph.graph import Graph
from calclib.sheet.language import _
from calclib.studies import charts
from calclib.studies.progress import progress_bar
from calclib.studies.question import Checks, Question, read_count, snapped
from calclib.studies.scatter import FORMS, Scatter, is_scatter, read_scatter
from calclib.studies.study import ROWS, Study, counted_warnings, named, percent, whole
from calclib.studies.trials import Trials
from calclib.views import numbers
from calclib.views.notebook.checks import check_name
from calclib.views.text.markdown import badge, literal, prose, table

_CHUNK = 2**16  # samples in memory at a time
_CONFIDENCE = 0.95


class _Tally:
    """Counts over all samples. Those for checks have one more entry, the last, for any check at all."""

    def __init__(self, question: Question, scatters: list[Scatter], samples: int, seed: int):
        self.samples, self.impossible, self.reason = samples, 0, ""
        self.failures, self.undefined = np.zeros((2, len(question.checks) + 1), int)
        self.warnings: Counter[str] = Counter()
        streams = [(scatter, scatter.generator(seed)) for scatter in scatters]
        with progress_bar(samples, "samples") as bar:
            for start in range(0, samples, _CHUNK):
                size = min(_CHUNK, samples - start)
                trials = Trials(question, {s.node.name: s.draw(stream, size) for s, stream in streams})
                if not start:
                    self.first = trials
                self._add(trials)
                bar.update(size)

    def _add(self, trials: Trials) -> None:
        if not trials.possible.all():
            self.impossible += int(np.count_nonzero(~trials.possible))
            self.reason = self.reason or _why_impossible(trials)
        self.failures[-1] += np.count_nonzero(trials.possible & ~trials.passed)
        any_undefined = np.zeros(trials.shape, bool)
        for index in np.flatnonzero(~trials.passes.all(axis=1)):
            outcome = trials.outcomes[index]
            undefined = trials.possible & (np.isnan(outcome.si_value) | np.isnan(outcome.si_limit))
            self.failures[index] += np.count_nonzero(trials.possible & ~trials.passes[index])
            self.undefined[index] += np.count_nonzero(undefined)
            any_undefined |= undefined
        self.undefined[-1] += np.count_nonzero(any_undefined)
        self.warnings.update({text: np.count_nonzero(where) for text, where in trials.warnings.items()})


def _why_impossible(trials: Trials) -> str:
    """The reason for the first impossible sample, with its inputs rounded if it is impossible like that too."""
    one, values = trials.results.one(trials.possible.argmin()), trials.results.design.values
    drawn = [node for name, node in one.graph.inputs.items() if np.ndim(values[name])]
    rounded = one.varied({node.name: snapped(node, one.si(node.name), numbers.DIGITS) for node in drawn})
    return rounded.why_impossible() or one.why_impossible()


def _estimates(failures: np.ndarray, trials: int) -> np.ndarray:
    """The probability and the ends of its Clopper-Pearson interval, in percent. It holds for no failures too."""
    from scipy.special import betaincinv

    if not trials:
        return np.full((3, failures.size), np.nan)
    tail = (1 - _CONFIDENCE) / 2
    low = np.where(failures > 0, betaincinv(failures, trials - failures + 1, tail), 0)
    high = np.where(failures < trials, betaincinv(failures + 1, trials - failures, 1 - tail), 1)
    return 100 * np.array([failures / trials, low, high])


class MonteCarlo(Study):
    """The table has a row for any check at all, then one for each check, the likeliest to fail first.

    Probabilities are among the possible samples. `impossible` counts the others.
    """

    def __init__(self, graph: Graph, samples: int, seed: int, check: Checks, parameters: Mapping[str, Any]):
        samples, seed = read_count("samples", samples, 1, 1e10), read_count("seed", seed, 0, 2**63)
        # A file or a choice may bring inputs of its own.
        inputs = shaped_by(graph, parameters).inputs
        varied = {n: value for n, value in parameters.items() if n in inputs and is_scatter(inputs[n], value)}
        question = Question(graph, {name: value for name, value in parameters.items() if name not in varied}, check)
        question.refuse_no_checks()
        if not varied:
            raise InputError(f"monte_carlo needs an input that scatters: give it {FORMS}.")
        nodes = [question.input(name) for name in varied]
        scatters = [read_scatter(node, varied[node.name], question.start.si(node.name)) for node in nodes]
        tally = _Tally(question, scatters, samples, seed)
        self.impossible = tally.impossible
        first, possible = tally.first, samples - self.impossible
        estimates = _estimates(tally.failures, possible)

        # Checks that never fail are ranked by how near they came.
        nearness = np.fmax.reduce(first.utilisation, axis=1, initial=0).clip(0, 1e30).astype(np.float32)
        order = sorted(range(len(question.checks)), key=lambda i: (-tally.failures[i], -nearness[i]))
        listed = [i for i in order if tally.failures[i]][:ROWS] or order[:1]
        names = {i: check_name(first.outcomes[i]) for i in listed} | ({-1: _("Any check")} if len(listed) > 1 else {})
        rows = [[prose(name), whole(tally.failures[i]), *_cells(*estimates[:, i])] for i, name in names.items()]
        warned = _("In {count} of the {total} samples: {warning}")
        header = [_("Check"), _("Failures"), _("Probability"), _("95\u00a0% confidence")]
        details = [
            table(header, "lrrr", rows) if possible else "",
            table([_("Input"), _("Scatter")], "ll", [[f"`{s.node.name}`", s.description] for s in scatters]),
            *counted_warnings(question.start, tally.warnings, samples, warned),
        ]
        every = [-1, *order]
        columns = {
            "check": ["any", *(first.outcomes[i].id for i in order)],
            "failures": tally.failures[every],
            "undefined": tally.undefined[every],
            "possible samples": [possible] * len(every),
            "impossible samples": [self.impossible] * len(every),
            **dict(zip(["probability [%]", "low [%]", "high [%]"], estimates[:, every], strict=True)),
        }
        super().__init__(
            question,
            _("Probability of failure"),
            _answer(question, tally, order, estimates, seed),
            details,
            columns,
            lambda figure: charts.reliability(figure, first, order[0], list(names.values()), estimates[:, list(names)]),
        )


def _cells(probability: float, low: float, high: float) -> tuple[str, str]:
    interval = _("{low} to {high}") if low else _("below {limit}")
    return percent(probability), interval.format(low=percent(low), high=percent(high), limit=percent(high))


def _answer(question: Question, tally: _Tally, order: list[int], estimates: np.ndarray, seed: int) -> str:
    drawn = _("{count} possible samples (seed {seed})") if tally.impossible else _("{count} samples (seed {seed})")
    drawn = drawn.format(count=whole(tally.samples - tally.impossible), seed=seed)
    probability, interval = _cells(*estimates[:, -1])
    worst, failing = named(tally.first.outcomes[order[0]]), np.count_nonzero(tally.failures[:-1])
    subject = worst if len(order) == 1 else _("a chosen check") if question.chosen else _("a check")
    if tally.impossible == tally.samples:
        answer = f"{badge('FAIL', _('No answer'))}: {_('every sample is an impossible design.')}"
    elif not failing:
        answer = _(
            "In none of {samples} does {subject} fail: the probability is **{interval}**, with 95\u00a0% confidence."
        ).format(samples=drawn, subject=subject, interval=interval)
    else:
        answer = _("In **{probability}** of {samples}, {subject} fails ({interval}, with 95\u00a0% confidence).")
        answer = answer.format(probability=probability, samples=drawn, subject=subject, interval=interval)
        if len(order) > 1:
            which = _("Only {check} ever fails.") if failing == 1 else _("The likeliest of {count} is {check}.")
            answer += " " + which.format(check=worst, count=failing)
    if tally.undefined[-1]:
        undefined = _("In {count} of them a check cannot be computed, which counts as failing.")
        answer += " " + undefined.format(count=whole(tally.undefined[-1]))
    if 0 < tally.impossible < tally.samples:
        share = percent(100 * tally.impossible / tally.samples)
        left_out = _("**Impossible designs, not counted above: {count} ({share} of all samples).**")
        answer += " " + left_out.format(count=whole(tally.impossible), share=share)
    if tally.reason:
        answer += " " + _("The first: {reason}").format(reason=literal(tally.reason))
    return answer
