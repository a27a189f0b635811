"""Gives each area, and the signals that protect it, to a rainfall monitor."""

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.instructions.scope import MOST_SUBJECTS
from nlagraph.read.assemble.signals import name_signals
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA, slug


class Rainfall:
    """Remembers from sentence to sentence which monitor each area was given to."""

    def __init__(self, builder: Builder) -> None:
        self.builder, self.facts = builder, builder.facts
        self._covers: dict[tuple[str, str], NamedNode] = {}
        self._unprotected: list[NamedNode] = []

    @property
    def monitors(self) -> list[NamedNode]:
        return self.facts.members(NLA.RainfallMonitor)[:MOST_SUBJECTS]

    def provided(self, claim: Claim, sentence: Span) -> None:
        for name in claim.texts("places"):
            self.facts.state(self.builder.things.rainfall_monitor(name), sentence)

    def area(self, claim: Claim, sentence: Span) -> None:
        monitor = self._covers.get(self._ends(claim)) or self._only_monitor()
        if claim["monitor"]:
            monitor = self.builder.things.rainfall_monitor(claim["monitor"])
            self.facts.state(monitor, sentence)
        if monitor:
            self._state_area(
                monitor, self._completed_ends(claim, sentence), claim["purpose"] or "coverage", sentence
            )

    def protected_area(self, claim: Claim, _: Span) -> None:
        """An area that no sentence gave to a monitor goes to one at its end, or to the next in order."""
        ends = self._completed_ends(claim, claim.span)
        names = {slug(f"{end} rainfall monitor") for end in ends}
        at_an_end = [one for one in self.monitors if slug(self.facts.label(one)) in names]
        sharing = [one for area, one in self._covers.items() if area[0] == ends[0] or area[1] == ends[1]]
        waiting = [one for one in sharing if one in self._unprotected]
        candidates = [self._covers.get(ends), *waiting, *at_an_end, *self._unprotected, self._only_monitor()]
        if monitor := next(filter(None, candidates), None):
            self._unprotected = [other for other in self._unprotected if other != monitor]
            self._state_area(monitor, ends, "protecting signals", claim.span)
            signals = name_signals(self.builder, claim.all("signals"), claim.span, monitor)
            self.facts.state(monitor, claim.span, protectedBy=signals)

    def _only_monitor(self) -> NamedNode | None:
        return self.monitors[0] if len(self.monitors) == 1 else None

    def _ends(self, area: Claim) -> tuple[str, str]:
        return self.builder.places.spelling(area["start"]), self.builder.places.spelling(area["end"])

    def _completed_ends(self, area: Claim, span: Span) -> tuple[str, str]:
        for name in self._ends(area):
            self.builder.complete_name(name, span)
        return self._ends(area)

    def _state_area(self, monitor: NamedNode, ends: tuple[str, str], purpose: str, span: Span) -> None:
        things, (start, end), name = self.builder.things, ends, self.facts.label(monitor)
        self.builder.places.add(ends)
        node = things.keyed(
            NLA.MonitoredArea, f"{start} to {end} ({name}, {purpose})", name, purpose, start, end
        )
        self.facts.enter(node, span, areaOf=monitor, areaFrom=things.place(start), areaTo=things.place(end))
        self.facts.add(node, areaPurpose=purpose)
        if purpose == "coverage":
            self._covers[ends] = monitor
            self._unprotected.append(monitor)
