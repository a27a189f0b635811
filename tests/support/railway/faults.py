"""Single faults to plant in a generated edition.

Each function changes the edition and returns the words that a finding must hold, or None, having changed
nothing, where the edition has no place for that fault.
"""

from dataclasses import dataclass
from decimal import Decimal

from tests.support.railway import model

FAULTS = {}


@dataclass(frozen=True)
class Planted:
    rule: str
    title: str
    version: int
    tokens: tuple[str, ...]

    def is_reported_by(self, rule, message):
        return rule == self.rule and all(token in message for token in self.tokens)


def plant(edition, rule):
    """Make the edition break the rule, if it can. The fault may break other rules too."""
    tokens = FAULTS[rule](edition)
    return tokens and Planted(rule, edition.title, edition.version, tuple(map(str, tokens)))


def _breaks(rule):
    return lambda fault: FAULTS.setdefault(rule, fault)


def _yard(edition, name):
    return next(place for place in edition.locations if place.name == name)


def _own(location, kind):
    return [entry for entry in location.entries if isinstance(entry, kind)]


def _remove(edition, entries):
    for location in edition.locations:
        location.entries = [entry for entry in location.entries if not any(entry is e for e in entries)]


def _inner_sections(edition):
    """Those whose two ends are both described here."""
    return edition.sections[1:-1]


def _listing_detectors(edition):
    return [detector for detector in edition.entries(model.SlipDetector) if detector.signals]


@_breaks("keys-located")
def _lose_keys(edition):
    for section in _inner_sections(edition):
        if section.declares_keys:
            _remove(edition, [keys for keys in edition.entries(model.Keys) if keys.section == section.name])
            return section.start, section.end
    return None


@_breaks("half-staffs-at-both-ends")
def _lose_staffs(edition):
    for section in _inner_sections(edition):
        for staffs in _own(_yard(edition, section.end), model.HalfStaffs):
            if staffs.section == section.name:
                _remove(edition, [staffs])
                return section.start, section.end
    return None


@_breaks("half-staffs-in-table")
def _undeclare_staffs(edition):
    for section in edition.sections:
        if section.lines == 1:
            section.declares_staffs = False
            return section.start, section.end
    return None


@_breaks("yard-limits-paired")
def _lose_country_limits(edition):
    location = edition.locations[1]
    _remove(edition, [limit for limit in _own(location, model.YardLimit) if limit.direction == "Up"])
    return (location.name,)


@_breaks("location-states-control")
def _lose_control(edition):
    for location in edition.locations:
        if location.controlled_from and not location.can_switch_in:
            location.controlled_from = location.fallback = None
            return (location.name,)
    return None


@_breaks("location-km-matches-platform")
def _move_platform(edition):
    for location in edition.locations:
        for station in _own(location, model.Station):
            if station.name == location.name:
                station.km += Decimal("0.020")
                return location.name, location.km, station.km
    return None


@_breaks("points-number-unique")
def _repeat_points_number(edition):
    first, second = _own(edition.locations[1], model.Points)
    for buttons in _own(edition.locations[1], model.TimeRelease):
        buttons.points = [first.number]
    second.number = first.number
    return (first.number,)


@_breaks("signal-at-two-positions")
def _reuse_home_signal(edition):
    for worksite in edition.worksites:
        home = _own(_yard(edition, worksite.location), model.YardLimit)[0]
        worksite.ends[0].signals[0] = home.signal
        return home.signal, home.km, worksite.ends[0].km
    return None


@_breaks("signal-suffix-conflict")
def _change_suffix(edition):
    limits = {limit.signal for limit in edition.entries(model.YardLimit)}
    for detector in _listing_detectors(edition):
        for index, signal in enumerate(detector.signals):
            if signal in limits and signal.endswith("D"):
                detector.signals[index] = f"{signal[:-1]}U"
                return signal, detector.signals[index]
    return None


@_breaks("signal-repeated-in-list")
def _repeat_signal(edition):
    for detector in _listing_detectors(edition):
        detector.signals.append(detector.signals[0])
        return (detector.signals[0],)
    return None


@_breaks("detector-lists-signals")
def _lose_signal_list(edition):
    for detector in _listing_detectors(edition):
        detector.signals = []
        return (f"etector {detector.number}",)
    return None


@_breaks("key-switch-matches-limit")
def _misplace_key_switch(edition):
    for switch in edition.key_switches:
        switch.fitted_to = switch.first_affected
        return switch.begins_at, switch.fitted_to
    return None


@_breaks("sensors-bracket-worksite")
def _move_sensor(edition):
    for worksite in edition.worksites:
        worksite.sensors[0].km = worksite.ends[0].km + Decimal("0.010")
        return (worksite.location,)
    return None


@_breaks("related-documents-cover-references")
def _lose_related_document(edition):
    number = edition.locations[-1].own_nla
    edition.related = [document for document in edition.related if document[0] != number]
    return (number,)
