"""The words that the workbook's formulas write and count, in the reader's language."""

from collections.abc import Callable

from calclib.sheet.language import _


class Signals:
    """The words as a cell shows them; `Signals(quoted)` has them as a formula holds them.

    A cell is coloured by the one that it starts with, and COUNTIF ignores case: none may start with another.
    """

    def __init__(self, form: Callable[[str], str] = str):
        self.passed = form(_("PASS"))
        self.failed = form(_("FAIL"))
        self.invalid = form(_("INVALID"))
        self.stale = form(_("STALE"))
        self.outside = form(_("OUT OF RANGE"))
        self.changed = form(_("CHANGED"))
        self.warning = form(_("WARNING"))
        self.ok = form(_("ok"))
        self.frozen = form(_("frozen"))


def quoted(text: str) -> str:
    """Text as a formula holds it."""
    return '"' + text.replace('"', '""') + '"'
