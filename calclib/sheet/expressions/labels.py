"""The LaTeX of a symbol: what its author meant by it, and whether it needs brackets among others."""

import re
from functools import lru_cache

_SCRIPT = r"(?:\\[A-Za-z]+|[^\W_])+"
_LOOSE_SUBSCRIPTS = re.compile(rf"(?<!\\)_({_SCRIPT}(?:_{_SCRIPT}|,{_SCRIPT}(?![\w^]))*)(\{{)?")
_LOOSE_POWER = re.compile(r"\^([A-Za-z]{2,}|-?\d+)")
_ONE_TOKEN = re.compile(r"\\[A-Za-z]+|.")
_DECORATION = re.compile(r"\\(math[a-z]+|text[a-z]*|operatorname|bold[a-z]*|bar|overline|d?dot|hat|tilde|vec|prime)\b")


@lru_cache(maxsize=4096)
def whole_scripts(label: str) -> str:
    r"""LaTeX lowers one letter only, but an engineer who types F_max means all three.

    >>> [whole_scripts(label) for label in ("F_max", r"\sigma_a_max", "x^12", "F_a", r"k_\text{b}")]
    ['F_{max}', '\\sigma_{a,max}', 'x^{12}', 'F_a', 'k_\\text{b}']
    """

    def lowered(found: re.Match[str]) -> str:
        return found[0] if found[2] or _ONE_TOKEN.fullmatch(found[1]) else f"_{{{found[1].replace('_', ',')}}}"

    label = _LOOSE_POWER.sub(lambda found: found[0] if len(found[1]) == 1 else f"^{{{found[1]}}}", label)
    return re.sub(r"(?<!\\)[%#&]", r"\\\g<0>", _LOOSE_SUBSCRIPTS.sub(lowered, label))


@lru_cache(maxsize=4096)
def shape(label: str) -> str:
    r"""What a symbol reads as: a "sum", a "quotient", a "product", or a "letter" with its marks.

    >>> [shape(label) for label in ("a+b", "L/d", r"\Delta T", "EI", r"\bar{x}_{a+b}'", "(L/d)", r"\mathrm{SF}")]
    ['sum', 'quotient', 'product', 'product', 'letter', 'letter', 'letter']
    """
    rest = re.sub(r"\\(left|right)\b|\\[,;! ]", " ", label)
    for group in (r"\{[^{}]*\}", r"[(\[][^()\[\]]*[)\]]|\|[^|]*\||\\lvert.*?\\rvert"):
        while re.search(group, rest):
            rest = re.sub(group, "x", rest) if group[1] != "{" else re.sub(group, "§", rest)
    rest = re.sub(r"[_^] *(\\[A-Za-z]+|.)|['*′]", "", _DECORATION.sub("", rest))
    if re.search(r"[-+−]|\\pm|\\mp", rest):
        return "sum"
    if re.search(r"/|\\(div|sum|max|min)", rest):
        return "quotient"
    return "product" if len([token for token in _ONE_TOKEN.findall(rest) if token != " "]) > 1 else "letter"


def subscripted(label: str, words: str) -> str:
    """A symbol with words below it, such as the name of a row."""
    base = label if "_" not in label and shape(label) in ("letter", "product") else f"({label})"
    return rf"{base}_{{\text{{{words.replace('_', ' ')}}}}}"
