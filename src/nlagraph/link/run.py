"""Links the things of some editions to one dataset."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from nlagraph.graph.holdings import Holdings
from nlagraph.link.datasets.dataset import Dataset
from nlagraph.link.datasets.naming import Naming
from nlagraph.link.datasets.opening import read_dataset
from nlagraph.link.datasets.records import StationRecord
from nlagraph.link.linked_points import linked_points, shipped_linksets
from nlagraph.link.options import About, Columns
from nlagraph.link.reconciling import reconciled
from nlagraph.link.result import KINDS, Link, Links, Separation, Unlinked, Verdict
from nlagraph.link.signals import SignalMatcher
from nlagraph.link.stations import StationMatcher, judge_platforms
from nlagraph.link.things import Stretch, stretches_of
from nlagraph.link.tracing import Tracer
from nlagraph.prose import natural


def link_dataset(
    holdings: Holdings,
    dataset: Path,
    *,
    columns: Columns | None = None,
    naming: Path | None = None,
    about: About | None = None,
) -> Links:
    """Link the things of every edition, superseded ones too. Only kinds that the dataset has are reported."""
    stretches = [stretch for edition in holdings.editions for stretch in stretches_of(edition)]
    data = Dataset(
        str(dataset),
        wanted_keys={place.key for stretch in stretches for place in stretch.places} - {""},
        wanted_numbers={signal.name.number for each in stretches for signal in each.signals if signal.name},
    )
    read_dataset(dataset, data, columns or Columns(), Naming.load(naming))
    tracer = Tracer(stretches, data, linked_points([*shipped_linksets(), *holdings.linksets]))
    kinds = data.kinds or {"station"}
    places = _places(stretches)
    judged = [
        replace(verdict, kms=places[verdict.subject][0], route=places[verdict.subject][1])
        for verdict in _verdicts(stretches, data, tracer)
        if verdict.kind in kinds
    ]
    verdicts = sorted(judged, key=lambda each: (KINDS.index(each.kind), natural(each.label), each.subject))
    links = {verdict.subject: verdict for verdict in verdicts if isinstance(verdict, Link)}
    unlinked = [verdict for verdict in verdicts if isinstance(verdict, Unlinked)]
    return Links(
        about=(about or About()).over(data.about),
        digest=data.hash.hexdigest()[:12],
        links=tuple(links.values()),
        ambiguous=tuple(each for each in unlinked if each.candidates),
        unmatched=tuple(each for each in unlinked if not each.candidates),
        separations=tuple(sorted({each for stretch in stretches for each in _separations(stretch, links)})),
        caveats=tuple(data.caveats),
    )


def _verdicts(stretches: Sequence[Stretch], dataset: Dataset, tracer: Tracer) -> Iterator[Verdict]:
    matcher = StationMatcher(dataset, tracer)
    stations = reconciled(matcher.judge(station, each) for each in stretches for station in each.stations)
    records = {
        iri: link.target
        for iri, link in stations.items()
        if isinstance(link, Link) and isinstance(link.target, StationRecord)
    }
    ours = [station for each in stretches for station in each.stations]
    no_record = "the dataset has its platforms, but no record of it"
    implied = (each.unlinked(no_record) for each in ours if each.iri in records and not records[each.iri].id)
    yield from (stations | {verdict.subject: verdict for verdict in implied}).values()
    platforms = (verdict for each in ours for verdict in judge_platforms(each, records.get(each.iri)))
    yield from reconciled(platforms).values()
    located = {iri: record.point for iri, record in records.items()}
    judge = SignalMatcher(dataset, {each: tracer.for_signals(each, located) for each in stretches}).judge
    yield from reconciled(judge(signal, each) for each in stretches for signal in each.signals).values()


def _places(stretches: Sequence[Stretch]) -> dict[str, tuple[tuple[float, ...], str]]:
    """Each thing's km and route, from the last edition that gives it a km. A platform has its station's."""
    places: dict[str, tuple[tuple[float, ...], str]] = {}
    for stretch in stretches:
        kms = {signal.iri: signal.kms for signal in stretch.signals}
        for station in stretch.stations:
            iris = [station.iri, *(platform.iri for platform in station.platforms)]
            kms |= dict.fromkeys(iris, () if station.km is None else (station.km,))
        places |= {iri: (km, stretch.route_name) for iri, km in kms.items() if km or iri not in places}
    return places


def _separations(stretch: Stretch, links: Mapping[str, Link]) -> Iterator[Separation]:
    """Neighbours are enough: if no step is too long for its km, no run of steps is."""
    stations = [(station.km, station.iri) for station in stretch.stations if station.km is not None]
    signals = [(km, signal.iri) for signal in stretch.signals for km in signal.kms]
    for things in (stations, signals):
        for first, second in pairwise(links[iri] for _, iri in sorted(things) if iri in links):
            if km := round(first.target.point.km_to(second.target.point), 3):
                yield Separation(first.subject, second.subject, km)
