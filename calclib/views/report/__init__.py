"""The calculation note of an executed notebook, as HTML, PDF or Word.

Only `front` and `since` need the sheet. The rest works on the saved outputs, and imports neither sympy nor pint.
"""

from calclib.views.report.formats import write_report
from calclib.views.report.index import write_index

__all__ = ["write_index", "write_report"]
