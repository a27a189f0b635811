"""What is kept on disk of the shipped graph."""

import shutil
from datetime import date

import pytest

from nlagraph import Network
from nlagraph.graph.cache import remembered
from nlagraph.resources import DATA


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path / "cache" / "nlagraph"


def test_a_value_is_kept_until_its_inputs_change(folder):
    values = [remembered("name", [given], lambda n=n: n) for n, given in enumerate([b"a", b"a", b"b", b"b"])]

    assert values == [0, 0, 2, 2]
    assert len(list(folder.iterdir())) == 1


def test_a_damaged_file_is_replaced(folder):
    remembered("name", [], lambda: "first")
    [file] = folder.iterdir()
    file.write_bytes(file.read_bytes()[:-3])

    assert remembered("name", [], lambda: "second") == "second"
    assert remembered("name", [], lambda: "third") == "second"


def test_a_folder_that_others_can_enter_is_not_trusted(folder):
    remembered("name", [], lambda: "first")
    folder.chmod(0o775)

    assert remembered("name", [], lambda: "second") == "second"


def test_a_folder_that_cannot_be_made_is_done_without(folder):
    folder.parent.write_text("not a folder")

    assert remembered("name", [], lambda: "value") == "value"


def test_a_kept_view_is_the_inferred_one_and_a_users_graph_is_never_kept(folder, tmp_path):
    smallest = min(DATA.glob("*.ttl"), key=lambda path: path.stat().st_size)

    def view_of(path):
        return set(Network.load(path).holdings.view(date.max).store)

    inferred = view_of(shutil.copy(smallest, tmp_path))
    assert not folder.exists()
    assert view_of(smallest) == inferred
    assert len(list(folder.iterdir())) == 2
    assert view_of(smallest) == inferred
