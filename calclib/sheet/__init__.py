"""The sheet: inputs, steps, checks, units and compiled evaluation. It imports nothing else of calclib."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from calclib.sheet.errors import InputError, RangeWarning, SheetError

if TYPE_CHECKING:
    from calclib.sheet.decorator import formula
    from calclib.sheet.expressions.symbols import Expr, const, unknown, valid
    from calclib.sheet.units.values import Q

__all__ = ["Expr", "InputError", "Q", "RangeWarning", "SheetError", "const", "formula", "unknown", "valid"]


def __getattr__(name: str) -> Any:
    # The command line needs the errors alone, without the seconds that sympy and pint take to import.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    homes = {"formula": ".decorator", "Q": ".units.values"}
    return getattr(import_module(homes.get(name, ".expressions.symbols"), __name__), name)
