"""Machine design calculations, written once: see docs/writing-a-notebook.md."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from calclib.version import __version__ as __version__

if TYPE_CHECKING:
    from calclib.calculation_sheet import Sheet
    from calclib.files.paths import data_file
    from calclib.files.tables.reader import read_table
    from calclib.life_fit import fit_basquin
    from calclib.runs.in_process.load import load
    from calclib.runs.report import report
    from calclib.sheet import InputError, Q, RangeWarning, SheetError, const, formula, unknown, valid
    from calclib.standards.materials_file import read_materials
    from calclib.views.notebook.front_page import front_page

# Imported on first use: sympy and pint take seconds, and `calclib --help` needs neither.
_HOMES = {
    "InputError": "calclib.sheet",
    "Q": "calclib.sheet",
    "RangeWarning": "calclib.sheet",
    "Sheet": "calclib.calculation_sheet",
    "SheetError": "calclib.sheet",
    "const": "calclib.sheet",
    "data_file": "calclib.files.paths",
    "fit_basquin": "calclib.life_fit",
    "formula": "calclib.sheet",
    "front_page": "calclib.views.notebook.front_page",
    "load": "calclib.runs.in_process.load",
    "read_materials": "calclib.standards.materials_file",
    "read_table": "calclib.files.tables.reader",
    "report": "calclib.runs.report",
    "unknown": "calclib.sheet",
    "valid": "calclib.sheet",
}
__all__ = [
    "InputError",
    "Q",
    "RangeWarning",
    "Sheet",
    "SheetError",
    "const",
    "data_file",
    "fit_basquin",
    "formula",
    "front_page",
    "load",
    "read_materials",
    "read_table",
    "report",
    "unknown",
    "valid",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'calclib' has no attribute {name!r}")
    globals()[name] = value = getattr(import_module(_HOMES[name]), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
