"""The few words of an NLA's form by which a page's columns and headings are found."""

import re

# As in "4 Special instructions", "3.1 Ash", "Part B." or "D1". A km has three figures after its point.
CLAUSE_NUMBER = (
    r"(?:(?i:part|section) )?(?P<first>\d{1,2}|[A-H])"
    r"(?P<rest>(?:(?:\.|(?<=[A-H]))\d{1,2}){0,3})(?P<stop>[.):]?)(?: [-–])?"
)
_NUMBERED = rf"(?:{CLAUSE_NUMBER} )?"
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
_SENTENCE = re.compile(r"[,;]$|^\S+(?: \S+)?\.$|\b(?:must|will|shall|may|can|is|are|not|never)\b.*\.$", re.I)


def could_be_a_heading(text: str) -> bool:
    """A sentence may be in bold too, and some headings end in a full stop."""
    return len(text) < 300 and not _SENTENCE.search(text)
