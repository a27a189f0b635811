import re
import textwrap

import pytest

from nlagraph import InputError, Network, diff, render_comparison
from tests.support.editions import NEW, OLD, TEXT, edited
from tests.support.handwritten import EXAMPLES


def summary(comparison):
    return [(each.kind, each.subject, each.old, each.new, each.certain) for each in comparison.changes]


@pytest.mark.parametrize(
    "edits",
    [
        [
            ("22.480km", "22.562km", "Bearing detector at 22.562 km", "km: 22.480", "km: 22.562"),
            ("29.180km", "29.262km", "Slip detector 1", "km: 29.180", "km: 29.262"),
            ("Down Estuary Main at 27.300", "Down Estuary Main at 27.200", "Brackenby ATWS", "27.3", "27.2"),
            ("Controlled from Eastmere", "Controlled from Aldermoor", "Dunlin", "Eastmere", "Aldermoor"),
        ],
        [
            ("Pipit Sands. Platform 1", "Pipit Sands. Platforms 1, 2", "Pipit Sands", "platform: 1", "1, 2"),
            ("KB287D; KB289U; KB296D", "KB287D; KB296D", "Slip detector 1", "KB289U and 3", "the 3 others"),
            ("keep to 25km/h", "keep to 35km/h", "Trains that do not stop", "25", "35"),
        ],
        [
            ("1: KB287D;", "1: KB285D;", "Slip detector 1", "STOP: KB287D and 3", "STOP: KB285D and 3"),
            ("KB391D", "KB395D", "Slip detector 3", "STOP: KB391D and 5", "STOP: KB395D and 5"),
            ("- NLA 816", "- NLA 818", "Wexcombe", "816", "818"),
        ],
    ],
)
def test_each_edit_is_one_certain_change(against, edits):
    changes = against(edited(edits)).changes

    assert [(change.kind, change.certain) for change in changes] == [("changed", True)] * len(edits)
    for _, _, subject, old, new in edits:
        [change] = [each for each in changes if subject in each.subject]
        assert old in change.old and new in change.new


@pytest.mark.parametrize(
    ("entry", "old", "new"),
    [
        ("Loop line: {} long", "650m", "600m"),
        ("Goods siding: {} long", "320m", "280m"),
        ("Loop line: maximum speed {}", "25km/h", "35km/h"),
        ("{} Brackenby. Platform 3", "28.450km", "28.470km"),
        ("28.450km Brackenby. Platform 3 ({})", "160m", "120m"),
    ],
)
def test_a_value_of_a_line_or_a_platform_is_compared(tmp_path, entry, old, new):
    station = "- 28.400km Brackenby. Platform 1 and 2\n"
    for name, value in (("old.md", old), ("new.md", new)):
        text = TEXT.replace(station, f"{station}- {entry.format(value)}\n")
        (tmp_path / name).write_text(text, encoding="utf-8")
    [change] = diff(tmp_path / "old.md", tmp_path / "new.md").changes

    assert change.kind == "changed"
    assert old.rstrip("km/h") in change.old and new.rstrip("km/h") in change.new


def test_a_changed_fact_does_not_hide_other_words_of_its_entry(against):
    moved, reworded = against(TEXT.replace("29.620km EYL/YL: Up", "29.630km EYL/YL: Up home")).changes

    assert (moved.kind, moved.new) == ("changed", "km: 29.630")
    assert [run.text for run in reworded.words if run.kind != "same"] == ["home"]


def test_a_copy_that_breaks_off_in_a_list_has_no_certain_change_or_false_gap(against):
    comparison = against(TEXT[: TEXT.index("KB391D") - 3])

    assert [change.subject for change in comparison.changes if change.certain] == []
    assert "Signal Key Switches (special instruction)" in {each.subject for each in comparison.not_compared}
    assert "protection-covers-approaches" not in {finding.rule for finding in comparison.new_findings}


@pytest.mark.parametrize(
    "end", ["- 27.350km YL", "- 28.365km", "- 33.900km YL", "- 41.870km", "### Slip detector"]
)
def test_wherever_a_copy_is_cut_off_nothing_is_certainly_removed(against, end):
    assert [change.subject for change in against(TEXT[: TEXT.index(end)]).changes if change.certain] == []


def test_a_hyphen_in_a_signals_name_is_no_change(against):
    assert against(TEXT.replace("KB296D", "KB-296D")).changes == ()


def test_footers_that_only_one_copy_has_are_no_certain_change(against):
    [change] = against(TEXT + "\n\n© Sydney Trains 2024 May 2024 V3.0 Page 1 of 1\n").changes

    assert "footers" in change.doubt


def test_a_rewording_marks_the_words(against):
    [change] = against(TEXT.replace("are narrow, a Driver", "are short, a Driver")).changes

    assert change.kind == "reworded"
    assert [(run.kind, run.text) for run in change.words if run.kind != "same"] == [
        ("removed", "narrow,"),
        ("added", "short,"),
    ]


def test_a_misread_letter_is_not_certain(against):
    [change] = against(TEXT.replace("are narrow", "are narr0w")).changes

    assert not change.certain


def test_wrapping_dashes_and_case_are_no_change(against):
    lines = TEXT.replace("–", "-").replace("STOP", "Stop").replace("Driver", "driver").splitlines()
    wrapped = (
        line if line.startswith(("|", "#")) else textwrap.fill(line, 45, break_on_hyphens=False)
        for line in lines
    )
    comparison = against("\n".join(wrapped))

    assert summary(comparison) == []
    assert comparison.new_findings == comparison.resolved_findings == ()


@pytest.mark.parametrize("backwards", [False, True])
def test_a_lost_page_is_not_compared(against, backwards):
    pages = re.split(r"(?m)^(?=### (?:Brackenby|Cobbler Junction|Dunlin|Eastmere) \d)", TEXT)
    kept = [f"{page}\nPage {number} of 5\n\f" for number, page in enumerate(pages, 1) if number != 4]
    comparison = against("".join(kept), backwards)

    assert [change for change in summary(comparison) if change[-1]] == []
    assert {"Slip detector 5", "Dunlin points 165"} <= {each.subject for each in comparison.not_compared}
    assert backwards or comparison.resolved_findings == ()


@pytest.mark.parametrize(
    ("damage", "is_certain"),
    [("", True), ("- 24.310km Emergency", True), ("- 37.760km Slip", False)],
    ids=["clean", "elsewhere", "beside it"],
)
def test_an_entry_that_is_gone_is_doubted_only_beside_damage(against, damage, is_certain):
    text = TEXT.replace("- 37.815km Slip detector 2b\n", "")
    changes = against(text.replace(damage, damage.replace("0km", "Okm"))).changes

    assert [each.certain for each in changes if each.subject == "Slip detector 2b"] == [is_certain]


@pytest.mark.parametrize(("before", "after"), [("A Protection", "Protection"), ("a single", "c single")])
def test_a_short_word_in_a_clean_copy_is_a_certain_change(against, before, after):
    assert [change.certain for change in against(TEXT.replace(before, after)).changes] == [True]


def test_changes_to_safety_come_first(against):
    edits = {
        "The Estuary line between": "The main Estuary line between",
        "Tinker Hill": "Tailor Hill",
        "24.310km": "24.320km",
        "Controlled from Eastmere": "Controlled from Aldermoor",
        "25km/h": "35km/h",
        "alarm, the Signaller at Aldermoor must": "alarm, the Signaller at Aldermoor may",
        "28.150 KM": "28.160 KM",
    }
    topics = list(dict.fromkeys(change.topic for change in against(edited(edits.items())).changes))

    assert topics[:6] == ["protection", "duty", "speed", "control", "layout", "name"]


def test_a_binding_word_is_a_change_at_its_line(against):
    [change] = against(TEXT.replace("None of them can clear until", "None of them can clear after")).changes

    assert (change.kind, change.topic) == ("changed", "duty")
    assert "clear until" in TEXT.splitlines()[change.new_evidence[0].line - 1]


@pytest.mark.parametrize(
    ("before", "after", "failing"),
    [
        ("KB391D; ", "", "safety change any"),
        ("24.310km", "24.320km", "change any"),
        ("watches the sea", "monitors the sea", "any"),
        ("STOP", "Stop", ""),
    ],
)
def test_failures(against, before, after, failing):
    comparison = against(TEXT.replace(before, after))

    assert [
        level for level in ("never", "safety", "change", "any") if comparison.failures(level)
    ] == failing.split()


def test_findings_come_and_go():
    planted = ["detector-lists-signals", "keys-located", "signal-at-two-positions", "signal-suffix-conflict"]
    backwards = diff(NEW, OLD)

    assert sorted(finding.rule for finding in diff(OLD, NEW).new_findings) == planted
    assert sorted(finding.rule for finding in backwards.resolved_findings) == planted
    assert "backwards in time" in backwards.caveats[0]


def test_facts_only_turtle_gives_the_same_changes_less_the_wording(tmp_path):
    comparison = diff(*Network.load(OLD, NEW).extract(tmp_path, facts_only=True))
    whole = diff(OLD, NEW)

    facts = [row for row, c in zip(summary(whole), whole.changes, strict=True) if not c.words]
    # The keywords of a duty's condition are facts too.
    [condition] = [row for row in summary(comparison) if row not in facts]

    assert [row for row in summary(comparison) if row != condition] == facts
    assert condition[2:4] == ("condition: driver not stopping there who", "condition: driver run through who")
    assert "wording is not compared" in comparison.caveats[0]


def test_a_folder_of_several_editions_is_refused():
    with pytest.raises(InputError, match="holds 3 editions"):
        diff(EXAMPLES, NEW)


@pytest.mark.parametrize("backwards", [False, True])
def test_unread_text_that_comes_or_goes_is_shown(against, backwards):
    entry, words = "- 37.815km Slip detector 2b", "\n- Drivers must sound the whistle here"
    [change] = against(TEXT.replace(entry, entry + words), backwards).changes

    assert (change.kind, change.certain) == ("removed" if backwards else "added", True)
    assert (change.old or change.new) == words.strip("\n- ")


def test_unread_text_in_both_is_no_change(tmp_path):
    entry = "- 37.815km Slip detector 2b"
    for name, words in (
        ("old", "Drivers must sound the whistle"),
        ("new", "DRIVERS must  sound the whistle"),
    ):
        (tmp_path / f"{name}.md").write_text(TEXT.replace(entry, f"{entry}\n- {words}"), encoding="utf-8")

    assert diff(tmp_path / "old.md", tmp_path / "new.md").changes == ()


def test_every_format_says_that_a_copy_is_a_draft_and_was_not_all_read(against):
    comparison = against(TEXT[: TEXT.index("### Dunlin")])

    for format_ in ("text", "json", "csv", "html"):
        report = " ".join(render_comparison(comparison, format_).split())
        assert "so a change may be missed at: Lost pages after" in report, format_
        assert "so it is a draft" in report, format_
