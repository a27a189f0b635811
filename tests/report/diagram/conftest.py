from pathlib import Path

import pytest

from nlagraph import Network

LINE = (Path(__file__).parent / "ash-cedar.ttl").read_text(encoding="utf-8")


@pytest.fixture
def edited(tmp_path):
    """Loads the Ash–Cedar line with some Turtle added, less the line that starts with `without`."""

    def load(turtle="", without=None):
        kept = [line for line in LINE.splitlines() if not without or not line.startswith(without)]
        (tmp_path / "line.ttl").write_text("\n".join([*kept, turtle]), encoding="utf-8")
        return Network.load(tmp_path / "line.ttl")

    return load
