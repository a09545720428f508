import pytest

from calclib.sheet.language import ENGLISH, writing_in


@pytest.fixture(autouse=True)
def default_reader():
    """Writing a sheet sets the thread's language and units, and the next test may format a number without one."""
    with writing_in(ENGLISH, "declared"):
        yield
