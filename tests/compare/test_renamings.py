"""A new name is one change, however often it is cited."""

import pytest

from tests.support.editions import TEXT, edited


@pytest.mark.parametrize(
    "edits",
    [
        [
            ("KB287", "KB285", "KB287D"),
            ("Pipit Sands", "Pipit Bay", "Pipit Sands"),
            ("Cobbler Junction", "Tanner Junction", "Cobbler Junction"),
            ("detector 4", "detector 7", "Slip detector 4"),
            ("Perway siding", "Works siding", "Perway siding"),
            ("### Rainfall monitoring", "### Heavy rain", "Rainfall monitoring"),
        ],
        [
            ("KB215D", "KB217D", "KB215D"),
            ("Dunlin", "Dunlin Junction", "Dunlin"),
            ("Ferry Street", "Quay Road", "Ferry Street"),
            ("121", "123", "Brackenby points 121"),
            ("The Estuary line between", "The Marsh line between", "Estuary"),
        ],
    ],
)
def test_each_renaming_is_one_change(against, edits):
    changes = against(edited(edits)).changes

    assert sorted(change.old for change in changes) == sorted(old for *_, old in edits)
    assert all(c.kind == "renamed" and c.certain and c.old_evidence and c.new_evidence for c in changes)


def test_a_renaming_says_that_the_old_name_is_left_behind(against):
    [change] = against(TEXT.replace("- 121 Down", "- 123 Down")).changes

    assert (change.kind, change.effects) == ("renamed", ("the new edition still cites the old name",))


def test_renamings_hide_neither_each_other_nor_another_change(against):
    text = TEXT.replace("Brackenby", "Fernby").replace("KB296", "KB294").replace("KB298", "KB292")
    changes = against(text.replace("KB287D; KB289U;", "KB287D;")).changes

    assert [(change.kind, change.old) for change in changes] == [
        ("changed", "sets at STOP: KB289U and 3 others"),
        ("renamed", "Brackenby"),
        ("renamed", "KB296D"),
        ("renamed", "KB298U"),
    ]


def test_numbers_that_are_passed_along_are_renamings(against):
    changes = against(TEXT.replace("detector 5", "detector 6").replace("detector 3", "detector 5")).changes

    assert [(change.kind, change.old, change.new) for change in changes] == [
        ("renamed", "Slip detector 3", "Slip detector 5"),
        ("renamed", "Slip detector 5", "Slip detector 6"),
    ]


def test_a_new_name_is_shown_beside_other_changes(against):
    comparison = against(TEXT.replace("Pipit Sands. Platform 1", "Pipit Bay. Platforms 1, 2"))

    assert {change.old for change in comparison.changes} == {"Pipit Sands", "has platform: 1"}
