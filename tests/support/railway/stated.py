"""What a generated edition states and what was read from it, as rows that can be compared."""

from collections import defaultdict
from decimal import Decimal

from pyoxigraph import Literal

from nlagraph.vocabulary import NLA, RDF, RDFS, XSD
from tests.support.railway import model

# The values that make up a row of each class.
_COLUMNS = {
    "Edition": "title printedNumber effectiveDate hasControlPoint",
    "SingleLineSection": "from to declaresKeys declaresHalfStaffs",
    "DoubleLineSection": "from to declaresKeys declaresHalfStaffs",
    "Location": "label km usuallyControlledFrom",
    "YardLimit": "km signText direction markedBy",
    "Station": "label km",
    "SlipDetector": "km detectorNumber setsAtStop",
    "RainfallMonitor": "km protectedBy",
    "BearingDetector": "km reportsTo",
    "LevelCrossing": "label km keysKeptAt setsAtStop",
    "XYZKeys": "km servesSection",
    "HalfPilotStaff": "inscription servesSection",
    "Points": "pointsNumber leadsFrom leadsTo",
    "FrameConnection": "km releasingSwitch",
    "ControlPanel": "km",
    "Sign": "km signText",
    "AccessPoint": "km",
    "Portal": "km",
    "Worksite": "planNumber protectedBy",
    "Sensor": "km sensorNumber",
    "SignalKeySwitch": "worksiteBeginsAt worksiteEndsAt firstAffects fittedTo",
    "InterfaceBoundary": "boundaryAt controller networkRules",
    "RelatedDocument": "citedNumber citedTitle",
    # A generated edition has none of these.
    "UnidentifiedFeature": "km",
}


def rows_read(triples):
    values = defaultdict(list)
    for subject, predicate, value in triples:
        values[subject, predicate].append(value)

    def spelt(term):
        if isinstance(term, Literal):
            return f"{Decimal(term.value):.3f}" if term.datatype == XSD.decimal else term.value
        labels = values[term, RDFS.label]
        return labels[0].value if labels else term.value.rpartition("#")[2]

    def cell(thing, name):
        return [spelt(term) for term in values[thing, RDFS.label if name == "label" else NLA[name]]]

    return sorted(
        _row(kind, *(cell(thing, name) for name in _COLUMNS[kind].split()))
        for thing, predicate, value in set(map(tuple, triples))
        if predicate == RDF.type and (kind := value.value.rpartition("#")[2]) in _COLUMNS
    )


def rows_stated(edition):
    return sorted(_row(*values) for values in _stated(edition))


def _row(kind, *cells):
    def spelt(cell):
        if isinstance(cell, list):
            return ", ".join(sorted(set(cell)))
        # A flag is stated only where it is true.
        return {True: "true", False: "", None: ""}[cell] if isinstance(cell, bool | None) else str(cell)

    return " | ".join([kind, *map(spelt, cells)])


def _stated(edition):
    yield "Edition", edition.title, edition.number, edition.effective, edition.signallers
    for section in edition.sections:
        kind = "SingleLineSection" if section.lines == 1 else "DoubleLineSection"
        yield kind, section.start, section.end, section.declares_keys, section.declares_staffs
    for location in edition.locations:
        yield "Location", location.name, location.km, location.controlled_from
        for entry in location.entries:
            yield from _entry(entry)
    for worksite in edition.worksites:
        yield "Worksite", worksite.plan, [signal for end in worksite.ends for signal in end.signals]
        yield from (("Sensor", sensor.km, number) for number, sensor in enumerate(worksite.sensors, 1))
    for switch in edition.key_switches:
        yield "SignalKeySwitch", switch.begins_at, switch.ends_at, switch.first_affected, switch.fitted_to
    yield from (("InterfaceBoundary", side.signal, side.controller, side.rules) for side in edition.interface)
    yield from (("RelatedDocument", *document) for document in edition.related)


def _entry(entry):
    match entry:
        case model.YardLimit(km, signs, direction, signal):
            yield "YardLimit", km, signs, direction, signal
        case model.Station(km, name):
            yield "Station", name, km
        case model.SlipDetector(km, number, signals):
            yield "SlipDetector", km, number, signals
        case model.RainfallMonitor(km, _, down, up):
            yield "RainfallMonitor", km, down + up
        case model.BearingDetector(km, reports_to):
            yield "BearingDetector", km, reports_to
        case model.LevelCrossing(km, name, keys_at, signals):
            yield "LevelCrossing", name, km, keys_at, signals
        case model.Keys(km, section):
            yield "XYZKeys", km, section
        case model.HalfStaffs(section, inscriptions):
            yield from (("HalfPilotStaff", inscription, section) for inscription in inscriptions)
        case model.Points(number, leads_from, leads_to):
            yield "Points", number, leads_from, leads_to
        case model.FrameConnection(km, switch=switch):
            yield "FrameConnection", km, switch
        case model.Panel(km):
            yield "ControlPanel", km
        case model.Sign(km, text=text):
            yield "Sign", km, text
        case model.Access(km):
            yield "AccessPoint", km
        case model.Portal(km):
            yield "Portal", km
