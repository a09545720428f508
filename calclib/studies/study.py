"""What every study gives: an answer in words, a table and a figure."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from calclib.sheet.engine.checks import Outcome
from calclib.sheet.engine.results import Results, evaluate
from calclib.sheet.graph.nodes import Named, sides_of
from calclib.sheet.language import _, decimals, english, separator
from calclib.sheet.units.systems import shown_unit
from calclib.studies.question import Question
from calclib.studies.trials import Trials
from calclib.views import numbers
from calclib.views.figures.drawing import Freehand
from calclib.views.notebook.checks import check_name, comparison
from calclib.views.text.display_units import declared_text, restated
from calclib.views.text.markdown import Markdown, badge, literal, paragraphs, prose

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

ROWS = 8  # of a table that a notebook shows
_LONG_REASON = 200  # characters


class Study:
    """A study's outcome. `answer` says it in words; a notebook shows that, a short table and the figure."""

    def __init__(
        self,
        question: Question,
        title: str,
        answer: str,
        details: Iterable[str],
        columns: Mapping[str, Any],
        draw: Callable[[Figure], object],
    ):
        self.answer = " ".join(filter(None, [_setting(question), answer]))
        unsupplied = question.start.design.unsupplied.values()
        materials = [warning(text) for text in unsupplied if text in question.start.warnings]
        self._details, self._columns = [*details, *materials], columns
        self._drawing = Freehand(title, lambda: question.start, lambda figure, _results: draw(figure))

    def __repr__(self) -> str:
        return self.answer

    @cached_property
    def table(self) -> DataFrame:
        """Every number behind the answer, with units in the column names."""
        from pandas import DataFrame

        return DataFrame(self._columns)

    @cached_property
    def figure(self) -> Figure:
        """The plot, as a matplotlib figure."""
        return self._drawing.draw()

    def _repr_markdown_(self) -> str:
        return paragraphs([self.answer, *self._details])

    def _ipython_display_(self) -> None:
        from IPython.display import display

        # Two outputs: of one that holds both text and a picture, a front end shows only one.
        display(Markdown(self._repr_markdown_(), "study"), self._drawing)


class Search(Study):
    """A study that looks for a design. Where there is none, `value` and `parameters` are None.

    `parameters` holds the design as typed strings, for `evaluate` or for the next study.
    """

    value: Any = None
    parameters: dict[str, str] | None = None

    def _found(self, question: Question, design: Mapping[str, float], node: Named) -> None:
        typed = {name: declared_text(question.graph.inputs[name], si) for name, si in design.items()}
        self.parameters = question.fixed | typed
        self.value = evaluate(question.graph, self.parameters)[node.name]


def _typed(question: Question, name: str, text: str) -> str:
    node = question.graph.inputs.get(name)
    if node and shown_unit(node.unit) != node.unit and not question.start.design.follows(name):
        return exactly(node, question.start.si(name))
    return decimals(text) if name in question.graph.inputs else text


def _setting(question: Question) -> str:
    fixed = [
        f"`{name}` = {literal(_typed(question, name, text))}"
        for name, text in question.fixed.items()
        if name != "basis"
    ]
    sentences = [_("With {values}.").format(values=listing(fixed, most=len(fixed)))] if fixed else []
    if question.start.basis == "published" and any(s.published is not None for s in question.graph.steps.values()):
        sentences.append(_("On the **published basis, which keeps the source's slips**."))
    return " ".join(sentences)


def column(node: Named) -> str:
    """A column's name in a pandas table."""
    return f"{node.name} [{node.unit.text}]" if node.unit.text else node.name


def shown(node: Named, si: float, digits: int = numbers.DIGITS) -> str:
    return numbers.plain(float(node.unit.from_si(si)), node.unit, digits)


def exactly(node: Named, si: float) -> str:
    """An input's value, with every digit that it was tried with."""
    return shown(node, si, numbers.TYPED_DIGITS)


def whole(number: int) -> str:
    """A count, with every digit."""
    return numbers.plain(float(number), None, numbers.TYPED_DIGITS)


def percent(value: float, digits: int = 3, *, signed: bool = False) -> str:
    sign = "+" if signed and value > 0 else ""
    return f"{sign}{numbers.plain(float(value), None, digits)}\u00a0%"


def listing(items: Sequence[str], most: int = 3) -> str:
    """ "a, b and c", or "a, b, c and 4 more"."""
    items = [*items[:most], _("{count} more").format(count=len(items) - most)] if len(items) > most + 1 else list(items)
    return f"{(separator() + ' ').join(items[:-1])} {_('and')} {items[-1]}" if len(items) > 1 else "".join(items)


def named(outcome: Outcome) -> str:
    return f"*{prose(check_name(outcome))}*"


def stated(outcome: Outcome) -> str:
    """One design's check, with its value and its limit."""
    value, limit = comparison(outcome)
    against = _("{value}, required {limit}").format(value=value, limit=limit)
    return f"{named(outcome)} ({literal(outcome.reason) or against})"


def subject_of(trials: Trials) -> str:
    """The checks that count, as the subject of "passes"."""
    if len(trials.outcomes) == 1:
        return named(trials.outcomes[0])
    subject = _("each of the {count} chosen checks") if trials.question.chosen else _("every check")
    return subject.format(count=len(trials.outcomes))


def warning(text: str) -> str:
    return f"> {badge('NOTE', _('Warning'))} {literal(text)}"


def caveats(question: Question, design: Mapping[str, float]) -> Iterator[str]:
    """What a design that was found must be read with: checks left out that it fails, and its warnings."""
    results = question.start.varied(design)
    # Of the checks that cannot be computed for one reason, the first stands for all.
    causes: dict[str, Outcome] = {}
    for outcome in results.checks:
        if not outcome.passed:
            causes.setdefault(outcome.reason or outcome.id, outcome)
    # A long reason that the sheet's own verdict gives is not repeated.
    known = {outcome.reason for outcome in question.start.checks if len(outcome.reason) > _LONG_REASON}
    if failed := [named(outcome) if outcome.reason in known else stated(outcome) for outcome in causes.values()]:
        text = _("The design as a whole still fails there: {checks}.").format(checks=listing(failed))
        yield f"{badge('FAIL')} {text}"
    yield from design_warnings(results)


def design_warnings(results: Results) -> Iterator[str]:
    for written in results.warnings:
        if written in results.design.unsupplied.values():  # every study gives these
            continue
        text = restated(results, written)
        clause = text[:1].lower() + text[1:] if english(written).startswith("Under ") else text
        yield warning(_("In that design {warning}").format(warning=clause))


def counted_warnings(results: Results, counts: Mapping[str, int], total: int, text: str) -> Iterator[str]:
    """Each warning in `text`, with the number of designs that it is given for."""
    for message, count in counts.items():
        if message not in results.design.unsupplied.values():  # every study gives these
            yield warning(text.format(count=whole(count), total=whole(total), warning=restated(results, message)))


def refusal(results: Results) -> str:
    """Why one design is impossible."""
    return literal(restated(results, results.why_impossible()))


def why_none(question: Question, trials: Trials, varied: Sequence[str], nearest: Mapping[str, float]) -> str:
    """Why no design passes: all are impossible, a check is beyond the inputs' reach, or what the nearest one fails."""
    if not trials.possible.any():
        return _("Every design tried is impossible.") + " " + refusal(trials.results.one(0))
    failed = [outcome for outcome in Trials(question, nearest).outcomes if not outcome.passed]
    if not failed:
        return _("The checks pass only in a window too narrow to hold a value of ten digits.")
    fixed = [o for o in failed if not set(varied) & set(question.start.behind(sides_of([o.check])))]
    if fixed:
        text = _("{checks} fails, and does not depend on {inputs}.")
        text = _("{checks} fail, and do not depend on {inputs}.") if len(fixed) > 1 else text
        inputs = f" {_('or')} ".join(f"`{name}`" for name in varied)
        return text.format(checks=listing([stated(o) for o in fixed]), inputs=inputs)
    values = [f"`{name}` = {shown(question.graph.inputs[name], si, 3)}" for name, si in nearest.items()]
    text = _("The nearest miss is at about {design}, which fails {checks}.")
    return text.format(design=listing(values), checks=listing([named(o) for o in failed]))
