"""The small patterns from which all others are built.

They match `Text.plain`, where every gap is one character and only the words of names have capitals.
The time to compile a pattern follows its length, so these avoid saying a part twice.
"""

import re
from collections.abc import Iterable


def pattern(source: str) -> re.Pattern[str]:
    """Compile without regard to case. A space matches any gap, and `~` an optional hyphen or gap."""
    return re.compile(source.replace(" ", r"\s").replace("~", r"[-\s]{0,3}"), re.IGNORECASE | re.ASCII)


def any_of(*alternatives: str) -> str:
    return f"(?:{'|'.join(alternatives)})"


def list_of(item: str) -> str:
    """Items end at a word's end, so the separator is in truth optional only before the first."""
    return rf"(?=[^\s,;&])(?:{AND}?(?:{item})){{1,60}}"


def items_of(printed: str) -> list[str]:
    return [item for item in _AND.split(printed) if item]


def numbers_of(printed: str) -> list[str]:
    """The items of a list, with each range such as 3 to 5 counted out."""
    numbers: list[str] = []
    for item in items_of(printed):
        ends = _RANGE.fullmatch(item)
        if ends and 0 < int(ends[2]) - int(ends[1]) < _LONGEST_RANGE:
            numbers += map(str, range(int(ends[1]), int(ends[2]) + 1))
        else:
            numbers += ends.groups() if ends else [item]
    return numbers


def joined(names: Iterable[str]) -> str:
    *rest, last = names
    return f"{', '.join(rest)} and {last}" if rest else last


START = r"(?<![\w.])"
END = r"(?![\w']|\.\d|,\d{3} ?km)"
AND = r"(?: ?[,;] ?(?:and |& )?| and | ?& ?)"
# A gap that a name may span: not the end of a paragraph, an item or a short line.
SOFT = r"[\x20\t]"

# Patterns are ASCII, which compiles much faster, so accented letters are spelt out.
_LETTER = r"[^\x00-@\[-`{-\xbf]"
WORD = rf"(?-i:[A-ZÀ-Þ]{_LETTER}{{0,30}}(?:(?:'|-(?=[a-z])){_LETTER}{{1,20}}){{0,3}})(?![\w'])"
_NAME_WORD = rf"(?:(?:St|Mt|Pt)\.(?= )|{WORD})"
# It joins two words of a name, as in "Ash No 2 Junction".
JOINT = r"(?:No\.? ?\d{1,2}|d[eu]|l[ae]|v[ao]n)"
# A later word is left to a line or a statement that it starts.
NAME = rf"{_NAME_WORD}(?:{SOFT}(?:{JOINT}{SOFT})?{_NAME_WORD}(?! (?:lines?|siding to)\b)){{0,5}}"
PLACE = rf"{NAME}(?: [(\[](?!NLA| )(?: ?{WORD}){{1,2}}[)\]])?"
EQUIPMENT = r"(?: signal(?:ling)? (?:box|complex|centre))?"
PLACES = list_of(rf"(?:the )?{PLACE}{EQUIPMENT}(?: (?:control )?panel)?")

DIRECTION = r"(?:up|down)\b"
_LINE_WORD = any_of(
    WORD,
    r"No\.? ?\d{1,2}|platform(?: \d{1,2})?",
    r"[(\[]\w{2,12}[)\]]",
    r"main|loop|goods|refuge|perway|branch|local|relief",
)
_TRACK = r"(?:lines?|sidings?|dive|loop|main|refuge|neck|(?<=[m\d] )road)\b"
_DIRECTIONS = rf"{DIRECTION} (?:(?:and|&) {DIRECTION} )?"
LINE = rf"(?:(?:{_DIRECTIONS}|{_LINE_WORD}{SOFT})(?:{_LINE_WORD}{SOFT}){{0,6}}{_TRACK})"

_DIGIT = r"(?-i:[\dBbOIlSZ])"
KM_UNIT = r" ?k(?:ms?|ilometres?)\b(?! ?/ ?h| per\b)"
EXACT_KM = rf"{START}\d{{1,4}}(?:\.\d{{1,3}}|,\d{{3}})?{KM_UNIT}"
# As a converter may leave it: with a letter for a digit, a stray dot or a gap, or without its point or unit.
KM = (
    rf"{START}(?:(?:\.?(?=[\w.,]{{0,4}}\d){_DIGIT}{{1,4}}(?: ?[.,] ?{_DIGIT}{{1,4}})?|\d{{2,6}}){KM_UNIT}"
    rf"|\d{{1,3}}\.\d{{3}}{END})"
)

_NOT_A_MEASURE = r"(?! ?(?:km|kph|x |metres?\b|seconds?\b|minutes?\b|hours?\b))"
POINTS_NUMBER = rf"\d{{1,4}}(?:[A-E]{{1,3}}|[A-E](?:/[A-E]){{1,2}})?{END}{_NOT_A_MEASURE}"
DETECTOR_NUMBER = rf"\d{{1,3}}(?:[a-z]|{SOFT}[a-h](?= ?[:,;.]|$| (?!\d|{WORD})| {KM}))?{END}{_NOT_A_MEASURE}"

SEE_INSTRUCTIONS = r"(?:see|refer to) (?:the )?special instructions?"

_LONGEST_RANGE = 40
_AND = pattern(AND)
_RANGE = pattern(r"(\d+)(?: to | ?[-/] ?)(\d+)")
