"""What is said round a step or a column: its caption, its check, its range and the source's form."""

from collections.abc import Iterator, Sequence

from calclib.sheet.engine.checks import Outcome
from calclib.sheet.engine.results import Results
from calclib.sheet.expressions.symbols import Constant
from calclib.sheet.graph.nodes import (
    NOMINAL,
    Check,
    Step,
    TableColumn,
)
from calclib.sheet.language import _
from calclib.views.notebook.checks import case_name, comparison
from calclib.views.notebook.references import citation
from calclib.views.text.display_units import restated
from calclib.views.text.equations import value_latex
from calclib.views.text.latex import symbolic
from calclib.views.text.line_breaking import equation, unbroken, width
from calclib.views.text.markdown import badge, display_math, literal, prose, verdict_badge


def check_line(results: Results, check: Check) -> str:
    outcome = Outcome(check, results)
    value, limit = comparison(outcome)
    if not (check.limit.is_number or isinstance(check.limit, Constant)):
        limit += f" (${unbroken(symbolic(check.limit))}$)"
    stated = _("{symbol} = {value}; required {limit}.")
    if outcome.case != NOMINAL:
        stated = _("{symbol} = {value} under the load case that governs, *{case}*; required {limit}.")
    case = prose(case_name(results.graph, outcome.case))
    sentences = [stated.format(symbol=f"${check.step.variable.label}$", value=value, limit=limit, case=case)]
    if outcome.reason:
        sentences.append(_("It cannot be computed: see the verdict."))
    if outcome.out_of_range:
        sentences.append(badge("NOTE", _("It rests on a formula outside its range.")))
    if check.caution:
        sentences.append(_("A caution: it does not count in the verdict."))
    elif check.added:
        counted = check.counts(results.basis)
        sentences.append(_("An added check.") if counted else _("An added check: it does not count on this basis."))
    return " ".join([verdict_badge(outcome.passed), *sentences])


def caption(results: Results, node: Step | TableColumn, row: str | None = None) -> str:
    """A step's meaning, references and id. A column goes by the id of its cell in `row`, or else its first."""
    notes = "; ".join(filter(None, [citation(results, node), node.finding if node.published is None else ""]))
    name = node.variable.cell(row or node.rows[0]) if isinstance(node, TableColumn) else node.name
    more = "\u00a0…" if isinstance(node, TableColumn) and not row and len(node.rows) > 1 else ""
    return f"{prose(node.meaning)}{f' ({prose(notes)})' if notes else ''} `{name}`{more}"


def other_basis(results: Results, node: Step | TableColumn, label: str = "") -> str:
    """The source's form beside its correction, or the correction beside the source's form."""
    if node.published is None:
        return ""
    basis = "published" if results.basis == "corrected" else "corrected"
    lead = _("The source has") if basis == "published" else _("Corrected, this is")
    expr = node.published if basis == "published" else node.expr
    sides = [symbolic(expr, node.variable)]
    if isinstance(node, Step):
        sides.append(value_latex(results.varied({}, basis), node.name))
    latex = equation(label or node.variable.label, *dict.fromkeys(sides))
    long = width(latex) > 50 or r"\begin" in latex
    return f"> {badge('NOTE', node.finding or _('Departure'))} {lead} " + (
        display_math(latex) if long else f"${latex}$."
    )


def range_flags(results: Results, steps: Sequence[Step]) -> Iterator[str]:
    rows: dict[str, list[str]] = {}
    for step in steps:
        for _where, message in results.flags(step):
            rows.setdefault(message, []).append(step.row or "")
    for message, where in rows.items():
        rows_named = " " + _("in {rows}").format(rows=literal(", ".join(where))) if where[0] else ""
        yield f"> {badge('NOTE', _('Out of range'))}{rows_named}: {prose(restated(results, message))}."
