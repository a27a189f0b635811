import pytest


@pytest.fixture(scope="session")
def audit(estuary):
    return estuary.audit()
