"""Gives capitals to the words of names only, so that one grammar reads text in any letter case."""

import re
from functools import lru_cache
from itertools import islice, repeat
from string import ascii_lowercase, ascii_uppercase

# Words that are no part of a place's name: function words, and the standard terms of an NLA.
_ORDINARY = """
    a about above abuts access activates adjacent after alarm all also an and any applies are as at
    authority automatic available be bearing been before below beside between both broadcasts but button
    buttons by can cannot catch catchpoints caution clear contact controlled controller controls counter
    crossover detector detectors diagram do does down driver driver's drivers during each either emergency
    ends eyl facing following for frame frames from half has have he if in including inscribed inside
    instructions into is it its kept key keys km level lever limit limits line lines located location
    lookout manual monitor monitors must near network nla no normally not note of off on once only onto
    operated operation or over panel panels pedestrian plan platform platforms points portal portals
    protecting protection provided rainfall refer relay release released releasing remotely report reports
    responding rfm room rooms routine section sections see sensor set sets shall should sign signal signaller
    signallers signalling signals signs slip so special staff staffs stop switch switched switches system
    tells territory than that the their then there these they this those through to track traffic trailing
    train trains unattended under unless until up use used using usually via warning warns was were when
    whenever where which while who will with within without work worked worksite worksites x xyz y yl z
"""
ORDINARY_WORDS = frozenset(_ORDINARY.split())

_WORD = re.compile(r"\b([^\W\d_]{1,40}(?:'[sS])?)\b")
# A word with no capital is left as it is, unless all the text is in one case.
_WORD_WITH_A_CAPITAL = re.compile(r"\b(?![a-z]+\b(?!'S))([^\W\d_]{1,40}(?:'[sS])?)\b")
_NAME_PART = re.compile(r"[A-Za-z'-]+")
_HEADING = re.compile(
    r"(?:^|(?<=[\n\v]))\s?((?:[A-Za-z][A-Za-z'-]{1,30} ){1,4})\d{1,3}\.\d{3} ?km(?= \(NLA|[\n\v])",
    re.IGNORECASE,
)
_TITLED = r"[A-Z][a-z]{1,30}(?: [A-Z][a-z]{1,30}){0,3}"
_ROW = re.compile(rf"(?<=[\n\v])({_TITLED}) ?- ?({_TITLED})\t")
_LONGEST_ABBREVIATION = 4


def is_caseless(text: str) -> bool:
    sample = text[:100_000].encode("ascii", "ignore")
    upper, lower = (
        len(sample) - len(sample.translate(None, letters.encode()))
        for letters in (ascii_uppercase, ascii_lowercase)
    )
    return upper > lower or upper * 200 < lower


def with_name_case(text: str, names: re.Pattern[str] | None, *, caseless: bool) -> str:
    """The result has the length of the text, so that offsets hold."""
    pieces = (_WORD if caseless else _WORD_WITH_A_CAPITAL).split(text)
    pieces[1::2] = map(_recased, pieces[1::2], repeat(caseless))
    recased = "".join(pieces)
    return (
        names.sub(lambda name: _NAME_PART.sub(lambda part: part[0].capitalize(), name[0]), recased)
        if names
        else recased
    )


def unusual_names(text: str, *, caseless: bool) -> re.Pattern[str] | None:
    """Names that hold an ordinary word or a hyphen, such as Signal Hill, and must keep their capitals."""
    names = {" ".join(heading[1].split()) for heading in islice(_HEADING.finditer(text), 2000)}
    names |= {end for row in _ROW.finditer(text, 0, 20_000) for end in row.groups()}
    names = {
        name
        for name in names
        if "-" in name or (" " in name and not ORDINARY_WORDS.isdisjoint(name.lower().split()))
    }
    ends = re.sub(r"\s?-\s?", "-", text[:20_000].lower()) if names else ""
    kept = [
        name
        for name in sorted(names)
        if f"-{name.lower()}" in ends or (not caseless and all(word.istitle() for word in name.split()))
    ]
    spellings = (re.escape(name).replace(r"\ ", r"\s") for name in kept[:50])
    return re.compile(rf"\b(?:{'|'.join(spellings)})\b", re.IGNORECASE) if kept else None


@lru_cache(maxsize=8192)
def _recased(word: str, caseless: bool) -> str:
    if word.lower() in ORDINARY_WORDS:
        recased = word.lower()
    elif caseless or (word.isupper() and len(word) > _LONGEST_ABBREVIATION):
        recased = word.capitalize()
    else:
        recased = word
    return recased if len(recased) == len(word) else word
