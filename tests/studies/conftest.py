import io
import re

import pytest
from matplotlib.text import Text
from PIL import Image

import calclib
from calclib import const


@pytest.fixture(scope="session")
def beam():
    """A cantilever, whose answers are known in closed form."""
    typed = {"load": "2 kN", "length": "200 mm", "depth": "40 mm", "width": "10 mm", "strength": "380 MPa"}
    sheet = calclib.Sheet("Beam", typed | {"required_safety": "2", "allowed": "1 mm"})
    with sheet.part("arm", "Arm") as p:
        F, L = p.input("load", "F", "N", "Load"), p.input("length", "L", "mm", "Length")
        h, b = p.input("depth", "h", "mm", "Depth"), p.input("width", "b", "mm", "Width")
        S, n = p.input("strength", "S", "MPa", "Strength"), p.input("required_safety", "n", "", "Required safety")
        p.require(h < L, "the arm must be longer than it is deep")
        p.step("area", "A", b * h, "mm**2")
        sigma = p.step("stress", "s", 6 * F * L / (b * h**2), "MPa", published=3 * F * L / (b * h**2), finding="F1")
        p.check("safety", "n_y", S / sigma, at_least=n)
        p.check("slenderness", "r", h / b, at_most=8)
    with sheet.part("tip", "Tip") as p:
        allowed = p.input("allowed", "y_a", "mm", "Allowed deflection")
        p.check("deflection", "y", 4 * F * L**3 / (const("200 GPa") * b * h**3), "mm", at_most=allowed)
        p.check("comfort", "c", F, "N", at_most=const("1 N"), caution=True)
    return sheet


@pytest.fixture
def sheet_of():
    """A sheet of pure numbers. `write(p, x, ...)` adds its steps; each input is its value, or that and its options."""

    def make(write, **inputs):
        declared = {name: value if isinstance(value, tuple) else (value, {}) for name, value in inputs.items()}
        sheet = calclib.Sheet("Test", {name: value for name, (value, _) in declared.items()})
        with sheet.part("a") as p:
            write(p, *(p.input(name, name, **{"unit": "", "meaning": name} | o) for name, (_, o) in declared.items()))
        return sheet

    return make


@pytest.fixture
def warning_sheet(sheet_of):
    """It warns of x*y above 3, nominally or under a load case; of a range above x = 5; and of a sign above 7."""

    def write(p, x, y):
        p.require(x < 10, "x must be below 10")
        p.step("aside", "s", calclib.valid(x, x, 0, 5, "it holds to 5"), "")
        p.check("c", "c", y - x, at_most=6)
        p.warn(x * y > 3, "Mind the product.")
        p.load_case("double", "Double", y=2)

    return sheet_of(write, x="1", y="1")


@pytest.fixture
def text():
    """What a reader sees of a study, without its markup."""
    return lambda study: re.sub(r"</?span[^>]*>|[*`]", "", study._repr_markdown_()).replace("\u00a0", " ")


@pytest.fixture
def lettering():
    """Every label of a study's figure, which must also render."""

    def labels(study):
        picture = io.BytesIO()
        study.figure.savefig(picture, format="png", dpi=30)
        assert Image.open(picture).convert("L").getextrema()[0] < 200
        return {each.get_text() for each in study.figure.findobj(Text)}

    return labels
