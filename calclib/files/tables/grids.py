"""A file as plain cells, whatever program saved it. Nothing here knows what the cells mean."""

import csv
import datetime
import io
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from calclib.sheet import InputError

MAX_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_ROWS = 200_000
MAX_COLUMNS = 1_000
HEADER_WITHIN = 100
SPACES = ("  ", " ")  # the separators of aligned columns: headings of several words need the wider one

# Blank lines, comments, Excel's separator hint and a code fence. A quote in one of them must not open a field.
_PREAMBLE = re.compile(r"(?:(?:#(?: .*)?|sep=.|```\w*|[ \t]*)\n)*")
_STARTS_WITH_NUMBER = re.compile(r"[-+−]?[.,]?\d")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))
# A word, or words in quotation marks; a unit in brackets belongs to the heading before it.
_WORD = re.compile(r'"[^"]*"|\[[^\]]*\]|[^\W\d]\S*(?: (?:\[[^\]]*\]|\([^)]*\)(?!\S)))?|\S+')


class Number(NamedTuple):
    """A spreadsheet's number, with what its format shows: a unit after it, decimal places, and text before it."""

    value: float
    unit: str = ""
    places: int = 0
    prefix: str = ""


class Unreadable(NamedTuple):
    """A cell that has no value, and why."""

    cause: str


Cell = str | Number | Unreadable | datetime.date


class Row(NamedTuple):
    line: int
    cells: list[Cell]


class Grid(NamedTuple):
    """The rows that hold something. `separator` is empty for a worksheet."""

    rows: list[Row]
    separator: str = ""
    sheet: str = ""


def tidy(text: str) -> str:
    """Text as it is displayed: a no-break space is a space, and what has no width is not there."""
    if not text.isascii():
        text = re.sub(r"[^\S\n\t]", " ", unicodedata.normalize("NFC", text).translate(_INVISIBLE))
    return text.strip()


def starts_with_number(cell: Cell) -> bool:
    return isinstance(cell, Number) or (isinstance(cell, str) and bool(_STARTS_WITH_NUMBER.match(cell)))


def text_of(cell: Cell) -> str:
    if isinstance(cell, Number):
        # The zeros of revision 1.10, or of an expected 3.00, are only in the format.
        padded = f"{cell.value:.{cell.places}f}"
        digits = padded if float(padded) == cell.value else format(cell.value, ".15g")
        return f"{cell.prefix}{digits} {cell.unit}".strip()
    if isinstance(cell, datetime.date):
        return cell.isoformat().removesuffix("T00:00:00").replace("T", " ")
    return cell.cause if isinstance(cell, Unreadable) else cell


def read_bytes(path: Path) -> bytes:
    """The content of a user's file, within the size limit."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        cause = "it is a folder" if path.is_dir() else error.strerror
        raise InputError(f"cannot read {path}: {cause}") from None
    if len(content) > MAX_BYTES:
        raise InputError(f"{path.name} is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    return content


def text_top(text: str, separator: str, name: str) -> Grid:
    """A lenient look at the first rows, to find the header and its separator."""
    preamble = next(_PREAMBLE.finditer(text))[0]
    lines = _split(text, separator, name, preamble.count("\n") + 1, strict=False)
    return Grid(list(islice(lines, HEADER_WITHIN)), separator)


def text_grid(text: str, separator: str, name: str, header_line: int) -> Grid:
    """The header and every row below it."""
    if text.count("\n") > MAX_ROWS + HEADER_WITHIN:
        raise too_many_rows(name)
    return Grid(list(_split(text, separator, name, header_line, strict=True)), separator)


def _split(text: str, separator: str, name: str, first: int, *, strict: bool) -> Iterator[Row]:
    body = io.StringIO(text.rstrip("\n").removesuffix("\n```"))
    if separator in SPACES:
        yield from _aligned(islice(enumerate(body, start=1), first - 1, None), separator, name, under_header=strict)
        return
    reader = csv.reader(islice(body, first - 1, None), delimiter=separator, skipinitialspace=True, strict=strict)
    line = first
    try:
        for fields in reader:
            if len(fields) > MAX_COLUMNS:
                raise too_many_columns(name)
            cells: list[Cell] = [tidy(field) for field in fields]
            if any(cells):
                yield Row(line, cells)
            line = first + reader.line_num
    except csv.Error as error:
        if strict:
            bad_quote = "a quotation mark is not closed, or text follows it"
            cause = "a cell is too long" if "limit" in str(error) else bad_quote
            raise InputError(f"{name}, row {line}: {cause}") from None


def _aligned(lines: Iterator[tuple[int, str]], separator: str, name: str, *, under_header: bool) -> Iterator[Row]:
    """Columns set apart by spaces. A row is split at its wide gaps if that fits the header, else at every gap."""
    width = 0
    for line, text in lines:
        if not (text := tidy(text)):
            continue
        fields = re.split(r"\s{2,}|\t", text)
        if text.startswith(("# ", "//")):
            fields = [text]
        elif not width:
            fields = fields if separator == SPACES[0] else _WORD.findall(text)
        elif len(fields) != width:
            words = _WORD.findall(text)
            # Wide numbers may close a gap, but a name of two words must not fill in for an empty cell.
            closed = len(fields) == 1 or all(map(starts_with_number, words))
            fields = words if closed and (len(words) == width or all(map(starts_with_number, words))) else fields
        if len(fields) > MAX_COLUMNS and under_header:
            raise too_many_columns(name)
        if under_header and not width:
            width = len(fields)
        cells: list[Cell] = [field.strip('"') if field[0] == '"' else field for field in fields]
        if any(cells):
            yield Row(line, cells)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a place in a file before the message of an error in the block."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def too_many_rows(name: str) -> InputError:
    return InputError(f"{name} has more than the limit of {MAX_ROWS} rows: split it")


def too_many_columns(name: str) -> InputError:
    return InputError(f"{name} has more than the limit of {MAX_COLUMNS} columns")
