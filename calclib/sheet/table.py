"""What an author writes inside `with sheet.table(...)`: a formula once, for every row."""

from collections.abc import Sequence
from typing import Any

import pint

from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.symbols import Column, Expr, Variable
from calclib.sheet.graph.nodes import Step, TableColumn
from calclib.sheet.part import Part, checked_name, checked_symbol, declared_unit, words


class Table(Part):
    """A part whose steps and checks are columns, written inside `with sheet.table(...) as t`.

    The cell of the column `moment` in the row `x20` has the id `TABLE.x20.moment`. A `*` in the table's id or in a
    column's name puts the row's name there instead: `*_score` gives `TABLE.x20_score`. A table has the calls of a part,
    but refuses `numeric`, `listed`, `banded`, `interpolate` and an input that follows a rule.
    """

    def _rows(self) -> Sequence[str]:
        return list(self._block.rows or ())

    def _column(self, name: str, symbol: str, unit: str, meaning: str, **details: Any) -> TableColumn:
        part = self._block.part
        full = f"{part}.{name if '*' in part + name else '*.' + name}"
        checked_name(full.replace("*", "row", 1))
        declared_unit(unit, f"Step {full}")
        variable = Column(full, checked_symbol(symbol, f"Step {full}"), unit, real=True)
        return TableColumn(variable, meaning or words(name), tuple(self._rows()), **details)

    def _cells(self, column: TableColumn, exprs: Sequence[Expr], published: Sequence[Expr]) -> list[Step]:
        self._add(column)
        labels = self._block.rows or {}
        steps = [
            Step(column.variable.at(row), f"{column.meaning}, {labels[row]}", expr, source, column.finding, row=row)
            for row, expr, source in zip(column.rows, exprs, published, strict=True)
        ]
        for step in steps:
            step.reprint, step.shown = column.reprint, column.shown
            self._add(step)
        return steps

    def _define(
        self, name: str, symbol: str, expr: Expr, unit: str, meaning: str, **details: Any
    ) -> tuple[Variable, list[Step]]:
        column = self._column(name, symbol, unit, meaning, expr=expr, **details)
        self._verify(column)
        cells = self._cells(column, [column.expr] * len(column.rows), [column.published] * len(column.rows))
        return column.variable, cells

    def column(
        self,
        name: str,
        symbol: str,
        values: Any,
        unit: str = "",
        meaning: str = "",
        *,
        published: Any = None,
        finding: str = "",
    ) -> Column:
        """Define a column of data, and return its symbol.

        `values` has one for each row: typed strings, symbols or expressions, or an array quantity. `published` holds
        the source's values where they differ, with None for the other rows, and `finding` names the reason.
        """
        column = self._column(name, symbol, unit, meaning, finding=finding)

        def cells(given: Any) -> list[Expr]:
            if isinstance(given, str) or not hasattr(given, "__len__") or len(given) != len(column.rows):
                raise SheetError(f"Column {column.name} needs one value for each of its {len(column.rows)} rows.")
            if isinstance(given, pint.Quantity) and given.dimensionless and not given.unit_items():
                given = given.magnitude
            return [
                None
                if value is None and given is published
                else self._expression(value, column.unit, column.variable.cell(row))
                for row, value in zip(column.rows, given, strict=True)
            ]

        self._cells(column, cells(values), [None] * len(column.rows) if published is None else cells(published))
        return column.variable

    def previous(self, name: str, symbol: str, of: str, first: Expr, unit: str = "", meaning: str = "") -> Column:
        """Define a column that holds the column named `of` one row up, and `first` in the first row.

        It returns the column's symbol. The column `of` may be defined later, which makes an iteration.
        """
        source = self._column(of, symbol, unit, "").variable
        earlier: list[Variable] = [source.at(row) for row in self._rows()[:-1]]
        return self.column(name, symbol, [first, *earlier], unit, meaning)

    def numeric(self, *args: Any, **kwargs: Any) -> Any:
        """Refused: a numeric step belongs in a part."""
        raise SheetError("A numeric step belongs in a part, not in a table.")
