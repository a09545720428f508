import pytest

from calclib.sheet import language
from calclib.sheet.units import systems


@pytest.fixture(autouse=True)
def default_reader():
    """A sheet sets the language and the units of the views, and the next test may show results without making one."""
    yield
    systems.show_in("declared")
    language.speak(language.ENGLISH)
