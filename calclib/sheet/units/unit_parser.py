"""Units as engineers spell them, read into pint's names and exponents. Nothing is evaluated."""

import re

from calclib.sheet.errors import InputError
from calclib.sheet.units.aliases import ANY_CASE, EXACT, GAUGE, PHRASES, UNCLEAR

_DEGREES = ("K", "degC", "degF", "degR", "delta_degC", "delta_degF")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_LOOKALIKES = str.maketrans({"º": "°", "˚": "°", "″": '"', "”": '"', "“": '"', "′": "'", "’": "'", "−": "-", "–": "-"})
_TOKEN = re.compile(
    r"""\s*(?:
        (?P<atom>[^\W\d]+|[°%‰"'()]|1(?=\s*/))
        (?:\s*(?:\^|\*\*)\s*(?P<power>[-+]?\d{1,2}(?:\.\d+)?|\([-+]?\d{1,2}(?:\.\d+)?\))|(?P<suffix>-?\d))?
      | (?P<operator>[*·⋅•×./-])
    )""",
    re.VERBOSE,
)


def normalise(text: str) -> str:
    """Text with typographic lookalikes, superscripts and every kind of space made plain."""
    if text.isascii():
        return " ".join(text.split()).replace("''", '"')
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), text.translate(_LOOKALIKES))
    text = text.replace("℃", "°C").replace("℉", "°F").replace("\u200b", "").replace("\ufeff", "")
    return " ".join(text.split()).replace("''", '"')


def _names(word: str) -> list[tuple[str, float]]:
    if word in UNCLEAR:
        raise InputError(f"the unit {word} is unclear: {UNCLEAR[word]}")
    meant = EXACT.get(word) or ANY_CASE.get(word.lower(), word)
    return [(name, float(power or 1)) for name, power in re.findall(r"([^\s\d-]+)(-?\d)?", meant)]


def _plain_names(text: str) -> str:
    """The text with one word for each unit."""
    if gauge := re.search(GAUGE, text):
        name = gauge[1] or gauge[2]
        raise InputError(
            f"{gauge[0]} is a gauge pressure, measured from the atmosphere's. Where the load on a wall or a piston is "
            f"meant, write the same number in {name}; where an absolute pressure is, add 1.013 bar (14.7 psi) first"
        )
    for pattern, name in PHRASES.items():
        text = re.sub(pattern, name, text)
    # Handbooks write W/m·K and Btu/h ft °F for what is all below the stroke.
    above, stroke, below = text.strip().rpartition("/")
    words = re.findall(r"[^\W\d]+", below)
    if stroke and not re.search(r"[*()]", below.replace("**", "")) and any(word in _DEGREES for word in words):
        return f"{above}/({below})"
    return text.strip()


def read_factors(text: str) -> list[tuple[str, float]]:
    """The factors of a unit, in the order written: "N/mm2" gives [("N", 1), ("mm", -2)]."""
    rest = _plain_names(normalise(text).removesuffix("."))
    unreadable = InputError(f"cannot read the unit {text!r}: write it like N*m or N/mm^2")
    groups: list[tuple[float, list[tuple[str, float]]]] = [(1.0, [])]
    sign, pending = 1.0, False
    while rest:
        token = _TOKEN.match(rest)
        if not token or (token["operator"] and (pending or (not groups[-1][1] and sign < 0))):
            raise unreadable
        rest = rest[token.end() :]
        atom, power = token["atom"], float((token["power"] or token["suffix"] or "1").strip("()"))
        pending = bool(token["operator"])
        if pending:
            if token["operator"] != "/" and not groups[-1][1]:
                raise unreadable
            sign = -1.0 if token["operator"] == "/" else 1.0
            continue
        if atom == "(" and power == 1:
            groups.append((sign, []))
        elif atom == ")" and len(groups) > 1:
            outer, inner = groups.pop()
            groups[-1][1].extend((name, outer * power * exponent) for name, exponent in inner)
        elif atom in "()":
            raise unreadable
        elif atom not in ("1", "dimensionless"):
            *first, (last, own) = _names(atom)  # in Nmm2 the power belongs to mm alone
            groups[-1][1].extend([*((name, sign * each) for name, each in first), (last, sign * power * own)])
        sign = 1.0
    if pending or len(groups) > 1:
        raise unreadable
    return groups[0][1]
