"""Runs the examples in the manual.

In a `console` block, the lines under a command must be in its output, however that is wrapped, and `…` stands
for anything. The commands can use the files that their page gives: a block with a `title` is a file of that
name, and a `diff` block makes an edited copy of an example.
"""

import doctest
import re
import shlex

import pytest

from tests.support.handwritten import ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


def each_page(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.relative_to(ROOT).as_posix())


@pytest.fixture
def at_root(tmp_path, monkeypatch):
    """A stand-in for the top of the checkout, in which an example may write."""
    for name in ("data", "examples", "queries", "tests"):
        (tmp_path / name).symlink_to(ROOT / name)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def write_files(page, folder):
    for name, content in re.findall(
        r'(?ms)^```\w+ title="(.+?)"\n(.*?)^```', page.read_text(encoding="utf-8")
    ):
        (folder / name).write_text(content, encoding="utf-8")
    for block in blocks(page, "diff"):
        original, copy, *edits = (line.lstrip("-+ ") for line in block.splitlines())
        text = (ROOT / original).read_text(encoding="utf-8")
        for old, new in zip(edits[::2], edits[1::2], strict=True):
            assert text.count(old) == 1, old
            text = text.replace(old, new)
        (folder / copy).write_text(text, encoding="utf-8")


def on_one_line(text):
    return " ".join(text.split())


@each_page([page for page in PAGES if blocks(page, "console")])
def test_commands_run_and_print_what_is_shown(page, nla, at_root):
    write_files(page, at_root)
    for example in re.split(r"(?m)^\$ nla ", "".join(blocks(page, "console")))[1:]:
        command, _, shown = example.partition("\n")
        result = nla(*shlex.split(command))
        pattern = ".*".join(re.escape(on_one_line(part)) for part in shown.split("…"))

        assert result.returncode in ((0, 1, 3) if command.startswith("audit") else (0,)), result.stderr
        assert re.search(pattern, on_one_line(result.stdout)), f"nla {command}\n{result.stdout}"


def test_the_guides_table_of_questions_has_answers(nla):
    page = (ROOT / "docs/guide/asking.md").read_text(encoding="utf-8")
    questions = re.findall(r"(?m)^\| Wh.* \| `(.+)` \|$", page)

    assert questions
    for question in questions:
        assert "NLA 810" in nla("query", *shlex.split(question), "--data", ROOT / "examples").stdout, question


@each_page([page for page in PAGES if blocks(page, "pycon")])
def test_python_gives_what_is_shown(page, at_root):
    failed, tried = doctest.testfile(str(page), module_relative=False, encoding="utf-8")

    assert (failed, tried > 0) == (0, True)


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@each_page(PAGES)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page

        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
