"""What is kept on disk of the shipped files."""

import re
import shutil
from datetime import date

import pytest

from nlagraph import Network, cache, read_document
from nlagraph.cache import remembered, shipped_pattern
from nlagraph.read.model import grammar
from nlagraph.resources import DATA
from tests.support.handwritten import SMALL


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


def test_a_kept_pattern_is_the_compiled_one(folder, monkeypatch):
    source, uncached = r"(?P<km>\d+)(km)?(?-i:[A-Z])" + "|word" * 50, shipped_pattern.__wrapped__
    first = uncached(source, re.IGNORECASE)
    monkeypatch.setattr(cache, "_program", lambda *_: pytest.fail("compiled again"))
    kept = uncached(source, re.IGNORECASE)

    assert first == kept == re.compile(source, re.IGNORECASE) != re.compile(source)
    assert (kept.match("12X").lastgroup, kept.match("12KMX").groups()) == ("km", ("12", "KM"))


def test_no_pattern_with_a_users_words_is_kept(tmp_path, monkeypatch):
    kept, compiled, compile_ = [], [], re.compile
    monkeypatch.setattr(grammar, "shipped_pattern", lambda *given: kept.append(given[0]) or compile_(*given))
    monkeypatch.setattr(re, "compile", lambda *given: compiled.append(str(given[0])) or compile_(*given))
    more = "- 13.000km Quokka loader\n\n## Special instructions\n\nLoading\n\nWait at the loader.\n\n## Eff"
    (draft := tmp_path / "draft.md").write_text(SMALL.replace("## Eff", more), encoding="utf-8")
    (own := tmp_path / "own.toml").write_text('[forms]\nkm = "numbat"')
    read_document(draft)
    read_document(draft, wordings=own)

    for word in ("quokka", "numbat"):
        assert word in " ".join(compiled)
        assert word not in " ".join(kept)
