"""Ways to keep the note of a gear pair short. The workbook has every formula."""

from typing import Any

from calclib.calculation_sheet import Sheet
from calclib.sheet import Expr
from calclib.sheet.language import _


def table(sheet: Sheet, id: str, title: str) -> Any:
    """A block with a row for each gear. Its ids are ID.pinion.NAME and ID.wheel.NAME."""
    return sheet.table(id, title, rows={"pinion": _("Pinion"), "wheel": _("Wheel")})


def both(column: Any) -> tuple[Expr, Expr]:
    return column.at("pinion"), column.at("wheel")


def hidden(block: Any, name: str, symbol: str, value: Expr, meaning: str, unit: str = "") -> Any:
    """A step whose value the note shows only where it is used."""
    return block.step(name, symbol, value, unit, meaning, shown=False)


def tabled(t: Any, name: str, symbol: str, value: Expr, meaning: str, unit: str = "") -> Any:
    """A column whose values the note shows without their formula."""
    working = hidden(t, f"working_{name}", f"{symbol}'", value, meaning, unit)
    return t.column(name, symbol, both(working), unit, meaning)
