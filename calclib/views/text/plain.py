"""Words for a view that sets no mathematics: a cell of a workbook, or a line beside the sliders."""

import re
import unicodedata

from calclib.views.text.markdown import INLINE_MATHEMATICS

_SIGNS = {"cdot": "·", "times": "×", "le": "≤", "ge": "≥", "circ": "°", "infty": "∞", "ell": "ℓ", "prime": "′"}
_ACCENTS = {
    "bar": "\u0304",
    "overline": "\u0304",
    "hat": "\u0302",
    "dot": "\u0307",
    "ddot": "\u0308",
    "tilde": "\u0303",
}


def plain(text: str) -> str:
    r"""A meaning or a symbol as typed, with its mathematics in plain letters.

    >>> plain(r"Stress $\sigma_{max}$ in &#36;5 steel")
    'Stress σ_max in $5 steel'
    """

    def command(found: re.Match[str]) -> str:
        word = found[1].removeprefix("var")
        case = "CAPITAL" if word[:1].isupper() else "SMALL"
        try:
            return unicodedata.lookup(f"GREEK {case} LETTER {word.replace('ambda', 'amda')}")
        except KeyError:
            return _SIGNS.get(word, "" if re.match("math|text|operator|left|right", word) else word)

    def symbol(found: re.Match[str]) -> str:
        latex = re.sub(
            rf"\\({'|'.join(_ACCENTS)})\b\s*(\\?[A-Za-z]+|\{{.*?\}})", lambda f: f[2] + _ACCENTS[f[1]], found[0][1:-1]
        )
        return re.sub(r"[{}\\]", "", re.sub(r"\\[,; ]", " ", re.sub(r"\\([A-Za-z]+) ?", command, latex)))

    return re.sub(r"&#(\d{2,3});", lambda found: chr(int(found[1])), INLINE_MATHEMATICS.sub(symbol, text))
