"""Corrections, fixes and waivers, and the files that they go to."""

import json
import re
import tomllib
from io import BytesIO

import docx
import pytest

from nlagraph import Network
from tests.support.drafts import DRAFT, GARBLED, MEANT, RIGHT, SERVED, SHORT_DRAFT, SLIP
from tests.support.railway import TINY, generate, write
from tests.support.serving import text_of
from tests.support.typeset.copy import document_in
from tests.support.typeset.word import as_word

CORRECT = "correct-item-unread"
ERROR = "item card error"
COMMENTED = "# Agreed at the May review.\r\nformat_version = 1\r\n"
THEIRS = '\r\n# Ask Eastmere.\r\n[[waiver]]\r\nid = "theirs"  # still open\r\nreason = "Theirs"\r\n'


def state(page):
    text = text_of(page)
    return re.match(r"Verdict: (\w+)", text)[1], int(re.search(r'id="open-count">(\d+)', page.text)[1])


def under_ash(*entries):
    return SHORT_DRAFT.replace("\n### Birch", "".join(f"- {entry}\n" for entry in entries) + "\n### Birch")


@pytest.fixture(scope="module")
def owner(url, client_of):
    with client_of(url) as client:
        yield client


@pytest.fixture(scope="module")
def page(owner):
    """Each test leaves it as it was."""
    return owner.opened()


def test_a_mark_shows_the_other_side_of_its_dispute(owner, page):
    (address,) = re.findall(r'href="([^"]+)" title="yard limit">33.900km YL/EYL', page.text)
    panel = owner.get(address)
    assert re.search(r"signals KB339D Signal KB339D is placed at .* line 177 .* 34.400", text_of(panel))
    assert f'href="{page.url.path}#line-177"' in panel.text


def test_a_preview_shows_the_claim_and_changes_nothing(owner, page):
    preview = owner.submit(page, CORRECT, action="preview", read_as=MEANT)
    assert re.search(r"It would be read as access .* km 24.310 .* It would clear", text_of(preview))
    assert state(owner.get(page.url)) == state(page)


def test_words_that_state_a_fact_are_not_ignored_unasked(owner, page):
    asked = owner.submit(page, CORRECT, action="ignore", printed="33.900km YL/EYL: Down signal KB339D")
    assert re.search(r"they state a fact.* yard limit .* The verdict would be", text_of(asked))
    assert state(owner.get(page.url)) == state(page)


def test_a_correction_settles_an_item_until_it_is_undone(owner, page):
    corrected = owner.submit(page, CORRECT, action="correct", read_as=MEANT, reason="Smudged")
    assert state(corrected)[1] == state(page)[1] - 1
    (table,) = tomllib.loads(owner.get(page.url, params={"download": "corrections"}).text)["correction"]
    assert table == {"printed": GARBLED, "read_as": MEANT, "reason": "Smudged", "nla": "810"}
    assert state(owner.submit(corrected, "undo-corrected", action="undo")) == state(page)


def test_each_unread_stretch_is_an_item_of_its_own(client):
    page = client.get(client.upload(under_ash(GARBLED, "24.9km xx#@ KB77D")).text)
    assert len(re.findall(r'id="item-unread[^>]*data-open', page.text)) == 2


def test_words_that_stand_twice_are_corrected_under_their_heading_alone(client):
    page = client.get(
        client.upload(under_ash(GARBLED).replace("(NLA 902)", f"(NLA 902)\n\n- {GARBLED}")).text
    )
    ignored = client.submit(page, CORRECT, action="ignore")
    assert 'heading = "Ash"' in client.get(page.url, params={"download": "corrections"}).text
    assert [ignored.text.count(f'class="mark {kind}') > 0 for kind in ("corrected", "unread")] == [True, True]


def test_words_that_stand_twice_under_one_heading_are_quoted_with_those_beside_them(client):
    again = "12.900km Access road. "
    page = client.get(client.upload(under_ash(again + GARBLED, GARBLED)).text)
    assert client.submit(page, CORRECT, action="ignore").status_code == 200
    (table,) = tomllib.loads(client.get(page.url, params={"download": "corrections"}).text)["correction"]
    assert table["printed"].endswith(again + GARBLED) and table["read_as"].endswith(again.strip())


def test_a_mistake_is_refused_with_its_cause(owner, page):
    for form, fields, cause in [
        (CORRECT, {"action": "preview", "printed": "Nowhere"}, "quotes words that are not there"),
        (
            CORRECT,
            {"action": "preview", "printed": "Estuary"},
            "quote more words, or correct them everywhere",
        ),
        (CORRECT, {"action": "preview", "read_as": " "}, "needs the words to read"),
        ("waive-", {"action": "waive", "reason": " "}, "needs a reason"),
        ("waive-", {"action": "waive", "reason": "Old", "expires": "2001-01-01"}, "has not passed"),
    ]:
        response = owner.submit(page, form, **fields)
        assert response.status_code == 422 and cause in text_of(response), cause
        assert state(response) == state(page), cause


def test_a_fix_is_tried_without_changing_the_verdict(owner, page):
    tried = owner.submit(page, "try-", ERROR, action="try")
    assert re.search(r"change '.*7.?' to '.*1.?'.* The verdict would be incomplete", text_of(tried))
    assert state(tried) == state(page)


def test_the_command_gives_the_same_verdict_from_the_downloads(client, nla, tmp_path):
    (tmp_path / "draft.md").write_text(DRAFT, encoding="utf-8")

    def verdict_of_command():
        options = ["--baseline", SERVED[0], "--format", "json", "--no-suggestions"]
        for name in ("corrections", "waivers"):
            (tmp_path / f"{name}.toml").write_bytes(client.get(page.url, params={"download": name}).content)
            options += [f"--{name}", tmp_path / f"{name}.toml"]
        return json.loads(nla("audit", tmp_path / "draft.md", SERVED[1], *options).stdout)["verdict"]

    page = client.opened()
    assert state(page)[0] == verdict_of_command() == "fail"
    page = client.submit(page, "waive-", ERROR, action="waive", reason='It is "new" \\ \x7f é')
    assert state(page)[0] == verdict_of_command() == "incomplete"
    page = client.submit(page, CORRECT, action="ignore")
    assert state(page) == (verdict_of_command(), 0) == ("pass", 0)


def test_the_other_documents_count_as_they_do_for_the_command(workbench, client_of, tmp_path):
    [far], neighbour, draft = (
        write(generate(1, 1, TINY), tmp_path),
        tmp_path / SERVED[1].name,
        tmp_path / "d.md",
    )
    draft.write_text(DRAFT.replace(SLIP, RIGHT).replace(GARBLED, MEANT), encoding="utf-8")
    added = {"incomplete": r"\g<0>- \g<1>9km / KB243D Acc&ss rd\n", "fail": r"\g<0>- \g<1>9\2"}
    with workbench(tmp_path, far) as url, client_of(url) as client:
        address = client.upload(draft.read_bytes()).text
        assert state(client.get(address)) == ("pass", 0)
        for other, verdict in zip((neighbour, far), added, strict=True):
            sound = other.read_text(encoding="utf-8")
            other.write_text(re.sub(r"(\d+\.\d\d)[0-8](km YL/.*\n)", added[verdict], sound, count=1), "utf-8")
            page = client.get(address)
            command = Network.load(draft, neighbour, far).audit(baseline=SERVED[0], suggest=False)
            assert state(page) == (command.verdict, 0) == (verdict, 0)
            assert client.get(address, params={"download": "json"}).json()["verdict"] == verdict
            assert (command.failures + command.unread)[0].message in text_of(page)
            waived = client.submit(page, "waive-", action="waive", reason="Theirs")
            assert state(waived) == ("pass", 0)
            client.submit(waived, "undo-item", action="undo")
            other.write_text(sound, encoding="utf-8")


def test_a_served_draft_is_reviewed_against_the_edition_in_force(workbench, client_of, tmp_path):
    draft = tmp_path / "next.md"
    text = SERVED[0].read_text(encoding="utf-8").replace("May 2024", "May 2099")
    draft.write_text(text.replace("Down signal KB411D", "Down signal KB409D"), encoding="utf-8")
    with workbench(tmp_path, draft) as url, client_of(url) as client:
        address = re.search(r'href="(/document/\w+)">[^<]*next.md<', client.get("/").text)[1]
        assert "leftover-" in client.get(address).text
        assert "leftover-" not in client.get(address, params={"baseline": "no"}).text


def test_a_misdated_upload_still_has_its_baseline(client):
    text = SERVED[0].read_text(encoding="utf-8").replace("May 2024", "May 2015")
    page = client.get(client.upload(text.replace("Down signal KB411D", "Down signal KB409D")).text)
    assert state(page) == ("fail", 1) and "check its date" in text_of(page)


def test_a_new_version_keeps_the_decisions_and_a_bad_one_keeps_the_old(client):
    page = client.opened()
    key = page.url.path.rpartition("/")[2]
    client.submit(page, CORRECT, action="ignore")
    assert client.upload(b"\0\1", replaces=key).status_code == 422
    assert state(client.get(page.url)) == ("fail", 1)
    client.upload(DRAFT.replace(SLIP, RIGHT), replaces=key)
    assert state(client.get(page.url)) == ("pass", 0)


def test_a_word_file_comes_back_with_comments(client):
    address = client.upload(as_word(document_in(SHORT_DRAFT)), "Next “draft”.docx").text
    copy = client.get(address, params={"download": "copy"})
    assert copy.headers["content-disposition"] == 'attachment; filename="next-draft-reviewed.docx"'
    assert any("Slip detector 1" in comment.text for comment in docx.Document(BytesIO(copy.content)).comments)


def test_the_files_keep_their_comments_and_other_peoples_changes(workbench, client_of, tmp_path):
    waivers, corrections = tmp_path / "waivers.toml", tmp_path / "corrections.toml"
    waivers.write_bytes(COMMENTED.encode())
    with workbench(tmp_path, waivers=waivers, corrections=corrections) as url, client_of(url) as client:
        page = client.opened()
        waived = client.submit(page, "waive-", action="waive", reason="Ours")
        assert "is waived already" in text_of(client.submit(page, "waive-", action="waive", reason="Twice"))
        ours = waivers.read_bytes().decode()
        assert ours.startswith(COMMENTED) and 'reason = "Ours"\r\n' in ours

        waivers.write_bytes(edited := (ours.replace("Ours", "Reworded") + THEIRS).encode())
        assert "nothing was changed" in text_of(client.submit(waived, "undo-item", action="undo"))
        assert waivers.read_bytes() == edited
        client.submit(client.get(page.url), "undo-item", action="undo")
        assert waivers.read_bytes() == (COMMENTED + THEIRS).encode()

        waivers.write_text("[[waiver", encoding="utf-8")
        assert "left alone" in text_of(client.submit(page, "waive-", action="waive", reason="Ours"))
        assert waivers.read_text(encoding="utf-8") == "[[waiver"

        client.submit(page, CORRECT, action="ignore")
        assert GARBLED in corrections.read_text(encoding="utf-8")
        assert "Emxrg" in client.get(page.url, params={"download": "corrections"}).text

        waivers.write_text("", encoding="utf-8")
        client.submit(page, "waive-", ERROR, action="waive", reason="Emxrg")
        served = re.search(r'href="(/document/\w+)">eastmere', client.get("/").text)[1]
        for path in ("/report?download=json", f"{served}?download=corrections", f"{served}?download=waivers"):
            assert "Emxrg" not in client.get(path).text, path

        # A neighbour that cannot be read may hide a fault.
        assert state(client.get(page.url)) == ("pass", 0)
        (tmp_path / SERVED[1].name).write_bytes(b"")
        assert state(client.get(page.url)) == ("incomplete", 0)
        assert SERVED[1].name in client.get(page.url, params={"download": "html"}).text
        (tmp_path / SERVED[1].name).write_bytes(SERVED[1].read_bytes())
    assert {path.name for path in tmp_path.iterdir()} == {
        each.name for each in (*SERVED, waivers, corrections)
    }
    assert all((tmp_path / path.name).read_bytes() == path.read_bytes() for path in SERVED)
