import pytest

from tests.support.handwritten import EXAMPLES

SOURCE = EXAMPLES / "aldermoor-eastmere-2024.md"
LINES = SOURCE.read_text(encoding="utf-8").split("\n")


def leftovers(audit):
    return [finding for finding in audit.findings if finding.rule == "leftover"]


def lines_with(*words):
    return [number for number, line in enumerate(LINES, 1) if any(each in line for each in words)]


@pytest.mark.parametrize(
    ("edit", "lines"),
    [
        (("Down signal KB411D", "Down signal KB409D"), lines_with("KB411D")),
        (("detector 1: KB287D", "detector 1: KB283D"), lines_with("KB287")),
        (("Ferry Street:", "Ferry Road:"), lines_with("Ferry Street")),
        (("39.430km Slip detector 3", "39.430km Slip detector 13"), lines_with("detector 3")),
        (("- 121 Down", "- 127 Down"), lines_with("121")),
        (("### Dunlin 42.060", "### Dunlin 42.080"), lines_with("42.060")),
        (
            ("Controlled from Eastmere", "Controlled from MCC"),
            lines_with("Centre (MCC)", "from Eastmere", "to Eastmere"),
        ),
    ],
    ids=["signal", "inscription", "name", "detector", "points", "km", "control"],
)
def test_a_leftover_cites_the_edit_and_every_line_left_behind(review, edit, lines):
    [finding] = leftovers(review(edit, source=SOURCE))

    assert sorted({place.line for place in finding.evidence}) == lines
    assert edit[1] in finding.evidence[0].quote


@pytest.fixture
def longer(tmp_path):
    """An old edition in which the ALARM instruction repeats its speed, and is cited by its title."""
    more = "15km/h\n- hold trains to 15km/h\n"
    citation = "It follows “Trains that do not stop at Dunlin”.\n\n### Ferry Street level"
    text = "\n".join(LINES).replace("15km/h\n", more).replace("### Ferry Street level", citation)
    (tmp_path / "old.md").write_text(text.replace("25km/h", "15km/h"), encoding="utf-8")
    return tmp_path / "old.md"


def test_a_speed_is_left_behind_only_in_its_own_instruction(review, longer):
    [finding] = leftovers(review(("more than 15km/h", "more than 30 kph"), source=longer))

    assert [place.quote[-22:] for place in finding.evidence[1:]] == [" hold trains to 15km/h"]
    assert finding.severity == "error"


def test_a_renamed_heading_that_is_still_cited(review, longer):
    [finding] = leftovers(
        review(("### Trains that do not stop", "### Trains running through"), source=longer)
    )

    assert finding.message.startswith("'Trains that do not stop at Dunlin' was changed to 'Trains running")
    assert finding.evidence[1].quote.startswith("It follows")


def test_a_title_lengthened_in_its_citation_too_leaves_nothing(review, longer):
    edits = [(f"stop at Dunlin{end}", f"stop at Dunlin platform{end}") for end in ("\n", "”")]

    assert leftovers(review(*edits, source=longer)) == []


@pytest.mark.parametrize(
    "edits",
    [
        [("KB411D", "KB409D")] * 2,
        [("detector 1: KB287D", "detector 1: KB273D")],
        [("Pipit Sands. Platform 1", "Pipit Sands. Platform 3")],
        [("25km/h", "15km/h")],
        [("### Ferry Street level crossing", "### The crossing at Ferry Street")],
        [("must keep to", "has to\nkeep to"), ("5 May 2024", "6 June 2026")],
    ],
    ids=["everywhere", "another-signal", "platform", "lone-speed", "heading", "wording"],
)
def test_a_complete_edit_leaves_nothing(review, edits):
    assert leftovers(review(*edits, source=SOURCE)) == []


def test_a_leftover_keeps_its_id_when_lines_move_and_can_be_waived(review, tmp_path):
    edit = "Down signal KB411D", "Down signal KB409D"
    [finding] = leftovers(review(edit))
    (tmp_path / "waivers.toml").write_text(f'[[waiver]]\nid = "{finding.id}"\nreason = "Two signals."')
    audit = review(edit, ("## Network", "\n\n## Network"), waivers=tmp_path / "waivers.toml")

    assert (leftovers(audit)[0].waiver.reason, audit.unused_waivers) == ("Two signals.", ())
