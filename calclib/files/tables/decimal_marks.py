"""Whether a point or a comma marks the decimals, as the numbers of one file show it."""

import re
from collections.abc import Iterable

from calclib.files.tables.grids import SPACES, Cell, Grid
from calclib.sheet import InputError

_DIGITS = re.compile(r"[-+−]?\s*([\d.,]*\d)")
# 1,500 and 1.500 are each one and a half in some countries, and fifteen hundred in others.
_AMBIGUOUS = re.compile(r"[-+−]?\s*([1-9]\d{0,2})([.,])(\d{3})(?![\d.,]|[eE][-+]?\d)(.*)")


class Decimals:
    """`mark` is the decimal mark, if the cells show one. `width` is the number of the table's columns."""

    def __init__(self, cells: Iterable[Cell], grid: Grid, width: int) -> None:
        marks = set(map(_decimal_mark, cells)) - {None}
        self.mark = next(iter(marks)) if len(marks) == 1 else None
        # Where the comma is the decimal mark, programs separate columns with something else. Rigs group no digits.
        self._point_is_usual = not marks and not grid.sheet and (grid.separator in (",", *SPACES) or width == 1)

    def plain(self, cell: str) -> str:
        """A cell in which 1,500 or 1.500 is rewritten so that it has one meaning."""
        if not (match := _AMBIGUOUS.match(cell)):
            return cell
        whole, mark, rest, typed_unit = match.groups()
        decimal = "." if mark == "." and self._point_is_usual else self.mark
        # A cell with its own unit was typed by hand, and need not follow the habit of the others.
        if decimal is None or (decimal != mark and typed_unit):
            raise InputError(
                f"{cell!r} is ambiguous: write {whole}{rest} for thousands, or {whole}{mark}{rest}0 for decimals"
            )
        return cell.replace(mark, "." if decimal == mark else "", 1)


def _decimal_mark(cell: Cell) -> str | None:
    """The decimal mark that one cell proves, if it proves any."""
    if not isinstance(cell, str) or _AMBIGUOUS.match(cell) or not (match := _DIGITS.match(cell)):
        return None
    marks = re.findall("[.,]", match[1])
    if len(marks) < 2:
        return marks[0] if marks else None
    if re.fullmatch(r"\d{1,3}(,\d{3})+(\.\d+)?", match[1]):
        return "."
    return "," if re.fullmatch(r"\d{1,3}(\.\d{3})+(,\d+)?", match[1]) else None
