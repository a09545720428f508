"""The calculation note of an executed notebook, as HTML, PDF or Word.

Only `front_matter` needs the sheet. The rest works on the saved outputs, and imports neither sympy nor pint.
"""

from typing import TYPE_CHECKING, Any

from calclib.views.report.formats import write_report
from calclib.views.report.index import write_index

if TYPE_CHECKING:
    from calclib.sheet.engine.results import Results

__all__ = ["front_matter", "write_index", "write_report"]


def front_matter(sheet: Any, results: "Results") -> dict[str, Any]:
    """What a report needs beyond the notebook's outputs, as JSON. `write_report` takes it in its summary."""
    from calclib.views.report.front import describe

    return describe(sheet, results)
