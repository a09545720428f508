import pytest

from calclib.formulas import lateral_buckling


def test_a_stocky_beam_yields_and_a_slender_one_buckles():
    assert lateral_buckling.reduction(0.2).m == pytest.approx(1)
    assert lateral_buckling.reduction(100).m == pytest.approx(1e-4, rel=0.01)
