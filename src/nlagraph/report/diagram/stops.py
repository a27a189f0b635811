"""Gives each thing on the line its symbol and its words."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import reduce

from pyoxigraph import NamedNode

from nlagraph.graph.view import Term, View
from nlagraph.prose import natural
from nlagraph.report.diagram.model import LOCATION_RANK, YARD_RANK, Phrase, Stop, Style
from nlagraph.vocabulary import NLA

_KINDS = {
    NLA.Location: "location",
    NLA.Station: "station",
    NLA.LevelCrossing: "crossing",
    NLA.SlipDetector: "slip",
    NLA.RainfallMonitor: "rainfall",
    NLA.Detector: "detector",
    NLA.YardLimit: "limit",
    NLA.Signal: "signal",
    NLA.XYZKeys: "keys",
    NLA.Worksite: "worksite",
    NLA.Feature: "other",
}
_RANKS = {"location": LOCATION_RANK, "other": 1}
_YARD_ENDS = ((NLA.opensYardOf, "yard begins", -YARD_RANK), (NLA.closesYardOf, "yard ends", YARD_RANK))
_TRACKS = {NLA.SingleLineSection: "single", NLA.DoubleLineSection: "double"}
_SIGNAL_LISTS = {NLA.setsAtStop: "holds", NLA.protectedBy: "protected by"}


def stops_at(view: View, km: Decimal, things: Sequence[Term]) -> Iterator[Stop]:
    """The limits at one end of a yard share a row. A signal shares that of the limit which it marks."""
    kinds = {thing: kind for thing in things if (kind := _kind(view, thing))}
    limits = [thing for thing, kind in kinds.items() if kind == "limit"]
    markers = {signal for limit in limits for signal in view.objects(limit, NLA.markedBy)}
    for end in dict.fromkeys(_yard_end(view, limit) for limit in limits):
        yield _limit_stop(view, km, [limit for limit in limits if _yard_end(view, limit) == end], *end)
    for worksite in (thing for thing, kind in kinds.items() if kind == "worksite"):
        signals = _bounding(view, worksite, km)
        markers |= signals
        yield _worksite_stop(view, km, worksite, signals)
    for thing, kind in kinds.items():
        if kind not in ("limit", "worksite") and thing not in markers:
            phrases = tuple(_phrases(view, thing, kind, km))
            yield Stop(km, kind, phrases, _iris([thing]), _RANKS.get(kind, 0))


def place_stop(view: View, km: Decimal, place: Term, sections: Iterable[Term]) -> Stop:
    phrases = (_named(view, place, "place"), *(_onward(view, section) for section in sections))
    return Stop(km, "location", phrases, _iris([place]), LOCATION_RANK)


def track_of(view: View, section: Term) -> str:
    """`single`, `double`, or `unstated` where the edition says neither or both."""
    stated = [track for kind, track in _TRACKS.items() if view.is_a(section, kind)]
    return stated[0] if len(stated) == 1 else "unstated"


def iri_of(term: Term) -> str | None:
    return term.value if isinstance(term, NamedNode) else None


def _kind(view: View, thing: Term) -> str | None:
    return next((kind for name, kind in _KINDS.items() if view.is_a(thing, name)), None)


def _phrases(view: View, thing: Term, kind: str, km: Decimal) -> Iterator[Phrase]:
    if kind == "location":
        yield _named(view, thing, "place")
        yield from (_onward(view, section) for section in view.subjects(NLA["from"], thing))
        return
    style: Style = "note" if kind == "other" else "signal" if kind == "signal" else "name"
    # The row already says where it is.
    ends = [f" at {km:.3f} km", *(f" at {view.label(place)}" for place in view.objects(thing, NLA.keptAt))]
    yield Phrase(reduce(str.removesuffix, ends, view.label(thing)), style, iri_of(thing))
    numbers = (view.text(each, NLA.platformNumber) for each in view.objects(thing, NLA.hasPlatform))
    if platforms := sorted(filter(None, numbers), key=natural):
        yield Phrase(f"platform{'s' * (len(platforms) > 1)} {', '.join(platforms)}", "note")
    for predicate, words in _SIGNAL_LISTS.items():
        if signals := view.objects(thing, predicate):
            yield Phrase(words, "note")
            yield from _signals(view, signals)


def _onward(view: View, section: Term) -> Phrase:
    track = track_of(view, section)
    words = [
        "bidirectional" if view.is_a(section, NLA.BidirectionalSection) else "",
        "section" if track == "unstated" else f"{track} line",
        *(f"to {view.label(end)}" for end in view.objects(section, NLA.to)),
    ]
    return Phrase(" ".join(filter(None, words)), "note", iri_of(section))


def _yard_end(view: View, limit: Term) -> tuple[Term | None, str, int]:
    for predicate, words, rank in _YARD_ENDS:
        for location in view.objects(limit, predicate):
            return location, words, rank
    return next(iter(view.objects(limit, NLA.limitOf)), None), "yard limit", 0


def _limit_stop(
    view: View, km: Decimal, limits: list[Term], location: Term | None, words: str, rank: int
) -> Stop:
    signals = {signal for limit in limits for signal in view.objects(limit, NLA.markedBy)}
    text = f"{view.label(location)} {words}" if location else words.capitalize()
    phrases = (Phrase(text, "note", iri_of(limits[0])), *_signals(view, signals))
    return Stop(km, "limit", phrases, _iris([*limits, *signals]), rank)


def _bounding(view: View, worksite: Term, km: Decimal) -> set[Term]:
    ends = (
        end for end in view.objects(worksite, NLA.hasPosition) if km in view.numbers(end, NLA.kilometrage)
    )
    return {signal for end in ends for signal in view.objects(end, NLA.boundedBy)}


def _worksite_stop(view: View, km: Decimal, worksite: Term, signals: set[Term]) -> Stop:
    kms = view.numbers(worksite, NLA.km)
    end = [Phrase("begins" if km == kms[0] else "ends", "note")] if len(kms) == 2 else []
    phrases = (_named(view, worksite, "name"), *end, *_signals(view, signals))
    return Stop(km, "worksite", phrases, _iris([worksite, *signals]))


def _signals(view: View, signals: Iterable[Term]) -> list[Phrase]:
    phrases = (_named(view, signal, "signal") for signal in signals)
    return sorted(phrases, key=lambda phrase: (natural(phrase.text), phrase.iri or ""))


def _named(view: View, thing: Term, style: Style) -> Phrase:
    return Phrase(view.label(thing), style, iri_of(thing))


def _iris(things: Iterable[Term]) -> frozenset[str]:
    return frozenset(filter(None, map(iri_of, things)))
