"""Two editions of one example, and edited copies of the later."""

from tests.support.handwritten import EXAMPLES

OLD = EXAMPLES / "aldermoor-eastmere-2021.md"
NEW = EXAMPLES / "aldermoor-eastmere-2024.md"
TEXT = NEW.read_text(encoding="utf-8")


def edited(edits):
    text = TEXT
    for before, after, *_ in edits:
        assert before in text
        text = text.replace(before, after)
    return text
