"""The language and the units in which a thread is writing, and calclib's own words. A language is a file in locale/."""

import datetime
import re
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, wraps
from pathlib import Path
from string import Formatter
from typing import Any, NamedTuple, TypeVar, cast

ENGLISH = "en"
CATALOGUES = Path(__file__).parent.parent / "locale"
_POINT = re.compile(r"(?<=\d)\.(?=\d)")
F = TypeVar("F", bound=Callable[..., Any])


# Not a context variable, since some kernels forget those from one cell to the next.
class _Reader(threading.local):
    language = ENGLISH
    units = "declared"  # or "si" or "us"


reader = _Reader()


@contextmanager
def writing_in(language: str, units: str = "declared") -> Iterator[None]:
    """Use this language and these units, and afterwards those from before."""
    before = reader.language, reader.units
    reader.language, reader.units = language, units
    try:
        yield
    finally:
        reader.language, reader.units = before


def for_own_reader(function: F) -> F:
    """Run a function in the language and the units of its first argument: a graph, or an object with a `graph`."""

    @wraps(function)
    def addressed(owner: Any, /, *args: Any, **kwargs: Any) -> Any:
        graph = getattr(owner, "graph", owner)
        if graph.language == reader.language and graph.units == reader.units:  # as it mostly is, and quicker so
            return function(owner, *args, **kwargs)
        with writing_in(graph.language, graph.units):
            return function(owner, *args, **kwargs)

    return cast(F, addressed)


class Language(NamedTuple):
    """`words` has each translation by its context, if any, and its English."""

    code: str
    decimal: str
    words: dict[tuple[str | None, str], str]


def languages() -> tuple[str, ...]:
    return ENGLISH, *sorted(path.stem for path in CATALOGUES.glob("*.po"))


@cache
def _language(code: str) -> Language:
    if code == ENGLISH:
        return Language(ENGLISH, ".", {})
    from babel.messages.pofile import read_po
    from babel.numbers import get_decimal_symbol

    with (CATALOGUES / f"{code}.po").open("rb") as file:
        words = {(m.context, str(m.id)): str(m.string) for m in read_po(file) if m.id and m.string and not m.fuzzy}
    return Language(code, get_decimal_symbol(code), words)


def spoken() -> Language:
    return _language(reader.language)


class Text(str):
    """A translation that remembers its English, since a results file is the same in every language.

    `format`, `+`, `strip` and `joined` keep the English. An f-string and `str.join` lose it.
    """

    english: str

    def format(self, *args: Any, **fields: Any) -> str:
        source = self.english.format(*map(english, args), **{name: english(value) for name, value in fields.items()})
        return _both(_Fields().format(self, *args, **fields), source)

    def __add__(self, other: str) -> str:
        return joined("", [self, other])

    def __radd__(self, other: str) -> str:
        return joined("", [other, self])

    def __mul__(self, times: Any) -> str:
        return joined("", [self] * times)

    def strip(self, characters: str | None = None) -> str:
        return _both(super().strip(characters), self.english.strip(characters))

    def rstrip(self, characters: str | None = None) -> str:
        return _both(super().rstrip(characters), self.english.rstrip(characters))


class _Fields(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        return decimals(text) if isinstance(value, float) else text


def _both(translated: str, source: str) -> str:
    text = Text(translated)
    text.english = source
    return text


def _(text: str, context: str | None = None) -> str:
    """Text in the reader's language. Fill its {fields} afterwards, with `format`."""
    return text if reader.language == ENGLISH else _both(spoken().words.get((context, text), text), text)


def english(text: Any) -> Any:
    """What a translation was made from; anything else as it is."""
    return text.english if isinstance(text, Text) else text


def joined(between: str, texts: Iterable[str]) -> str:
    """`between.join(texts)`, for text that may reach a results file."""
    texts = list(texts)
    if not any(isinstance(text, Text) for text in (between, *texts)):
        return between.join(texts)
    return _both(between.join(texts), english(between).join(map(english, texts)))


def decimals(text: str) -> str:
    """Numbers with the reader's decimal mark. Not for ids, clauses or designations, in which a point stays."""
    return text if spoken().decimal == "." else _both(_POINT.sub(spoken().decimal, text), english(text))


def separator() -> str:
    """What stands between the numbers of a list."""
    return "," if spoken().decimal == "." else _both(";", ",")


def written_date(date: datetime.date) -> str:
    if reader.language == ENGLISH:
        return date.isoformat()
    from babel.dates import format_date

    return format_date(date, "long", locale=reader.language)
