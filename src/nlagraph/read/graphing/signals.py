"""Finds the names of signals, in lists and in sentences, with what the text says of each."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pyoxigraph import NamedNode

from nlagraph.read.grammar import END, NAME, START, WORD, pattern
from nlagraph.read.graphing.reading import Reading
from nlagraph.read.graphing.things import DIRECTIONS
from nlagraph.read.layout.text import Span
from nlagraph.vocabulary import NLA

RULE_PREFIX = r"N(?:GE|PR|RF|SG|SY|TR|WT)"

_NUMBER = r"\d{1,4}(?:\.\d{1,3})?"
_NOT_A_PREFIX = (
    rf"(?!(?:NLA|{RULE_PREFIX}|and|or|to|at|of|by|for|the|no|on|in|up|is|are|if|a|x|yl|eyl|xyz|see|set|box) )"
)
_NOT_A_MEASURE = r"(?! ?(?:kms?\b|kph|x |metres?\b|seconds?\b|minutes?\b))(?<!km)"
_JOINED = rf"(?!NLA|{RULE_PREFIX}|No\.)[A-Z]{{1,4}}\.?{_NUMBER}(?:[A-Z]{{1,3}}|\x20[DU])?"
_SPACED = rf"{_NOT_A_PREFIX}[A-Z]{{1,3}} {_NUMBER}(?:[A-Z]{{1,3}}| (?:[DU]|DR|DN|ES|IL)|\x20I)?"
PREFIXED = rf"{START}(?:{_JOINED}|{_SPACED}){END}{_NOT_A_MEASURE}"
SIGNAL = rf"(?:{PREFIXED}|{START}(?!\d+m\b){_NUMBER}[A-Z]{{0,3}}{END}{_NOT_A_MEASURE})"

_ROLE = (
    r"(?:outer|inner|homes?|start(?:ing|ers?)|accept(?:ing)?|automatics?|shunt(?:ing)?|distants?|controlled"
    r"|second|intermediate|dwarf|repeaters?)\b"
)
_ROLES = rf"{_ROLE}(?:(?: | ?/ ?){_ROLE}){{0,3}}"
_QUALIFIERS = rf"(?:(?:up|down):? )?(?:{_ROLES} )?(?:signals? (?:at {NAME},? )?)?(?:Nos?\.? ?)?"
# A name that conversion has spoilt still holds its place in a list.
_SPOILT = r"[^\s,;:]{0,6}\d[^\s,;:]{0,8}(?= ?[,;]| and )"
_ITEM = rf"(?:{WORD}:? ){{0,4}}?{_QUALIFIERS}(?:{SIGNAL}|{_SPOILT})"
_BETWEEN = r"(?: ?[,;:/&] ?(?:and |or )?| and | or )"
SIGNAL_LIST = rf"{_ITEM}(?:{_BETWEEN}{_ITEM}| (?={_JOINED}{END}){SIGNAL}){{0,200}}"

_LIST_TOKEN = pattern(
    rf"(?P<signal>{SIGNAL})|\b(?P<direction>up|down)\b|\b(?P<role>{_ROLES})|(?P<spoilt>[^\s,;:]*\d[^\s,;:]*)"
)
_AFTER_THE_WORD = pattern(
    rf"\b(?:(?:up|down) )?(?:{_ROLES} )?signals?:? (?:at {NAME},? )?(?:Nos?\.? ?)?"
    rf"{SIGNAL}(?:(?:{_BETWEEN}| to ){SIGNAL}){{0,60}}"
)
_BEFORE_THE_WORD = pattern(
    rf"(?:{PREFIXED}{_BETWEEN}){{0,8}}(?:{PREFIXED}|{START}\d{{1,3}}\.\d{{1,2}}) (?P<role>{_ROLES} )?signals?\b"
)
_ANY_PREFIXED = pattern(PREFIXED)
_OF_SIGNALLING = pattern(r"\b(?:signals?|routes?|stop|cleared)\b")
_ANOTHER_KIND = pattern(r" (?:track|points|crossover|form|time release)\b")
_PLURAL = re.compile(r"s\b")


@dataclass(frozen=True, slots=True)
class Named:
    """A signal's name where it stands."""

    span: Span
    direction: str = ""
    role: str = ""

    @property
    def name(self) -> str:
        return signal_name(self.span.plain)


def signal_name(printed: str) -> str:
    return "".join(printed.split()).upper()


def in_list(span: Span, role: str = "") -> list[Named]:
    """A direction holds until the next direction; a role until the next role or direction."""
    named, direction, current = [], "", role
    for token in span.find_all(_LIST_TOKEN):
        if token["signal"]:
            named.append(Named(span.at(token), direction, current))
        elif token["direction"]:
            direction, current = token["direction"].lower(), role
        elif token["role"]:
            current = _role(token["role"])
    return named


def spoilt_in_list(span: Span) -> list[Span]:
    return [span.at(token) for token in span.find_all(_LIST_TOKEN) if token["spoilt"]]


def in_prose(span: Span, prefixes: set[str]) -> list[Named]:
    """Names beside the word "signal"; and others with a known prefix, or in a sentence about signalling."""
    found = {named.span.start: named for named in _unannounced(span, prefixes)}
    for phrase in span.find_all(_BEFORE_THE_WORD):
        role = _role(phrase["role"] or "")
        found |= {named.span.start: replace(named, role=role) for named in in_list(span.at(phrase))}
    for phrase in span.find_all(_AFTER_THE_WORD):
        found |= {named.span.start: named for named in in_list(span.at(phrase))}
    return [found[start] for start in sorted(found)]


def _unannounced(span: Span, prefixes: set[str]) -> Iterator[Named]:
    is_of_signalling = None
    for match in span.find_all(_ANY_PREFIXED):
        named = Named(span.at(match))
        if _ANOTHER_KIND.match(span.text.plain, match.end()):
            continue
        if is_of_signalling is None:
            is_of_signalling = bool(span.find(_OF_SIGNALLING))
        if prefix_of(named.name) in prefixes or (is_of_signalling and " " not in named.span.plain):
            yield named


def _role(words: str) -> str:
    return _PLURAL.sub("", " ".join(words.lower().split())).replace(" / ", "/").replace("/ ", "/")


def prefix_of(name: str) -> str:
    return re.split(r"[.\d]", name, maxsplit=1)[0]


def mention(reading: Reading, named: Named, within: Span, *things: NamedNode) -> NamedNode:
    """Record that the passage names the signal for these things, and return the signal."""
    facts, signal = reading.facts, reading.things.signal(named.name)
    if named.span.origin not in reading.mentions:
        node = reading.mentions[named.span.origin] = facts.placed("mention", NLA.SignalMention, named.span)
        facts.add(node, namesSignal=signal, partOf=facts.passage(within))
    node = reading.mentions[named.span.origin]
    facts.add(
        node,
        mentionedFor=list(things),
        statedDirection=DIRECTIONS.get(named.direction),
        signalRole=named.role,
    )
    return signal


def cite_for_line(reading: Reading, named: Named, line: NamedNode | None) -> None:
    reading.facts.add(reading.mentions[named.span.origin], citedForLine=line)


def known_prefixes(reading: Reading) -> set[str]:
    return {prefix_of(reading.facts.label(signal)) for signal in reading.facts.members(NLA.Signal)} - {""}
