"""The columns of a sheet's table, as Markdown: their formulas, their values and their checks."""

import math
from collections.abc import Iterator

from calclib.sheet.engine.checks import Outcome
from calclib.sheet.engine.results import Results
from calclib.sheet.graph.nodes import (
    NOMINAL,
    Block,
    Check,
    TableColumn,
)
from calclib.sheet.language import _
from calclib.sheet.units.systems import shown_unit
from calclib.views import numbers
from calclib.views.notebook.captions import caption, check_line, other_basis, range_flags
from calclib.views.notebook.checks import shown_sides
from calclib.views.text.display_units import made_for
from calclib.views.text.equations import digits_of, shown_value, step_equation
from calclib.views.text.latex import symbolic
from calclib.views.text.line_breaking import equation
from calclib.views.text.markdown import badge, display_math, literal, prose, table, verdict_badge

_COLUMNS_ACROSS = 7
_EQUATIONS_A_COLUMN = 12  # a longer column of expressions repeats one pattern


def column_formula(results: Results, column: TableColumn, block: Block, example: str | None) -> Iterator[str]:
    cells = [results.graph.steps[column.variable.cell(row)] for row in column.rows]
    if column.expr is not None:
        worked = ", " + _("worked for {row}").format(row=(block.rows or {})[example]) if example else ""
        yield caption(results, column, example) + worked
        if example:
            yield display_math(step_equation(results, cells[column.rows.index(example)], column.variable.label))
        else:
            yield display_math(
                equation(column.variable.label, symbolic(cells[0].expression(results.basis), column.variable))
            )
        yield made_for(cells[0].expression(results.basis))
        yield other_basis(results, column)
    elif worked_out := [cell for cell in cells if not cell.expression(results.basis).is_Atom]:
        yield caption(results, column)
        yield from (display_math(step_equation(results, cell)) for cell in worked_out[:_EQUATIONS_A_COLUMN])
        yield from dict.fromkeys(made_for(cell.expression(results.basis)) for cell in worked_out)
    yield from range_flags(results, cells)


def other_data(results: Results, column: TableColumn, block: Block) -> str:
    """One note for all the cells of a data column that differ from the source."""
    cells = [results.graph.steps[column.variable.cell(row)] for row in column.rows]
    other = results.varied({}, "published" if results.basis == "corrected" else "corrected")
    values = [
        f"{numbers.plain(other[cell.name].magnitude, cell.unit)} ({(block.rows or {})[str(cell.row)]})"
        for cell in cells
        if column.expr is None and cell.published is not None
    ]
    lead = _("the source has") if results.basis == "corrected" else _("corrected, it is")
    note = f"{prose(column.meaning)}, ${column.variable.label}$: {lead} {'; '.join(values)}."
    return f"> {badge('NOTE', column.finding or _('Departure'))} {note}" if values else ""


def grid(results: Results, block: Block, columns: list[TableColumn], checks: dict[str, Check]) -> Iterator[str]:
    labels = block.rows or {}

    def cell(column: TableColumn, row: str) -> str:
        name = column.variable.cell(row)
        if name not in checks:
            value, _unit = shown_value(results, name)
            return numbers.plain(value, None, min(9 if block.decimals else 7, digits_of(results, name)))
        outcome = Outcome(checks[name], results)
        sides = shown_sides(outcome)
        shown = numbers.plain(sides[0], None, numbers.telling_digits(*sides))
        case = f" ({literal(outcome.case)})" if outcome.case != NOMINAL else ""
        return f"{shown}{case} {verdict_badge(outcome.passed)}"

    def heading(column: TableColumn) -> str:
        return f"${column.variable.label}$" + (f" ({shown_unit(column.unit).pretty})" if column.unit.text else "")

    if len(labels) <= 5 and len(columns) > len(labels):
        rows = [[prose(column.meaning), heading(column), *(cell(column, row) for row in labels)] for column in columns]
        yield table([_("Quantity"), _("Symbol"), *labels.values()], "ll" + "r" * len(labels), rows)
        return
    if data := [f"${column.variable.label}$: {prose(column.meaning)}" for column in columns if column.expr is None]:
        yield "; ".join(data) + "."
    size = math.ceil(len(columns) / math.ceil(len(columns) / _COLUMNS_ACROSS))
    for group in (columns[start : start + size] for start in range(0, len(columns), size)):
        rows = [[label, *(cell(column, row) for column in group)] for row, label in labels.items()]
        yield table(["", *map(heading, group)], "l" + "r" * len(group), rows)


def table_checks(results: Results, columns: list[TableColumn], checks: dict[str, Check]) -> Iterator[str]:
    for column in columns:
        outcomes = [
            Outcome(checks[name], results) for row in column.rows if (name := column.variable.cell(row)) in checks
        ]
        if outcomes:
            tightest = max(outcomes, key=lambda outcome: outcome.tightness)
            yield f"{check_line(results, tightest.check)} {_('This is the tightest row.')}"
