import pytest

from tests.support.linking import railway


@pytest.fixture(scope="session")
def line(tmp_path_factory):
    """An edition with the four usual stations."""
    return railway(tmp_path_factory.mktemp("line"))
