import pytest

from nlagraph import Network
from tests.support.handwritten import EXAMPLES


@pytest.fixture(scope="session")
def old():
    """An edition with no errors."""
    return EXAMPLES / "aldermoor-eastmere-2021.md"


@pytest.fixture
def draft(old, tmp_path, rereading):
    """Saves the old edition with each (printed, edited) pair's first occurrence edited."""

    def save(*edits, source=old):
        text = source.read_text(encoding="utf-8")
        for printed, edited in edits:
            assert printed in text
            text = text.replace(printed, edited, 1)
        (tmp_path / "draft.md").write_text(text, encoding="utf-8")
        return tmp_path / "draft.md"

    return save


@pytest.fixture
def review(old, draft):
    def audit(*edits, source=old, **options):
        options = {"baseline": source, "suggest": False} | options
        return Network.load(draft(*edits, source=source)).audit(**options)

    return audit
