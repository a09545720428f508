from functools import cache

import pytest

import calclib
from calclib.runs.in_process.load import device_names


@pytest.fixture(scope="session")
def loaded():
    """Loads a device once."""
    return cache(calclib.load)


@pytest.fixture(params=device_names())
def device(request):
    return request.param
