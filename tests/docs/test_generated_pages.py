import pytest

from docs.generate import NAMES, REFERENCE, generated


@pytest.mark.parametrize("name", NAMES)
def test_a_generated_page_is_current(name):
    assert (REFERENCE / f"{name}.md").read_text(encoding="utf-8") == generated(name), "run `make docs`"
