"""Chooses a signal's record by its number and its nearness to linked stations.

Numbers repeat across a network. A record that agrees only in number must lie close to the signal's own km, or
to that of something that it protects. Elsewhere along the line its prefix or its district must agree too.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from nlagraph.link.corridor import LOOSE_KM, Corridor
from nlagraph.link.datasets.dataset import Dataset
from nlagraph.link.datasets.records import SignalRecord
from nlagraph.link.geography import Point
from nlagraph.link.names import SignalName
from nlagraph.link.result import Verdict
from nlagraph.link.things import Signal, Stretch

# A position is where trains were seen, which may be a block away from the signal.
_ROUGHNESS_KM = 2.0
# How far a signal may stand from what it protects.
_APPROACH_KM = 2.0
# Further than this from any station, a distance says too little of where a record is.
_REACH_KM = 10.0
# The numbers that must agree before a district is taken to go with a prefix.
_QUORUM = 2


@dataclass(frozen=True)
class _Match:
    record: SignalRecord
    ours: SignalName
    theirs: SignalName
    is_near: bool
    is_on_line: bool

    @property
    def district(self) -> str:
        return self.theirs.area or self.theirs.prefix

    @property
    def has_same_prefix(self) -> bool:
        return bool(self.ours.prefix) and self.ours.prefix == self.theirs.prefix

    @property
    def has_same_suffix(self) -> bool:
        return bool(self.ours.suffix) and self.ours.suffix == self.theirs.suffix

    @property
    def is_sure(self) -> bool:
        is_distinctive = self.has_same_prefix or "." in self.ours.number
        return self.is_near or (self.is_on_line and is_distinctive)

    @property
    def rank(self) -> tuple[bool, ...]:
        return self.has_same_prefix, self.ours.suffix == self.theirs.suffix, self.is_near


class SignalMatcher:
    def __init__(self, dataset: Dataset, corridors: Mapping[Stretch, Corridor]) -> None:
        self._corridors = corridors
        self._matches = {
            (stretch, signal): list(_matches(signal, stretch, corridor, dataset))
            for stretch, corridor in corridors.items()
            for signal in stretch.signals
        }
        self._names: dict[tuple[str, str], set[SignalName]] = defaultdict(set)
        # For each route and district, the numbers that surely match there, by our prefix.
        self._districts: dict[tuple[str, str], dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
        for (stretch, signal), matches in self._matches.items():
            if signal.name:
                self._names[stretch.route, signal.name.number].add(signal.name)
            for match in matches:
                if match.is_sure and match.ours.prefix:
                    self._districts[stretch.route, match.district][match.ours.prefix].add(match.ours.number)

    def judge(self, signal: Signal, stretch: Stretch) -> Verdict:
        matches, corridor = self._matches[stretch, signal], self._corridors[stretch]
        if not matches:
            return signal.unlinked("no position in the dataset has its name or number")
        if not corridor:
            reason = "no station on its line is linked; give a linkset of stations with --data"
            return signal.unlinked(reason, _records(matches))
        on_line = [match for match in matches if match.is_on_line]
        if not on_line:
            return signal.unlinked("its number occurs only away from this line")
        accepted = [match for match in on_line if self._accepts(match, stretch.route)]
        if not accepted:
            return signal.unlinked(
                "only its number agrees, and no km confirms the position", _records(on_line)
            )
        rank = max(match.rank for match in accepted)
        best = list({match.record.id: match for match in accepted if match.rank == rank}.values())
        if twins := self._twins(best[0], stretch.route):
            reason = f"its number is printed as {twins}, and the dataset does not say which"
            return signal.unlinked(reason, _records(best))
        if len(best) > 1:
            return signal.unlinked(f"{len(best)} positions on this line have its number", _records(best))
        return signal.linked(best[0].record, _reason(signal, best[0], corridor))

    def _accepts(self, match: _Match, route: str) -> bool:
        numbers = self._districts[route, match.district]
        usual = {prefix for prefix in numbers if len(numbers[prefix]) >= _QUORUM}
        if not match.district or not usual or match.has_same_prefix:
            return match.is_sure
        return not match.ours.prefix or match.ours.prefix in usual

    def _twins(self, match: _Match, route: str) -> str | None:
        """The names of ours that the record would fit equally, where they cannot be one signal."""
        same_number = self._names[route, match.ours.number]
        names = [name for name in same_number if _agree(name.prefix, match.ours.prefix)]
        if match.has_same_suffix or len({name.suffix for name in names} - {""}) < 2:
            return None
        return " and ".join(sorted({one.prefix + one.number + one.suffix for one in names if one.suffix}))


def _matches(signal: Signal, stretch: Stretch, corridor: Corridor, dataset: Dataset) -> Iterator[_Match]:
    if (ours := signal.name) is None:
        return
    ranges = [(km, km) for km in signal.kms] or [
        (km - _APPROACH_KM, km + _APPROACH_KM) for km in signal.kms_nearby
    ]
    kms = [*stretch.kms, *signal.kms_nearby] or [0]
    ends = min(kms) - _APPROACH_KM, max(kms) + _APPROACH_KM
    for record in sorted(dataset.signals.get(ours.number, ()), key=lambda record: (record.id, record.point)):
        for theirs in record.names:
            is_alike = _agree(ours.prefix, theirs.prefix) and _agree(ours.suffix, theirs.suffix)
            if is_alike and theirs.number == ours.number:
                is_on_line = corridor.admits(record.point, *ends, LOOSE_KM)
                is_near = is_on_line and _is_near(record.point, ranges, corridor)
                yield _Match(record, ours, theirs, is_near, is_on_line)


def _records(matches: Sequence[_Match]) -> list[SignalRecord]:
    return [match.record for match in matches]


def _is_near(point: Point, ranges: Sequence[tuple[float, float]], corridor: Corridor) -> bool:
    is_in_reach = corridor.km_from(point) <= _REACH_KM
    return is_in_reach and any(corridor.admits(point, *each, _ROUGHNESS_KM) for each in ranges)


def _agree(ours: str, theirs: str) -> bool:
    return not ours or not theirs or ours == theirs


def _reason(signal: Signal, match: _Match, corridor: Corridor) -> str:
    agreed = "same prefix and number" if match.has_same_prefix else "same number"
    distance = corridor.distance_words(match.record.point)
    if match.is_near:
        suited = "its km" if signal.kms else "the km of the entry that names it"
        return f"{agreed}; {distance}, which suits {suited}"
    district = "" if match.is_sure else f", in a district ({match.district.strip('-')}) where others match"
    return f"{agreed}{district}; on the line, {distance}"
