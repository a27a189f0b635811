"""Gives capitals to the words of names only, so that one grammar reads text in any letter case."""

import re
from functools import lru_cache

# Words that are no part of a place's name: function words, and the standard terms of an NLA.
_ORDINARY = """
    a about above abuts access activates adjacent after all also an and any applies are as at authority
    automatic available be bearing been before below beside between both broadcasts but button buttons by can
    cannot catch catchpoints caution clear contact controlled controller controls counter crossover detector
    detectors diagram do does down driver driver's drivers during each either emergency ends eyl facing following
    for frame frames from half has have he if in including inscribed inside instructions into is it its
    kept key keys km level lever limit limits line lines located location lookout manual monitor monitors must
    near network nla no not note of off on once only onto operated operation or over panel panels pedestrian plan
    platform platforms points portal portals protecting protection provided rainfall refer release released
    releasing relay remotely report reports responding rfm room rooms routine section sections see sensor set
    shall should sign signal signaller signallers signals signs slip so special staff staffs stop switch switched
    switches system tells territory than that the their then there these they this those through to
    track traffic trailing train trains under unattended unless until up use used using usually normally
    via warning alarm warns was were when where whenever which while who will with within without work
    worked worksite worksites x xyz y yl z
"""
ORDINARY_WORDS = frozenset(_ORDINARY.split())

_WORD = re.compile(r"\b[^\W\d_]{1,40}(?:'[sS])?\b")
_LONGEST_ABBREVIATION = 4


def is_caseless(text: str) -> bool:
    sample = text[:100_000]
    upper, lower = sum(map(str.isupper, sample)), sum(map(str.islower, sample))
    return upper > lower or upper * 200 < lower


def with_name_case(text: str, *, caseless: bool) -> str:
    """The result has the length of the text, so that offsets hold."""
    return _WORD.sub(lambda word: _recased(word[0], caseless), text)


@lru_cache(maxsize=8192)
def _recased(word: str, caseless: bool) -> str:
    if word.lower() in ORDINARY_WORDS:
        recased = word.lower()
    elif caseless or (word.isupper() and len(word) > _LONGEST_ABBREVIATION):
        recased = word.capitalize()
    else:
        recased = word
    return recased if len(recased) == len(word) else word
