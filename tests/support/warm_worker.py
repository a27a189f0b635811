"""Importing this does the slow part of starting a server's worker, once for all that are then forked."""

import gc
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

import nlagraph.web.app  # noqa: F401
from nlagraph import Network
from tests.support.drafts import DRAFT, SERVED
from tests.support.shortcuts import take_shortcuts

gc.set_threshold(100_000)
take_shortcuts(pytest.MonkeyPatch())
# Most jobs are about this draft.
with TemporaryDirectory() as folder:
    (draft := Path(folder, "draft.md")).write_text(DRAFT, encoding="utf-8")
    Network.load(draft, SERVED[1]).audit(baseline=SERVED[0])
