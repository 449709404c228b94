import pytest

from tests.browser import installed_browser  # noqa: F401
from tests.wheel import installed, source, wheel  # noqa: F401


@pytest.fixture(scope="session")
def checkout(pytestconfig):
    return pytestconfig.rootpath
