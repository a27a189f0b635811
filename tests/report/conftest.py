import pytest

from nlagraph import Network
from tests.support.handwritten import EXAMPLES


@pytest.fixture(scope="session")
def audit():
    return Network.load(EXAMPLES).audit()
