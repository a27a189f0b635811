"""The places and equipment that an instruction names, and those that it is written for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice, pairwise

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.instructions.km import cited_km, read_km
from nlagraph.read.model.grammar import (
    DETECTOR_NUMBER,
    EXACT_KM,
    NAME,
    POINTS_NUMBER,
    WORD,
    items_of,
    list_of,
    pattern,
)
from nlagraph.read.model.km import km_text
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA, slug

SLIP = r"(?:land~)?slip (?:site )?detectors?"
# Far more than any NLA has of one kind. It keeps the work for each statement constant.
MOST_SUBJECTS = 50

_OF_EQUIPMENT = pattern(r"\b(?:slip|detector|crossing|points|crossover|frame|bearing|hot|BBT|HA?BD)")
_NAMES = pattern(rf"{WORD}(?:[-\s]{{1,3}}\(?{WORD}\)?){{0,12}}")
_OF_SOMETHING_ELSE = pattern(r" (?:lines?|main|level crossing|pedestrian|street|road)\b")
_DETECTORS = pattern(rf"{SLIP} (?:Nos?\.? ?)?({list_of(DETECTOR_NUMBER)})")
_DETECTOR_AT_KM = pattern(
    rf"(?:(?P<name>{NAME}) )?(?P<km>{EXACT_KM}) slip (?:site|detector)|{SLIP} at (?P<later_km>{EXACT_KM})"
)
_ANY_DETECTOR_AT_KM = pattern(rf"\b(?:detector|slip site) at ({EXACT_KM})")
_BEARING = pattern(
    r"\b(?:bearing (?:and|&) brake|hot (?:axle ?box|box|bearing)|bearing detectors?|BBT|HA?BD)\b"
)
_CROSSING = pattern(rf"({WORD}(?:[\x20\t]{WORD}){{0,4}}(?: pedestrian)?) level crossing\b")
_POINTS = pattern(
    rf"\bpoints (?:Nos?\.? ?)?(?P<after>{list_of(POINTS_NUMBER)})"
    rf"|(?<![\w.])(?<!\d-)(?=\d\d)(?P<before>{POINTS_NUMBER}) (?:points|crossover)\b"
)
_PLACE_OF_EQUIPMENT = pattern(rf"({NAME}) (?:frame [a-z]\b|points \d|\d\w* points)")
_FRAMES = pattern(r"\bframes? ((?-i:[A-Za-z])\b(?:(?: ?[,&] ?| and )(?-i:[A-Za-z])\b){0,6})")


@dataclass
class Context:
    """What the instruction, or the one above it, was last about."""

    location: str = ""
    detectors: list[NamedNode] = field(default_factory=list)
    crossing: NamedNode | None = None
    frames: list[NamedNode] = field(default_factory=list)
    line: NamedNode | None = None
    is_of_rainfall: bool = False
    is_of_master_switch: bool = False


def places_in(builder: Builder, span: Span) -> Iterator[str]:
    """The places that the document knows, where the text names them for themselves."""
    for names in span.find_all(_NAMES):
        words = re.split(r"[-\s]+", names[0])
        index = 0
        while index < len(words):
            count = builder.places.leading(words[index : index + 7])
            index += count or 1
            if count and not (index == len(words) and _OF_SOMETHING_ELSE.match(span.text.plain, names.end())):
                yield builder.places.spelling(" ".join(words[index - count : index]))


def sections_in(builder: Builder, span: Span, places: list[str]) -> list[NamedNode]:
    """The sections whose two ends are named together."""
    words = slug(span.plain) if len(places) > 1 else ""
    keys = (slug(f"{start} {end}") for start, end in pairwise(places))
    return [builder.things.sections[key] for key in keys if key in builder.things.sections and key in words]


def equipment_in(builder: Builder, span: Span, context: Context) -> list[NamedNode]:
    """Also moves the context on to the detectors and the crossing that are named."""
    things = builder.things
    is_a_crossing = len(span) < 80 and things.is_known(NLA.LevelCrossing, span.plain)
    if not (is_a_crossing or span.find(_OF_EQUIPMENT)):
        return []
    detectors = [things.slip_detector(n) for named in span.find_all(_DETECTORS) for n in items_of(named[1])]
    detectors += [_detector_at(builder, span, named) for named in span.find_all(_DETECTOR_AT_KM)]
    crossings = [_crossing(builder, named[1]) for named in span.find_all(_CROSSING)]
    if is_a_crossing:
        crossings.append(things.level_crossing(span.plain))
    cited = (read_km(span.at(named, 1), in_prose=True).number for named in span.find_all(_ANY_DETECTOR_AT_KM))
    detectors += [detector for km in cited if (detector := _known_detector(builder, km))]
    context.detectors = detectors or context.detectors
    context.crossing = crossings[-1] if crossings else context.crossing
    if (named := span.find(_PLACE_OF_EQUIPMENT)) and (
        count := builder.places.trailing(words := named[1].split())
    ):
        context.location = builder.places.spelling(" ".join(words[-count:]))
    numbers = [n for named in span.find_all(_POINTS) for n in items_of(named["after"] or named["before"])]
    letters = [letter for named in span.find_all(_FRAMES) for letter in items_of(named[1])]
    frames = [things.frame(context.location, letter) for letter in letters if letter != "a"]
    context.frames = frames or context.frames
    equipment = [*detectors, *crossings, *(_points(builder, number, context) for number in numbers), *frames]
    if span.find(_BEARING):
        equipment += _bearing_detectors(builder, span)
    for thing in equipment:
        if not builder.facts.has(thing, "hasEntry"):
            builder.facts.state(thing, span)
    return equipment


def _bearing_detectors(builder: Builder, span: Span) -> list[NamedNode]:
    """Those at the km that the words give, or else all of them."""
    cited = cited_km(span)
    at_km = [one for km in cited for one in builder.facts.holders("km", km, NLA.BearingDetector)]
    return at_km or builder.facts.members(NLA.BearingDetector)[:MOST_SUBJECTS]


def _known_detector(builder: Builder, km: Decimal) -> NamedNode | None:
    return next(builder.facts.holders("km", km, NLA.SlipDetector), None)


def _detector_at(builder: Builder, span: Span, named: re.Match[str]) -> NamedNode:
    km = read_km(span.at(named, "km" if named["km"] else "later_km"), in_prose=True)
    if known := _known_detector(builder, km.number):
        return known
    name = " ".join((named["name"] or "").split())
    label = f"{name} slip detector" if name else "Slip detector"
    detector = builder.things.keyed(NLA.SlipDetector, f"{label} at {km_text(km.number)}", f"{km.number:.3f}")
    builder.position(detector, km, span)
    return detector


def _crossing(builder: Builder, words: str) -> NamedNode:
    """A known crossing at the end of the words, since a sentence's first word has a capital too."""
    names = words.split()
    endings = (" ".join(names[index:]) for index in range(len(names)))
    known = next((name for name in endings if builder.things.is_known(NLA.LevelCrossing, name)), None)
    return builder.things.level_crossing(known or words)


def _points(builder: Builder, number: str, context: Context) -> NamedNode:
    """Listed points whose number matches, less its letters. Without a location, it must be the only match."""
    facts, things = builder.facts, builder.things
    same = islice(facts.holders("pointsNumber", number.upper().rstrip("ABCDE/"), NLA.Points), MOST_SUBJECTS)
    listed = [points for points in same if facts.has(points, "hasEntry")]
    if context.location:
        place = things.place(context.location)
        listed = [points for points in listed if facts.holds(points, "atLocation", place)]
    return listed[0] if len(listed) == 1 else things.points(context.location, number)
