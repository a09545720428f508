"""Pieces of Markdown that read the same in JupyterLab, on a git host and through pandoc."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from calclib.sheet.language import _

_COLOURS = {"PASS": "#1a7f37", "FAIL": "#cf222e", "NOTE": "#9a6700"}
# As pandoc tells them: "$5 or $10" is money.
INLINE_MATHEMATICS = re.compile(r"((?<!\\)\$(?!\s)[^$]+(?<![\s\\])\$(?!\d))")
# Only what Markdown would act on, so that a stored note stays readable. An entity is left for what it spells.
_ACTIVE = re.compile(r"[\\`*\[\]<|$~]|(?<![^\W_])_|_(?![^\W_])|^[#>+-]|#$|(?:(?<=^\d)|(?<=^\d\d))[.)](?= )|&(?=\w+;)")


class Markdown:
    """Text that a notebook shows as Markdown."""

    def __init__(self, text: str, summary: str):
        self.text, self.summary = text, summary

    def __repr__(self) -> str:
        return f"<{self.summary}>"

    def _repr_markdown_(self) -> str:
        return self.text


def literal(text: Any) -> str:
    """A user's text, with everything that Markdown, HTML or MathJax would act on made inert."""
    return re.sub(r"[\\`*_{}\[\]<>#|$&~^@!]", _entity, " ".join(str(text).split()))


def prose(text: Any) -> str:
    """An author's meaning, title or message on one line, as typed; only `$...$` is read, as mathematics."""
    pieces = INLINE_MATHEMATICS.split(" ".join(str(text).split()))
    return "".join(piece if index % 2 else _ACTIVE.sub(_entity, piece) for index, piece in enumerate(pieces))


def _entity(found: re.Match[str]) -> str:
    return f"&#{ord(found[0])};"


def badge(kind: str, text: str = "") -> str:
    """Bold text in the colour of PASS, FAIL or NOTE."""
    words = {"PASS": _("PASS"), "FAIL": _("FAIL"), "NOTE": _("NOTE")}
    return f'<span class="{kind.lower()}" style="color:{_COLOURS[kind]}">**{text or words[kind]}**</span>'


def verdict_badge(passed: bool) -> str:
    return badge("PASS" if passed else "FAIL")


def display_math(latex: str) -> str:
    return f"$${latex}$$"


def _without_bars(cell: str) -> str:
    """A bar would end the cell. Inside mathematics an entity would not be read, so there it is a command."""
    return re.sub(r"\$[^$]+\$", lambda maths: maths[0].replace("|", r"\vert{}"), cell).replace("|", "&#124;")


def table(header: Sequence[str], alignment: str, rows: Iterable[Sequence[str]]) -> str:
    """A pipe table. `alignment` has an l or an r for each column."""
    rule = [":--" if side == "l" else "--:" for side in alignment]
    return "\n".join("| " + " | ".join(_without_bars(cell) for cell in row) + " |" for row in [header, rule, *rows])


def paragraphs(pieces: Iterable[str]) -> str:
    return "\n\n".join(filter(None, pieces))
