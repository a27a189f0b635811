import pytest

from nlagraph import Network, diff
from tests.support.editions import NEW, TEXT


@pytest.fixture(scope="session")
def example():
    return Network.load(NEW).editions[0]


@pytest.fixture
def against(tmp_path, example, rereading):
    """Compares the example with an edited copy of it."""

    def compare(text, backwards=False):
        assert text != TEXT
        (tmp_path / "copy.md").write_text(text, encoding="utf-8")
        return diff(tmp_path / "copy.md", example) if backwards else diff(example, tmp_path / "copy.md")

    return compare
