"""Finds the names of signals, in lists and in sentences, with what the text says of each."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.things import DIRECTIONS, prefix_of
from nlagraph.read.model.grammar import END, NAME, START, WORD, pattern
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA

RULE_PREFIX = r"N(?:GE|PR|RF|SG|SY|TR|WT)"

_NUMBER = r"\d{1,4}(?:\.\d{1,3})?"
_NOT_A_PREFIX = (
    rf"(?!(?:NLA|{RULE_PREFIX}|and|or|to|at|of|by|for|the|no|on|in|up|is|are|if|a|x|yl|eyl|xyz|see|set|box) )"
)
_NOT_A_MEASURE = r"(?! ?(?:kms?\b|kph|x |metres?\b|seconds?\b|minutes?\b))(?<!km)"
_JOINED = rf"(?!NLA|{RULE_PREFIX}|No\.)[A-Z]{{1,4}}\.?{_NUMBER}(?:[A-Z]{{1,3}}|\x20[DU])?"
_SPACED = rf"{_NOT_A_PREFIX}[A-Z]{{1,3}} {_NUMBER}(?:[A-Z]{{1,3}}| (?:[DU]|DR|DN|ES|IL)|\x20I)?"
_WHOLE = rf"{END}(?![?#$%@\ufffd]\w)"
PREFIXED = rf"{START}(?:{_JOINED}|{_SPACED}){_WHOLE}{_NOT_A_MEASURE}"
SIGNAL = rf"(?:{START}(?:{_JOINED}|{_SPACED}|(?!\d+m\b){_NUMBER}[A-Z]{{0,3}}){_WHOLE}{_NOT_A_MEASURE})"

_ROLE = (
    r"(?:outer|inner|homes?|start(?:ing|ers?)|accept(?:ing)?|automatics?|shunt(?:ing)?|distants?|controlled"
    r"|second|intermediate|dwarf|repeaters?)\b"
)
_ROLES = rf"(?=\w)(?:(?: | ?/ ?)?{_ROLE}){{1,4}}"
_QUALIFIERS = rf"(?:(?:up|down):? )?(?:{_ROLES} )?(?:signals? (?:at {NAME},? )?)?(?:Nos?\.? ?)?"
# A name that conversion has spoilt still holds its place in a list.
_SPOILT = r"[^\s,;:]{0,6}\d[^\s,;:]{0,8}(?= ?[,;]| and )|[A-Z]{1,3}[?#$%@\ufffd]?\d[^\s,;:.]{1,6}"
_ITEM = rf"(?:{WORD}:? ){{0,4}}?{_QUALIFIERS}(?:{SIGNAL}|{_SPOILT})(?: \((?:up|down)\))?"
_BETWEEN = r"(?: ?[,;:/&] ?(?:and |or )?| and | or )"
SIGNAL_LIST = rf"(?:(?:{_BETWEEN}| (?={_JOINED}{END}))?(?<!\w){_ITEM}){{1,200}}"

_LIST_TOKEN = pattern(
    rf"(?P<signal>{SIGNAL})|\b(?P<direction>up|down)\b|\b(?P<role>{_ROLES})|(?P<spoilt>[^\s,;:]*\d[^\s,;:]*)"
)
_AFTER_THE_WORD = pattern(
    rf"\b(?:(?:up|down) )?(?:{_ROLES} )?signals?:? (?:at {NAME},? )?(?:Nos?\.? ?)?"
    rf"(?:(?:{_BETWEEN}| to )?{SIGNAL}){{1,60}}"
)
_BEFORE_THE_WORD = pattern(
    rf"(?:{PREFIXED}{_BETWEEN}){{0,8}}(?:{PREFIXED}|{START}\d{{1,3}}\.\d{{1,2}}) "
    rf"(?P<role>{_ROLES} )?signals?\b"
)
_ANY_PREFIXED = pattern(PREFIXED)
_SIGNAL_LIKE = pattern(r"\b([A-Z]{1,4})[?#$%@\ufffd]?\d[^\s,;:./()]{1,6}")
_OF_SIGNALLING = pattern(r"\b(?:signals?|routes?|stop|cleared)\b")
_ANOTHER_KIND = pattern(r" (?:track|points|crossover|form|time release)\b")
_SIDE_OF = pattern(rf"\b(country|sydney) side of (?:the )?(?:signals? )?(?:{PREFIXED} and )?$")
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
        elif token["direction"] and named and span.text.plain[token.end() : token.end() + 1] == ")":
            named[-1] = replace(named[-1], direction=token["direction"].lower())
        elif token["direction"]:
            direction, current = token["direction"].lower(), role
        elif token["role"]:
            current = _role(token["role"])
    return named


def spoilt_in_list(span: Span) -> list[Span]:
    return [span.at(token) for token in span.find_all(_LIST_TOKEN) if token["spoilt"]]


def in_prose(span: Span, prefixes: set[str]) -> list[Named]:
    """Names beside the word "signal"; and others with a known prefix, or in a sentence about signalling."""
    if not span.has_digit:
        return []
    found = {named.span.start: named for named in _unannounced(span, prefixes)}
    is_announced = "signal" in span.plain.lower()
    for phrase in span.find_all(_BEFORE_THE_WORD) if is_announced else ():
        role = _role(phrase["role"] or "")
        found |= {named.span.start: replace(named, role=role) for named in in_list(span.at(phrase))}
    for phrase in span.find_all(_AFTER_THE_WORD) if is_announced else ():
        found |= {named.span.start: named for named in in_list(span.at(phrase))}
    return [found[start] for start in sorted(found)]


def spoilt_in_prose(span: Span, prefixes: set[str], named: list[Named]) -> list[Span]:
    """Words that start as the document's signals do, but are no signal's name."""
    starts = {signal.span.start for signal in named}
    words = (
        word
        for word in (span.find_all(_SIGNAL_LIKE) if span.has_digit else ())
        if word[1].upper() in prefixes and word.start() not in starts
    )
    return [span.at(word) for word in words if not _ANY_PREFIXED.fullmatch(word[0])]


def report_spoilt(builder: Builder, spoilt: Span, within: Span, holders: list[NamedNode]) -> None:
    label, cause = f"Signal name {spoilt.printed}", "it does not have the form of a signal's name"
    builder.damage(
        NLA.MalformedValue, label, within, cause, printed=spoilt.printed, concerns=holders, obscures=holders
    )


def _unannounced(span: Span, prefixes: set[str]) -> Iterator[Named]:
    is_of_signalling = None
    for match in span.find_all(_ANY_PREFIXED):
        named = Named(span.at(match))
        if _ANOTHER_KIND.match(span.text.plain, match.end()):
            continue
        if is_of_signalling is None:
            is_of_signalling = bool(span.find(_OF_SIGNALLING))
        if prefix_of(named.name) in prefixes or (is_of_signalling and len(named.name) == len(named.span) > 2):
            yield named


def _role(words: str) -> str:
    return _PLURAL.sub("", " ".join(words.lower().split())).replace(" / ", "/").replace("/ ", "/")


def side_of(named: Named) -> str:
    """The side of the signal that the text speaks of."""
    side = _SIDE_OF.search(named.span.text.plain, max(0, named.span.start - 60), named.span.start)
    return side_name(side[1]) if side else ""


def side_name(word: str) -> str:
    return "country" if word.lower() == "country" else "Sydney"


def mention(builder: Builder, named: Named, within: Span, *things: NamedNode) -> NamedNode:
    """Record that the passage names the signal for these things, and return the signal."""
    facts, signal, origin = builder.facts, builder.things.signal(named.name), named.span.origin
    if origin not in builder.mentions:
        node = builder.mentions[origin] = facts.placed("mention", NLA.SignalMention, named.span)
        facts.add(node, namesSignal=signal, partOf=facts.passage(within), side=side_of(named))
    node = builder.mentions[origin]
    facts.add(
        node,
        mentionedFor=list(things),
        statedDirection=DIRECTIONS.get(named.direction),
        signalRole=named.role,
    )
    return signal


def cite_for_line(builder: Builder, named: Named, line: NamedNode | None) -> None:
    builder.facts.add(builder.mentions[named.span.origin], citedForLine=line)
