"""An edition in the words of an NLA."""

from tests.support.blocks import Document, Heading, Item, Paragraph, Table
from tests.support.railway import model
from tests.support.railway.instructions import instruction_blocks, listed

_SEE_INSTRUCTIONS = "See Special instructions"
_PLATFORMS = {1: "Platform 1", 2: "Platforms 1, 2", 3: "Platforms 1 and 2, 3"}


def document_of(edition):
    back = list(instruction_blocks(edition))
    if back:
        back.insert(0, Heading("Special instructions"))
    back += [
        Heading("Related documents"),
        *(Item(f"NLA {number} {title}") for number, title in edition.related),
    ]
    issue = ""
    if day := edition.effective:
        back += [Heading("Effective date"), Paragraph(f"{day.day} {day:%B %Y}")]
        issue = f"{day:%B %Y} V{edition.version}.0"
    details = [list(_location(location)) for location in edition.locations]
    return Document(edition.title, edition.number, issue, _front(edition), details, back)


def _front(edition):
    start, end = edition.title.split("–")
    return [
        Heading("Network Control"),
        Paragraph(f"Signallers at {listed(edition.signallers)}"),
        Heading("Systems of Safeworking"),
        Paragraph(
            f"The {edition.route} line between {start} and {end} is Rail Vehicle Detection (RVD) territory. "
            "It includes the sections:"
        ),
        Table([["Section", "System", "Details"], *map(_section_row, edition.sections)]),
    ]


def _section_row(section):
    system = "RVD single-line" if section.lines == 1 else "RVD double-line"
    provided = ["Half-staffs"] * section.declares_staffs + ["X, Y and Z keys"] * section.declares_keys
    details = f"{' and '.join(provided)} available" if provided else ""
    return [section.name, system + " bidirectional" * section.bidirectional, details]


def _location(location):
    pointer = f" (NLA {location.own_nla})" if location.own_nla else ""
    yield Heading(f"{location.name} {location.km}km{pointer}", 3)
    if usual := location.controlled_from:
        if location.can_switch_in:
            yield Item(f"Usually controlled from {usual}. Can be switched in")
        elif location.fallback:
            yield Item(f"Usually controlled from {usual}, or from {location.fallback} if that is switched in")
        else:
            yield Item(f"Controlled from {usual}")
    kinds = {type(entry) for entry in location.entries}
    if location.detectors_report_to and kinds & {model.RainfallMonitor, model.SlipDetector}:
        which = "Rainfall monitors and slip" if model.RainfallMonitor in kinds else "Slip"
        yield Item(f"{which} detectors report to {listed(location.detectors_report_to)}")
    for entry in location.entries:
        yield from _items(entry)


def _items(entry):
    match entry:
        case model.LegendEntry(number, line, title):
            return [Item(f"{line} ({title})" if title else line, chr(ord("①") + number - 1))]
        case model.Points(number, leads_from, leads_to):
            return [Item(f"{leads_from} to {leads_to}", number)]
    return map(Item, _sentences(entry))


def _sentences(entry):
    match entry:
        case model.YardLimit(km, signs, direction, signal):
            yield f"{km}km {signs}: {direction} signal {signal}"
        case model.Station(km, name, platforms):
            yield f"{km}km {name}. {_PLATFORMS[platforms]}"
        case model.SlipDetector(km, number, signals, reports_to, warned_between):
            yield f"{km}km Slip detector {number}{_reporting(reports_to)}"
            if signals:
                yield f"Signals set at STOP by slip detector {number}: {listed(signals, '; ')}"
            if warned_between:
                yield _SEE_INSTRUCTIONS
        case model.RainfallMonitor(km):
            yield f"{km}km Rainfall monitor. {_SEE_INSTRUCTIONS}"
        case model.BearingDetector(km, reports_to):
            response = ". Signaller tells Network Controller and warns Train Crew" if reports_to else ""
            yield f"{km}km Bearing and brake temperature detector{_reporting(reports_to)}{response}"
        case model.LevelCrossing(km, name, keys_at, signals):
            master = " and Master Emergency switch" if signals else ""
            yield f"{km}km {name}: automatic; with Manual Operation switch{master}. Keys at {keys_at}"
            if signals:
                yield _SEE_INSTRUCTIONS
        case model.Keys(km, section):
            yield f"{km}km X, Y and Z keys for {section} section"
        case model.HalfStaffs(section, [inscription]):
            yield f"The half pilot staff for the {section} section is inscribed “{inscription}”"
        case model.HalfStaffs(section, inscriptions):
            quoted = listed([f"“{words}”" for words in inscriptions])
            yield f"The half pilot staffs for the {section} section are inscribed {quoted}"
        case model.TimeRelease(buttons, points):
            yield f"{buttons} x Driver’s time-release buttons for points {listed(points)}"
        case model.FrameConnection(km, leads_from, leads_to, switch, release):
            key = f"key from releasing switch {switch}, released by release {release}"
            yield f"{km}km {leads_from} to {leads_to}: {key}"
        case model.Panel(km, [], []):
            yield f"{km}km Traffic hut: local control panel"
        case model.Panel(km, down, up):
            yield f"{km}km Local control panel: emergency release keys"
            held = f"Down homes {listed(down)}; Up homes {listed(up)}"
            yield f"Signals set at STOP by taking the emergency release key: {held}"
        case model.Sign(km, direction, text, line):
            yield f"{km}km {direction} {text} sign on {line}"
        case model.Access(km, name):
            yield f"{km}km {name}"
        case model.Portal(km, tunnel):
            yield f"{km}km {tunnel} portal"
        case _:
            raise TypeError(f"no wording for {entry!r}")


def _reporting(places):
    return f": reports to {listed(places)}" if places else ""
