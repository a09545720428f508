"""What holds for all ten elements."""

import inspect
import pkgutil
from pathlib import Path

import pytest

import calclib
from calclib import InputError, SheetError, elements, formulas, standards
from calclib.elements import shared

from .joints import built


@pytest.mark.parametrize("package", [elements, formulas, standards])
def test_no_public_name_hides_a_module(package):
    """Else importing that module by its path, as pytest does, puts it in the place of the function."""
    for module in pkgutil.iter_modules(package.__path__):
        assert not callable(getattr(package, module.name, None)), module.name


def test_the_helpers_for_users_elements_are_kept_and_in_the_manual():
    released = "Element Working default_title listed_or_given material_of not_given one_word optional shear_modulus_of"
    offered = {name for name, value in vars(shared).items() if inspect.getmodule(value) is shared}
    assert offered >= {*released.split(), "times", "true_or_false"}
    page = (Path(__file__).parents[2] / "docs" / "own-elements.md").read_text(encoding="utf-8")
    assert [name for name in offered if not name.startswith("_") and f"`{name}" not in page] == []


def test_a_flag_that_is_text_is_refused():
    with pytest.raises(SheetError, match="round_ends= is True or False"):
        built(elements.key, diameter="30 mm", torque="10 N*m", round_ends="no")
    with pytest.raises(SheetError, match="weights= is True or False"):
        elements.shaft(calclib.Sheet("Shaft", {}), "s", weights="no")
    beam = elements.beam(calclib.Sheet("Beam", {}), "b", length="1 m", section="IPE 80")
    with pytest.raises(SheetError, match="fixed= is True or False"), beam as b:
        b.support("a", at="0 m", fixed="no")


def test_a_required_safety_below_one_is_refused():
    with pytest.raises(InputError, match="j_safety"):
        built(elements.key, diameter="30 mm", torque="1000 N*m", safety=0.15)


def test_a_row_in_place_of_its_name_is_refused():
    with pytest.raises(InputError, match="name of the material as text"):
        built(elements.key, diameter="30 mm", torque="10 N*m", material=standards.material("C45"))
