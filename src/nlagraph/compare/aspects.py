"""What an edition states of a thing, in a form that two editions can share."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from pyoxigraph import Literal, NamedNode

from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import evidence_for
from nlagraph.graph.view import Term, View, as_number
from nlagraph.vocabulary import NLA, RDF, RDFS, XSD, fold

# For each aspect, such as `km`: its values as they are compared, and as they are shown.
Aspects = dict[str, dict[str, str]]
# Makes an old name and its replacement read alike.
Respell = Callable[[str], str]

# Any other property is compared, so a new term needs no change here.
_ABOUT_THE_COPY = (
    "citedOnlyIn detailedIn isReadInDetail formatVersion hasEntry hasPart listedAfter listedUnder source"
    " sourceSha256 standsNear statedIn tabledIn underInstruction wording"
)
_REPEATING_OTHERS = (
    "editionOf hasPosition hasSensor headingKm headingOf inscribedPlace inscribedSignal lineKey"
    " refersTo titleFrom titleKey titleTo"
)
_LEFT_OUT = {RDFS.label, *(NLA[name] for name in f"{_ABOUT_THE_COPY} {_REPEATING_OTHERS}".split())}
_NAMES: dict[Term, str] = {RDF.type: "kind", NLA.setsAtStop: "sets at STOP"}
_FLAGS = {"true": "yes", "false": "no"}


def aspects_of(view: View, edition: Edition, node: NamedNode, kind: Term, respelt: Respell) -> Aspects:
    aspects: Aspects = defaultdict(dict)
    for name, value in (*_own(view, node, kind), *_of_worksite(view, node), *_of_entry(view, node)):
        platform = view.text(value, NLA.platformNumber)
        shown = platform or view.label(value)
        if isinstance(value, Literal) and value.datatype == XSD.boolean:
            shown = _FLAGS.get(shown, shown)
        # A platform's IRI holds its station's name, which may change while the platform does not.
        aspects[name][platform or _as_compared(value, respelt(shown), edition, respelt)] = shown
    return dict(sorted(aspects.items(), key=lambda item: (item[0] != "km", item[0])))


def aspect_name(view: View, predicate: Term) -> str:
    return _NAMES.get(predicate) or view.label(predicate)


def key_of(node: NamedNode, edition: Edition) -> str:
    """Its IRI, less what names the edition and the NLA."""
    own_name = f"/{edition.appendix.rpartition('/')[2]}/"
    return node.value.replace(edition.id, "this").replace(own_name, "/")


def _as_compared(value: Term, shown: str, edition: Edition, respelt: Respell) -> str:
    # A citation belongs to one copy, so it is compared by what it says.
    if isinstance(value, NamedNode) and not value.value.startswith(edition.id):
        return respelt(key_of(value, edition))
    if (number := as_number(value)) is not None:
        return f"{number.normalize():f}"
    return fold(shown)


def _own(view: View, node: NamedNode, kind: Term) -> Iterator[tuple[str, Term]]:
    left_out = _LEFT_OUT | {NLA.fromKm, NLA.toKm} if kind == NLA.Worksite else _LEFT_OUT
    if kind == NLA.Route:
        yield "route", Literal(view.label(node))
    for _, predicate, value, _ in view.store.quads_for_pattern(node, None, None):
        if predicate not in left_out and value != kind:
            yield aspect_name(view, predicate), value


def _of_worksite(view: View, node: NamedNode) -> Iterator[tuple[str, Term]]:
    for sensor in view.objects(node, NLA.hasSensor):
        name = f"sensor {view.text(sensor, NLA.sensorNumber) or view.label(sensor)}"
        yield from ((name, value) for term in (NLA.km, NLA.onLine) for value in view.objects(sensor, term))
    limits = sorted(view.objects(node, NLA.hasPosition), key=lambda at: view.numbers(at, NLA.kilometrage))
    for end, limit in zip(("Sydney", "country"), limits, strict=False):
        yield from ((f"signals at the {end} end", signal) for signal in view.objects(limit, NLA.boundedBy))


def _of_entry(view: View, node: NamedNode) -> Iterator[tuple[str, Term]]:
    if len(entries := view.objects(node, NLA.hasEntry)) > 1:
        yield "entries", Literal(len(entries))
    if not view.objects(node, NLA.equipmentName):
        return
    for abbreviation in view.subjects(RDF.type, NLA.Abbreviation):
        places = evidence_for(view, abbreviation)
        if any(entry.contains(place) for entry in evidence_for(view, node) for place in places):
            yield from (("abbreviation", form) for form in view.objects(abbreviation, NLA.shortForm))
