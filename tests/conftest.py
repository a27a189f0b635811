import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of real documents and reference readings, which cannot be shipped."""
    if not os.environ.get("NLA_SHARED"):
        pytest.skip("NLA_SHARED is not set")
    return Path(os.environ["NLA_SHARED"]).resolve()
