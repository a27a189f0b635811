"""Keeps a raised note mark from joining the name or number before it, and puts its note in its place."""

import re

_NOTE_MARKS = re.compile(r"(?:[(\[]?(?:\d{1,2}|[*†‡§#]{1,3})[)\]]?[,–\s-]{0,2}){1,6}")
_ORDINAL = re.compile(r"(?:st|nd|rd|th)\b", re.IGNORECASE)
_METRES = re.compile(r"\d ?[cm]?m$")


def lowered(mark: str, before: str, after: str) -> str:
    """What to read for raised text, given the words on each side of it."""
    gap = " " if after[:1].isalnum() else ""
    is_power = mark in ("2", "3") and _METRES.search(before[-4:])
    if is_power or _ORDINAL.match(mark) or not any(map(str.isalnum, mark.strip("*†‡§#") or "0")):
        return mark
    if not before.rpartition("\n")[2].strip():
        # It numbers the note, or the entry, that it opens.
        return mark + gap
    if after.startswith(("/", "\N{FRACTION SLASH}")) and mark.isdecimal() and len(mark) == 1:
        return f" {mark}"
    if _NOTE_MARKS.fullmatch(mark):
        return gap
    # A letter may be a note's mark or part of the name. Set apart, it is reported as unread.
    return f" [{mark}]{gap}" if before[-1].isalnum() else mark + gap


def at_its_mark(note: str, before: str) -> str:
    """What to read in place of a note's mark. The note may limit or deny the words before it."""
    return f" {note}" if before.endswith(".") else f" ({note.removesuffix('.')})"
