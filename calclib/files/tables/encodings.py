"""Bytes as text. A file does not name its code page, so text that comes out garbled is refused."""

import codecs
import re
import unicodedata

from calclib.sheet import InputError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_NOT_UTF8 = "[\udc80-\udcff]"
_WINDOWS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_SMALL, _CAPITAL = "ß-öø-ÿ", "À-ÖØ-Þ"
_ACCENTED = _SMALL + _CAPITAL
_LETTER = f"[A-Za-z{_ACCENTED}]"
# What the words of other code pages turn into when they are read as Windows-1252, and Western words never are.
_GARBLED = re.compile(
    "|".join(
        [
            "[\ufffd‚ƒ†‡ˆ‹Š˜š›ŽžŸ¤¦¨¬¯¸]",
            f"[{_ACCENTED}]{{4}}",
            f"(?<!{_LETTER})[{_ACCENTED}]{{2,}}(?!{_LETTER})",  # Ст3 is Ñò3
            f"(?<!{_LETTER})(?![Øø])[{_ACCENTED}](?=\\d)|(?<=\\d)(?![Øø])[{_ACCENTED}](?!{_LETTER})",  # 40Х is 40Õ
            f"[a-z{_SMALL}][{_CAPITAL}]",
            f"{_LETTER}[–—„“”‘•…™‰§¡¢£¥©«»¶±¹³¼½¾¿][a-z{_SMALL}]",  # a Mac's Muñoz is Mu–oz
            f"(?<={_LETTER})(?<!\\b[ldn])(?<!\\bqu)’(?!(?:s|t|ll|re|ve)\\b)[a-z]",
            f"{_LETTER}[—–](?![\\w\\s])|[œŒ](?![uiUI])",
            r"[¡ø][CF]\b|\d¡",  # the degree sign of a Mac, and of DOS
        ]
    )
)


def decode(content: bytes, name: str) -> str:
    """Text in UTF-8, UTF-16 or Windows-1252, with every kind of line end made a line feed."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name} is an old or password-protected Excel file: save it as plain .xlsx or as CSV")
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    start = content[:200]
    if encoding is None and start.count(0) > len(start) / 3:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding) if encoding else content.decode("utf-8-sig", "surrogateescape")
    except UnicodeError:
        raise InputError(f"{name} is not text in UTF-8, UTF-16 or Windows-1252: save it as CSV UTF-8") from None
    text = _as_western(text.replace("\r\n", "\n").replace("\r", "\n"), name)
    return unicodedata.normalize("NFC", text).replace("\0", "")


def _as_western(text: str, name: str) -> str:
    """Windows-1252 for the bytes that were not UTF-8: a file edited in two programs holds both."""
    if not re.search(_NOT_UTF8, text):
        return text
    western = text.translate(_WINDOWS)
    for found in _GARBLED.finditer(western):
        if re.search(_NOT_UTF8, text[found.start() : found.end()]):
            line = text.count("\n", 0, found.start()) + 1
            raise InputError(
                f"{name}, row {line}: the encoding is unclear, since it is not UTF-8, and as Windows-1252 it holds "
                f"{found[0]!r}; save it as CSV UTF-8"
            )
    return western
