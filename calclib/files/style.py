"""An office's house style: calclib.toml, and the flags that win over it. It imports nothing heavy."""

import io
import os
import struct
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, NamedTuple

from calclib.files.paths import bundled
from calclib.sheet.errors import InputError, did_you_mean
from calclib.sheet.language import languages

FILE = "calclib.toml"
CHOICES = {"paper": ("a4", "letter"), "language": languages(), "units": ("declared", "si", "us")}
# Flags travel as the environment's CALCLIB_LANGUAGE and so on, which every kernel inherits.
FLAGS = ("language", "units", "document", "approver")
FOLDER = "CALCLIB_NOTEBOOK_DIR"  # tells a kernel that runs in a scratch folder where its notebook is
_LOGO_MM, _LOGO_PIXELS = (40, 10), (800, 200)


@dataclass(frozen=True)
class Style:
    company: str = ""
    logo: Path | None = None
    paper: str = "a4"
    language: str = "en"
    units: str = "declared"
    document: str = ""
    approver: str = ""

    def logo_png(self) -> bytes:
        """The logo in the one kind of file that every format takes; empty if there is none."""
        if self.logo is None:
            return b""
        try:
            return _as_png(self.logo.read_bytes())
        except Exception as error:  # Pillow and Typst fail on a damaged file in many ways.
            cause = error.strerror if isinstance(error, OSError) and error.strerror else "use a PNG, JPEG or SVG file"
            raise InputError(f"{FILE}: the logo {self.logo} cannot be read: {cause}.") from None


class Size(NamedTuple):
    """A logo on paper, in millimetres."""

    width: float
    height: float
    dots_a_mm: float


def logo_size(png: bytes) -> Size:
    """As large as fits the corner of a page."""
    across, down = struct.unpack(">II", png[16:24])
    dots = max(across / _LOGO_MM[0], down / _LOGO_MM[1])
    return Size(across / dots, down / dots, dots)


def find_style(folder: Path, notebook: str = "", caller_folder: Path | None = None) -> Style:
    """The style of the notebook of this name in `folder`: the nearest calclib.toml there or above, under the flags.

    A bundled device belongs to no office, so it takes the style of the folder from which it is run.
    """
    folder = folder.resolve()
    if folder == Path.cwd().resolve() and FOLDER in os.environ:
        folder = Path(os.environ[FOLDER])
    if folder == bundled("notebooks"):
        folder = (caller_folder or Path.cwd()).resolve()
    path = next((each / FILE for each in (folder, *folder.parents) if os.path.isfile(each / FILE)), None)  # noqa: PTH113 (never raises)
    values = _read(path, notebook) if path else {}
    for key in FLAGS:
        if text := os.environ.get(f"CALCLIB_{key.upper()}"):
            values[key] = _checked(key, text, f"CALCLIB_{key.upper()}")
    return Style(**values)


@contextmanager
def flagged(options: Any) -> Iterator[None]:
    """Let a command's flags win, in this process and in every kernel and JupyterLab that it starts."""
    given = {key: _checked(key, text, f"--{key}") for key in FLAGS if (text := getattr(options, key, None))}
    before = {f"CALCLIB_{key.upper()}": os.environ.get(f"CALCLIB_{key.upper()}") for key in given}
    os.environ.update(zip(before, given.values(), strict=True))
    try:
        yield
    finally:
        for name, text in before.items():
            del os.environ[name]
            os.environ.update({} if text is None else {name: text})


def _read(path: Path, notebook: str) -> dict[str, Any]:
    try:
        table = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        advice = "Save it as UTF-8, with a line such as company = 'Acme' for each key"
        raise InputError(f"{path} cannot be read: {error}. {advice}.") from None
    keys = [field.name for field in fields(Style)]
    values: dict[str, Any] = {}
    for key, value in table.items():
        if key not in keys:
            advice = did_you_mean(key, keys) or f" The keys are {', '.join(keys)}."
            raise InputError(f"{path}: {key} is not a key of the house style.{advice}")
        if key == "document" and isinstance(value, dict):  # a number for each notebook
            numbers = {name: _checked(key, text, f"{path}: {key}.{name}") for name, text in value.items()}
            value = numbers.get(notebook, "")
        values[key] = _checked(key, value, f"{path}: {key}")
    logo = values.pop("logo", "")
    return values | {"logo": path.parent / Path(logo).expanduser() if logo else None}


def _checked(key: str, value: Any, where: str) -> str:
    if not isinstance(value, str):
        raise InputError(f"{where} must be text, in quotes.")
    if key not in CHOICES:
        return value if key == "logo" else " ".join(value.split())
    if value.strip().lower() not in CHOICES[key]:
        raise InputError(f"{where} is {value!r}, which is not one of: {', '.join(CHOICES[key])}.")
    return value.strip().lower()


def _as_png(content: bytes) -> bytes:
    from PIL import Image, ImageOps

    if b"<svg" in content[:4096] and content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        import typst

        page = "#set page(width: auto, height: auto, margin: 0pt, fill: none)\n"
        source = page + '#image(bytes(sys.inputs.logo), format: "svg", height: 1in)'
        drawn: Any = typst.compile(source.encode(), format="png", ppi=300, sys_inputs={"logo": content.decode()})
        content = drawn
    with Image.open(io.BytesIO(content)) as opened:
        image = ImageOps.exif_transpose(opened).convert("RGBA")
    image.thumbnail(_LOGO_PIXELS)
    file = io.BytesIO()
    image.save(file, "png", dpi=(96, 96))
    return file.getvalue()
