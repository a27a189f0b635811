"""The small patterns from which all others are built.

They match `Text.plain`, where every gap is one character and only the words of names have capitals.
The time to compile a pattern follows its length, so these avoid saying a part twice.
"""

import re

from nlagraph.cache import shipped_pattern


def pattern(source: str, *, is_shipped: bool = False) -> re.Pattern[str]:
    """Compile without regard to case. A space matches any gap, and `~` an optional hyphen or gap."""
    source = source.replace(" ", r"\s").replace("~", r"[-\s]{0,3}")
    return (shipped_pattern if is_shipped else re.compile)(source, re.IGNORECASE | re.ASCII)


def any_of(*alternatives: str) -> str:
    return f"(?:{'|'.join(alternatives)})"


def list_of(item: str) -> str:
    """Items end at a word's end, so the separator is in truth optional only before the first."""
    return rf"(?=[^\s,;&])(?:{AND}?(?:{item})){{1,60}}"


def items_of(printed: str) -> list[str]:
    return [item for item in _AND.split(printed) if item]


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
_TITLE_WORDS = (
    rf"(?:the )?(?:{WORD}\.?)(?:{SOFT}(?:and |& |to )?{WORD}\.?){{0,6}}(?: [(\[][^()\[\]]{{2,40}}[)\]])?"
)
TITLE = rf"{_TITLE_WORDS}(?: ?- ?{_TITLE_WORDS}){{0,3}}(?: via {_TITLE_WORDS})?"

KM_UNIT = r" ?k(?:ms?|ilometres?)\b(?! ?/ ?h| per\b)"
EXACT_KM = rf"{START}\d{{1,4}}(?:\.\d{{1,3}}|,\d{{3}})?{KM_UNIT}"

_AND = pattern(AND)
