"""Where the table lies in a file, and which of the file's rows belong to it."""

import re
from pathlib import Path

from calclib.files.tables import grids
from calclib.files.tables.encodings import decode
from calclib.files.tables.excel import workbook_grids
from calclib.files.tables.grids import SPACES, Cell, Grid, Number, Row, starts_with_number, text_of
from calclib.files.tables.headers import Column, Header, Headings
from calclib.sheet import InputError

_SIGN_OFF = re.compile(
    r"(?i)(checked|approved|prepared|reviewed|signed|calculated|created|generated|exported|printed|verified|measured"
    r"|revisado|aprobado|elaborado|geprüft|erstellt)\b.*(\b(by|on|por|von|am)\b|:)"
    r"|(notes?|notas?|source|fuente|remarks?|date|fecha|signature|author)\s*:|end( of .*)?$|page \d"
)
_RULE = re.compile(r"[-=_+:| ]{3,}")
_DATE = re.compile(r"\d{1,4}([-/.])\d{1,2}\1\d{2,4}\b")
_NAME_COLUMNS = ("case", "name", "id")
Body = tuple[list[Row], list[str]]


def choose_grid(path: Path, headings: Headings) -> Grid:
    """The worksheet, or the separator, under which the file has the best header."""
    content = grids.read_bytes(path)
    if not content.startswith(b"PK\x03\x04"):  # an .xlsx file is a zip archive
        return _text_grid(decode(content, path.name), path.name, headings)
    sheets = [(headings.find(grid), grid) for grid in workbook_grids(content, path.name) if grid.rows]
    tables = [grid for header, grid in sheets if header.share > 0.5 and len(grid.rows) > header.position + 1]
    if len(tables) > 1:
        names = ", ".join(repr(grid.sheet) for grid in tables)
        raise InputError(f"{path.name} has such a table on several sheets ({names}): hide or remove all but one")
    if tables:
        return tables[0]
    return max(sheets, key=lambda sheet: sheet[0])[1] if sheets else Grid([])


def _best_top(text: str, name: str, headings: Headings) -> tuple[Header, Grid]:
    # A file of one column ties; the semicolon comes first so that its decimal commas stay whole.
    tops = [grids.text_top(text, separator, name) for separator in ";\t,|"]
    header, top = max(((headings.find(top), top) for top in tops), key=lambda found: found[0])
    if not header.score:
        top = max(tops, key=lambda top: text.count(top.separator))
    if top.rows and len(top.rows[header.position].cells) == 1:
        spaced = [grids.text_top(text, separator, name) for separator in SPACES]
        return max([(header, top), *((headings.find(each), each) for each in spaced)], key=lambda found: found[0])
    return header, top


def _text_grid(text: str, name: str, headings: Headings) -> Grid:
    header, top = _best_top(text, name, headings)
    if not header.score:
        # NumPy and many test rigs write the header as the last of the comments.
        text = re.sub(r"\A((?:#.*\n|\s*\n)*)#(?=.*\n)", r"\1", text)
        header, uncommented = _best_top(text, name, headings)
        if header.share <= 0.5:
            return top
        top = uncommented
    below = grids.text_grid(text, top.separator, name, top.rows[header.position].line)
    return below._replace(rows=top.rows[: header.position] + below.rows)


def body(grid: Grid, position: int, columns: dict[str, Column], headings: Headings, name: str) -> Body:
    """The rows under the header at `position`, and a notice for each line that may be wrongly skipped or kept.

    A second table is refused: its rows would be lost or misread.
    """
    header_line, header = grid.rows[position]
    rows, notices = [], []
    at = {column.position: column_name for column_name, column in columns.items()}
    numeric = {index for index, column_name in at.items() if isinstance(headings.kinds[column_name], str)}

    def notice(line: int, cells: list[Cell], what: str) -> None:
        shown = ", ".join(text_of(cell) for cell in cells if cell)
        shown = shown[:60] + "…" if len(shown) > 60 else shown
        notices.append(f"{name}, row {line}: {shown!r} {what}.")

    def second_table(line: int) -> InputError:
        first, second = sorted((line, header_line))
        return InputError(
            f"{name} holds two tables, with headers in rows {first} and {second}: "
            "put them under one header, or in two files"
        )

    for index, (line, cells) in enumerate(grid.rows[:position]):
        if _is_comment(cells, False):
            continue
        named, holds_values = headings.named(cells), any(map(_is_value, cells))
        if named and not holds_values and any(map(_is_value, grid.rows[index + 1].cells)):
            raise second_table(line)
        if named or holds_values or headings.named(cells[:1]):
            notice(line, cells, "is skipped, since it stands above the header")

    previous = header_line
    for line, cells in grid.rows[position + 1 :]:
        after_gap, previous = line > previous + 1, line
        if not isinstance(first := next(cell for cell in cells if cell), str) or starts_with_number(first):
            rows.append(Row(line, cells))
            continue
        filled = [index for index, cell in enumerate(cells) if cell]
        if _is_comment(cells, filled[0] in numeric):
            if any(map(_is_value, [first.lstrip("#/ "), *cells])) or (len(filled) > 1 and grid.separator not in SPACES):
                notice(line, cells, "is skipped as a comment")
        elif all(_RULE.fullmatch(text_of(cells[index])) for index in filled):
            continue
        elif len(filled) > 1 and [cell for cell in cells if cell] == [cell for cell in header if cell]:
            if cells[: len(header)] != header[: len(cells)]:
                raise second_table(line)
            notice(line, cells, "is skipped, since it repeats the header")
        elif not any(map(_is_value, cells)) and _is_header(cells, headings, after_gap or filled[0] in numeric):
            raise second_table(line)
        elif (_SIGN_OFF.match(_words(cells, grid)) and not any(map(_is_value, cells))) or (
            len(filled) == 1 and len(header) > 1 and _is_prose(first) and filled[0] not in at.keys() - numeric
        ):
            notice(line, cells, "is skipped as a remark")
        elif len(filled) == 1 and len(header) > 1 and _is_prose(first) and at[filled[0]] in _NAME_COLUMNS:
            # A row may have only a name. One that is typed with its separators, in among the others, is meant as a row.
            if after_gap or (len(cells) == 1 and not grid.sheet):
                notice(line, cells, "is skipped as a remark; to have it as a row, fill in one of its cells")
            else:
                notice(line, cells, "has only a name, and is read as a row; to skip it, start it with '# '")
                rows.append(Row(line, cells))
        else:
            if first.startswith("#"):
                notice(line, cells, "is read as a row; to skip it, start it with '# ' and a word")
            elif len(cells) == 1 < len(header) and not grid.sheet:
                if re.search(r"[,;\t|]\s*[-+]?\d", first):
                    raise InputError(f"{name}, row {line}: {first!r} does not use the header's separator")
                notice(line, cells, "has only a name, and is read as a row; to skip it, start it with '# '")
            rows.append(Row(line, cells))
    return rows, notices


def _words(cells: list[Cell], grid: Grid) -> str:
    filled = [text_of(cell) for cell in cells if cell]
    return " ".join(filled) if grid.separator in SPACES else filled[0]


def _is_value(cell: Cell) -> bool:
    return isinstance(cell, Number) or (starts_with_number(cell) and not _DATE.match(str(cell)))


def _is_prose(text: str) -> bool:
    return len(text.split()) > 2 or text.endswith((":", "."))


def _is_header(cells: list[Cell], headings: Headings, set_apart: bool) -> bool:
    """A single word may as well be a row's name, unless it carries a unit or stands where no name does."""
    named = headings.named(cells)
    return named > 1 or (named == 1 and (set_apart or any(text_of(cell).endswith(("]", ")")) for cell in cells)))


def _is_comment(cells: list[Cell], under_numbers: bool) -> bool:
    """In a column of names, `#3` and `# 3` are names."""
    first = next(cell for cell in cells if cell)
    start = r"#(\s|$|[-+.\d])|//" if under_numbers else r"#+\s+\D|#+$|//"
    return isinstance(first, str) and bool(re.match(start, first))
