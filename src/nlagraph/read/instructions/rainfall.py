"""The areas for which rainfall monitors stand, and the signals that protect those areas."""

import re

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.instructions.signals import SIGNAL, in_list, mention
from nlagraph.read.instructions.subjects import MOST_SUBJECTS
from nlagraph.read.model.grammar import NAME, PLACE, items_of, list_of, pattern
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA, slug

RAINFALL = pattern(r"\brainfall\b|\bRFM\b")

_MONITORS_AT = pattern(
    r"\brainfall monitors? (?:(?:is|are) )?"
    rf"(?:(?:provided|installed|located|fitted) )?at (?:the )?({list_of(NAME)})"
)
_ELSEWHERE = pattern(r"\bNLA ?\d")
_AREA = pattern(
    rf"(?:\bbetween|\bfrom|(?<=[a-z)]),? (?:and|&)|,) (?P<start>{PLACE}) (?:to|and|&) (?P<end>{PLACE})"
)
_NAMED_MONITOR = pattern(rf"\bthe ({NAME}) (?:rainfall (?:monitor|detector)|RFM|detector|monitor)\b")
_FOR_MONITOR = pattern(rf",? (?:when|if) the ({NAME}) (?:rainfall )?(?:detector|monitor|RFM)\b")
_STATE = pattern(r"(?<!CAN )\b(warning|alarm)\b")
_SIGNALS = rf"(?:(?: ?[,;/&] ?| and | to )?{SIGNAL}){{1,40}}"
_PROTECTING = pattern(
    rf"(?P<start>{PLACE})(?: (?:to|and|&) | ?- ?)(?P<end>{PLACE})"
    rf" ?: ?(?:[a-z]{{6,8}} )?(?P<signals>{_SIGNALS})"
)


class Rainfall:
    """Reads statement by statement, remembering which monitor each area was given to."""

    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self._covers: dict[tuple[str, str], NamedNode] = {}
        self._unprotected: list[NamedNode] = []

    @property
    def monitors(self) -> list[NamedNode]:
        return self.builder.facts.members(NLA.RainfallMonitor)[:MOST_SUBJECTS]

    def read(self, statement: Span, heading: Span) -> None:
        if statement.find(_ELSEWHERE):
            return
        provided = statement.find(_MONITORS_AT)
        monitors = [self._monitor(name, statement) for name in items_of(provided[1])] if provided else []
        protecting = list(statement.find_all(_PROTECTING))
        for match in protecting:
            self._read_protection(statement.at(match), match)
        rest = statement.text.span(provided.end(), statement.end) if provided else statement
        areas = [] if protecting else _areas(rest)
        for index, area in enumerate(areas):
            state = None if provided else heading.find(_STATE) or statement.find(_STATE)
            monitor = monitors[index] if len(monitors) == len(areas) else self._monitor_of(area, statement)
            if monitor:
                self._state_area(monitor, area, state[1].upper() if state else "coverage", statement)

    def _monitor(self, name: str, statement: Span) -> NamedNode:
        words = name.split()
        monitor = self.builder.things.rainfall_monitor(
            " ".join(words[: self.builder.places.leading(words) or None])
        )
        self.builder.facts.state(monitor, statement)
        return monitor

    def _monitor_of(self, area: re.Match[str], statement: Span) -> NamedNode | None:
        named = _FOR_MONITOR.match(statement.text.plain, area.end(), statement.end) or statement.find(
            _NAMED_MONITOR
        )
        if named and named[1] in self.builder.places:
            return self._monitor(named[1], statement)
        only = self.monitors[0] if len(self.monitors) == 1 else None
        return self._covers.get(self._ends(area)) or only

    def _ends(self, area: re.Match[str]) -> tuple[str, str]:
        places = self.builder.places
        start, end = area["start"].split(), area["end"].split()
        # Words may run on before the first name or after the second.
        start, end = start[-places.trailing(start) :], end[: places.leading(end) or None]
        return places.spelling(" ".join(start)), places.spelling(" ".join(end))

    def _completed_ends(self, area: re.Match[str], span: Span) -> tuple[str, str]:
        for name in self._ends(area):
            self.builder.complete_name(name, span)
        return self._ends(area)

    def _state_area(self, monitor: NamedNode, area: re.Match[str], purpose: str, span: Span) -> None:
        facts, things = self.builder.facts, self.builder.things
        start, end = ends = self._completed_ends(area, span)
        self.builder.places.add(ends)
        name = facts.label(monitor)
        node = things.keyed(
            NLA.MonitoredArea, f"{start} to {end} ({name}, {purpose})", name, purpose, start, end
        )
        facts.enter(
            node,
            span,
            areaOf=monitor,
            areaFrom=things.place(start),
            areaTo=things.place(end),
            areaPurpose=purpose,
        )
        if purpose == "coverage":
            self._covers[ends] = monitor
            self._unprotected.append(monitor)

    def _read_protection(self, span: Span, match: re.Match[str]) -> None:
        """An area that no sentence gave to a monitor goes to one at its end, or to the next in order."""
        ends = self._completed_ends(match, span)
        names = {slug(f"{end} rainfall monitor") for end in ends}
        at_an_end = [m for m in self.monitors if slug(self.builder.facts.label(m)) in names]
        sharing = [
            m
            for area, m in self._covers.items()
            if m in self._unprotected and (area[0] == ends[0] or area[1] == ends[1])
        ]
        candidates = [
            self._covers.get(ends),
            *sharing,
            *at_an_end,
            *self._unprotected,
            *self.monitors[: len(self.monitors) == 1],
        ]
        monitor = next(filter(None, candidates), None)
        if monitor is None:
            return
        self._unprotected = [other for other in self._unprotected if other != monitor]
        self._state_area(monitor, match, "protecting signals", span)
        signals = [
            mention(self.builder, named, span, monitor) for named in in_list(span.at(match, "signals"))
        ]
        self.builder.facts.state(monitor, span, protectedBy=signals)


def _areas(statement: Span) -> list[re.Match[str]]:
    """After "between A to B", more areas may follow without the word."""
    areas: list[re.Match[str]] = []
    for area in statement.find_all(_AREA):
        is_opened = area[0].lower().startswith(("between", "from"))
        if is_opened or (areas and area.start() == areas[-1].end()):
            areas.append(area)
    return areas
