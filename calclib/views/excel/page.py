"""A worksheet that is written a row at a time, and the words that its formulas write and count."""

import io
import math
import textwrap
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PIL import Image
from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from calclib.files.style import Style, logo_size
from calclib.sheet.language import _
from calclib.views.excel.terms import INFINITY

_STYLES: dict[str, dict[str, Any]] = {
    "text": {"text_wrap": True},
    "line": {},
    "title": {"bold": True, "font_size": 16, "font_color": "#1F4E79"},
    "heading": {"bold": True, "font_size": 12, "font_color": "#1F4E79"},
    "header": {"bold": True, "bg_color": "#EEF2F6", "bottom": 1, "text_wrap": True},
    "numbers' header": {"bold": True, "bg_color": "#EEF2F6", "bottom": 1, "align": "right"},
    "column": {"bg_color": "#EEF2F6", "text_wrap": True, "align": "right"},
    "quiet": {"font_color": "#59636E", "text_wrap": True},
    "number": {"align": "right"},
    "former": {"align": "right", "font_color": "#59636E"},
    "input": {"align": "right", "font_color": "#0000FF", "bg_color": "#FFF9DB", "border": 1, "border_color": "#C8CED5"},
    "frozen": {"align": "right", "italic": True, "bg_color": "#DDE3EA"},
    "percent": {"align": "right", "num_format": "0 %"},
    "result": {"bold": True},
    "verdict": {"bold": True, "font_size": 14},
}
_GREEN, _RED, _AMBER = ("#006100", "#C6EFCE"), ("#9C0006", "#FFC7CE"), ("#7F4F00", "#FFEB9C")
_PAPER = {"a4": 9, "letter": 1}  # Excel's numbers for them


class Cell(NamedTuple):
    """A value; with a `formula`, the value that it has now. Text is never taken for a formula."""

    value: Any
    style: str = "text"
    formula: str = ""
    name: str = ""


def _number_format(value: float) -> str:
    """Five digits or more of a value that has many. The cell keeps them all."""
    if not math.isfinite(value) or float(f"{value:.6g}") == float(f"{value:.14g}"):
        return "General"
    power = math.floor(math.log10(abs(value)))
    return f"{0:.{max(4 - power, 0)}f}" if -4 <= power < 9 else "0.0000E+00"


class Page:
    def __init__(self, book: Any, name: str, widths: Sequence[float]):
        self.book, self.name, self.widths, self.row = book, quote_sheetname(name), widths, 0
        self.sheet = book.add_worksheet(name)
        self._formats: dict[tuple[str, str], Any] = {}
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.hide_gridlines(2)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)

    def at(self, column: int) -> str:
        """The address of a cell in the row that is written next."""
        return str(xl_rowcol_to_cell(self.row, column))

    @property
    def values(self) -> str:
        """The address of all that is written so far, but for the labels in the first column."""
        return f"{self.name}!B1:{self.at(len(self.widths) - 1)}"

    def add(self, *cells: Cell | str | None) -> None:
        height = 0.0
        for column, item in enumerate(cells):
            if item is not None:
                cell = Cell(item) if isinstance(item, str) else item
                self._write(column, cell)
                style = _STYLES[cell.style]
                wraps = style.get("text_wrap") and isinstance(cell.value, str)
                lines = len(textwrap.wrap(cell.value, int(self.widths[column]) - 1)) if wraps else 1
                height = max(height, 1.37 * style.get("font_size", 11) * lines)
        if height > 16:  # LibreOffice does not fit a row to its text by itself
            self.sheet.set_row(self.row, height)
        self.row += 1

    def _format(self, cell: Cell) -> Any:
        shown = _number_format(cell.value) if cell.style in ("number", "frozen") else "General"
        if (cell.style, shown) not in self._formats:
            style = {"valign": "top", "align": "left", "indent": 1, "num_format": shown, **_STYLES[cell.style]}
            self._formats[cell.style, shown] = self.book.add_format(style)
        return self._formats[cell.style, shown]

    def _write(self, column: int, cell: Cell) -> None:
        value, formula, style = cell.value, cell.formula, self._format(cell)
        if isinstance(value, float) and math.isnan(value):
            value, formula = "#N/A", formula or "NA()"
        elif isinstance(value, float) and math.isinf(value):
            value = math.copysign(INFINITY, value)
        if formula:
            self.sheet.write_formula(self.row, column, f"={formula}", style, value)
        elif isinstance(value, str):
            self.sheet.write_string(self.row, column, value, style)
        else:
            self.sheet.write_number(self.row, column, value, style)
        if cell.name:
            self.define(cell.name, column, self.row, self.row)

    def define(self, name: str, column: int, first: int, last: int) -> None:
        ends = dict.fromkeys(xl_rowcol_to_cell(row, column, True, True) for row in (first, last))
        self.book.define_name(name, f"={self.name}!{':'.join(ends)}")

    def title(self, text: str, *explanation: str) -> None:
        self.add(Cell(text, "title"))
        for line in explanation:
            self.add(Cell(line, "line"))

    def heading(self, text: str, *header: str) -> None:
        self.add()
        self.add(Cell(text, "heading"))
        if header:
            over_numbers = {_("Value"), _("Limit"), _("Utilisation"), _("As written")}
            self.add(*(Cell(word, "numbers' header" if word in over_numbers else "header") for word in header))

    def colour_signals(self) -> None:
        """Colour every cell by the word that it starts with, and show the stand-in for infinity as ∞."""
        area = (0, 1, self.row, len(self.widths) - 1)
        say = Signals()
        inks = {say.passed: _GREEN, say.failed: _RED, say.invalid: _RED}
        inks |= dict.fromkeys([say.stale, say.outside, say.changed, say.warning], _AMBER)
        for word, (ink, fill) in inks.items():
            rule = {"type": "formula", "criteria": f"=EXACT(LEFT(B1,{len(word)}),{quoted(word)})"}
            colours = self.book.add_format({"font_color": ink, "bg_color": fill})
            self.sheet.conditional_format(*area, rule | {"format": colours})
        rule = {"type": "formula", "criteria": f"=IF(ISNUMBER(B1),ABS(B1)>{INFINITY / 1e15:G})"}
        self.sheet.conditional_format(*area, rule | {"format": self.book.add_format({"num_format": '"∞";"−∞"'})})

    def add_letterhead(self, style: Style, footer: str, logo: bytes) -> None:
        """The house style's paper, and its company and logo on every printed page."""
        number = _("Page {page} of {pages}").format(page="&P", pages="&N")
        header = f"&L{_margin_text(style.company)}" if style.company else ""
        options: dict[str, Any] = {"scale_with_doc": False}
        if logo:
            header += "&R&G"
            options |= {"image_right": "logo.png", "image_data_right": logo_file(logo)}
        self.sheet.set_paper(_PAPER[style.paper])
        self.sheet.set_header(header, options)
        self.sheet.set_footer(f"&L{_margin_text(footer)}&R{number}")
        self.sheet.set_margins(top=0.9)


def _margin_text(text: str) -> str:
    """In a margin & starts a code, and Excel takes 255 characters in all."""
    return text[:100].replace("&", "&&")[:200].rstrip("&")


def logo_file(png: bytes) -> io.BytesIO:
    """Excel sizes a picture in a margin by the resolution that its file states."""
    file = io.BytesIO()
    with Image.open(io.BytesIO(png)) as image:
        image.save(file, "png", dpi=(logo_size(png).dots_a_mm * 25.4,) * 2)
    return file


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
