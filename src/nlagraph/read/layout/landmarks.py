"""The few words of an NLA's form by which a page's columns and headings are found."""

import re

from nlagraph.vocabulary import Part

# As in "4 Special instructions", "3.1 Ash", "Part B." or "D1". A km has three figures after its point.
CLAUSE_NUMBER = (
    r"(?:(?i:part|section) )?(?P<first>\d{1,2}|[A-H])"
    r"(?P<rest>(?:(?:\.|(?<=[A-H]))\d{1,2}){0,3})(?P<stop>[.):]?)(?: [-–])?"
)
_NUMBERED = rf"(?:{CLAUSE_NUMBER} )?"
PART = re.compile("|".join(Part), re.IGNORECASE)
PART_HEADING = re.compile(rf"{_NUMBERED}(?:{PART.pattern}):?", re.IGNORECASE)
DIAGRAM_HEADING = re.compile(r"diagrams?:?", re.IGNORECASE)
DETAILS_HEADING = re.compile(rf"{_NUMBERED}location details(?: \(?cont\w*\.?\)?)?:?", re.IGNORECASE)
LATER_HEADING = re.compile(
    rf"{_NUMBERED}(?:special instructions?|related documents?|effective date):?", re.IGNORECASE
)
_NAME = r"[A-Z][^\d\s:;]*(?: (?:[A-Z(\[][^\d\s:;]*|of|the|and)){0,5}"
LOCATION_HEADING = re.compile(rf"(?:\d\.\d\d?\.? )?{_NAME} \d{{1,4}}\.\d{{3}} ?(?i:km)(?: \(NLA ?\d+\))?")
TABLE_HEADINGS = (
    ("Section", "System", "Details"),
    ("Line", "Worksite limit", "First affected signal", "Protecting signal fitted with a Key Switch"),
    ("Line", "Limits", "Network Controller/Signaller", "Network Rules"),
)
FIRST_COLUMNS = ("Section", "Line", "Activity")
KM = re.compile(r"\d\.\d{3} ?km", re.IGNORECASE)
_KM_COLUMN = re.compile(r"(?:\w+ )?\(?(?:kms?|kilometr\w+|chainage)\)?", re.IGNORECASE)
_VERB = r"\b(?:must|will|shall|should|may|can|cannot|is|are|was|were|has|have|do|does)\b"
_ENDS_A_SENTENCE = re.compile(rf"[,;]$|^\S+(?: \S+)?\.$|(?:{_VERB}|\b(?:not|never)\b).*\.$", re.IGNORECASE)
# A heading may have a verb in such a clause, as in "Trains that do not stop".
_CLAUSE = re.compile(r"\b(?:when|that|which|who|if|while|where|what|how|why|before|after)\b[^,:]*", re.I)
_STATES = re.compile(
    rf"(?!May\b)(?i:{_VERB}|(?:^|: )never\b|\b(?:sets|places|returns|holds|puts)\b.* (?:at|to) stop\b)"
    r"|\b(?:reports|applies|operates|protects) (?:to|at|the)\b"
    # A label with its value.
    r"|[a-z]{3}: .*(?:\d\.\d{3}|\d ?km/h|[A-Z]{2} ?\d{2}.*\d{3})"
)


def is_a_statement(text: str) -> bool:
    """Whether it has a main verb or gives a value, with or without a full stop."""
    return bool(_STATES.search(_CLAUSE.sub("", text))) and not text.endswith("?")


def could_be_a_heading(text: str, *, is_only_bold: bool = False) -> bool:
    """Some headings end in a full stop. Bold type alone may only stress a sentence."""
    if len(text) >= 300 or _ENDS_A_SENTENCE.search(text):
        return False
    return not (is_only_bold and is_a_statement(text))


def heads_entries(cells: list[str]) -> bool:
    """Whether a row names the columns of a table of entries, as "km, Item, Remarks" does."""
    are_names = all(len(cell.split()) < 5 and not re.search(r"\d", cell) for cell in cells)
    return len(cells) > 1 and are_names and any(map(_KM_COLUMN.fullmatch, cells))
