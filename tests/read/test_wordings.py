"""The examples in the wordings files, and the files that users add."""

from nlagraph.read.wordings import load_wordings

FRAMES = load_wordings().frames["entry"]


def test_every_frame_has_an_example():
    assert [frame.name for frame in FRAMES if not frame.examples] == []
