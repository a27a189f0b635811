"""Importing this does the slow part of starting a server's worker, once for all that are then forked."""

import gc

import pytest

import nlagraph.web.app  # noqa: F401
from nlagraph import Network
from tests.support.drafts import SERVED
from tests.support.shortcuts import take_shortcuts

gc.set_threshold(100_000)
take_shortcuts(pytest.MonkeyPatch())
Network.load(*SERVED).audit(suggest=False)
