"""Runs the examples in the manual. In a `console` block, the lines under a command must be in its output."""

import doctest
import re
import shlex

import pytest

from tests.support.handwritten import ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


def each_page(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def at_root(tmp_path, monkeypatch):
    """A stand-in for the top of the checkout, in which an example may write."""
    for name in ("data", "examples", "queries", "tests"):
        (tmp_path / name).symlink_to(ROOT / name)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@each_page([page for page in PAGES if blocks(page, "console")])
def test_commands_run_and_print_what_is_shown(page, nla, at_root):
    for example in re.split(r"(?m)^\$ nla ", "".join(blocks(page, "console")))[1:]:
        command, _, shown = example.partition("\n")
        result = nla(*shlex.split(command.replace("/tmp/", f"{at_root}/")))
        pattern = re.escape(shown.rstrip("\n")).replace("…", ".*")

        assert result.returncode in ((0, 1) if command.startswith("audit") else (0,)), result.stderr
        assert re.search(pattern, result.stdout), command


@each_page([page for page in PAGES if blocks(page, "pycon")])
def test_python_gives_what_is_shown(page, at_root):
    failed, tried = doctest.testfile(str(page), module_relative=False, encoding="utf-8")

    assert (failed, tried > 0) == (0, True)


@each_page(PAGES)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))

    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_example_waiver_waives(nla, at_root):
    (at_root / "waivers.toml").write_text(
        blocks(ROOT / "docs/reference/auditing.md", "toml")[0], encoding="utf-8"
    )

    assert "Waived             1 warning" in nla("audit", "examples", "--waivers", "waivers.toml").stdout


def test_the_example_turtle_is_audited(nla, at_root):
    (at_root / "draft.ttl").write_text(
        blocks(ROOT / "docs/reference/graph.md", "turtle")[0], encoding="utf-8"
    )

    assert "error[detector-lists-signals]" in nla("audit", "draft.ttl").stdout
