"""A block builds on the values of those before it, but never on ones that no longer hold."""

import pytest

from calclib import InputError, const


def test_a_block_sees_a_parameter_that_was_typed_anew(arm):
    with arm.sheet.part("first") as p:
        moment = p.step("moment", "M", arm.F * arm.L, "N*m")
        p.require(moment < const("500 N*m"), "the moment must be small")
    arm.typed["load"] = "3 kN"
    with pytest.raises(InputError, match="must still be small"), arm.sheet.part("second") as p:
        p.require(moment < const("500 N*m"), "the moment must still be small")


def test_a_block_sees_a_material_chosen_for_an_earlier_input(arm):
    arm.typed["steel"] = "S355"
    with arm.sheet.part("first") as p:
        strength = p.input("strength", "S", "MPa", default="235 MPa")
        allowed = p.step("allowed", "S_a", strength / 2, "MPa")
        p.require(allowed < const("120 MPa"), "the steel must be soft")
    with pytest.raises(InputError, match="must still be soft"), arm.sheet.part("second") as p:
        p.material("steel", "S235", yield_strength=strength)
        p.require(allowed < const("120 MPa"), "the steel must still be soft")
