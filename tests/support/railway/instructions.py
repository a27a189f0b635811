"""The words of an edition's special instructions."""

from tests.support.blocks import Heading, Item, Paragraph, Table
from tests.support.railway import model


def listed(words, separator=", "):
    *rest, last = words
    return f"{separator.join(rest)} and {last}" if rest else last


def instruction_blocks(edition):
    yield from _key_switches(edition)
    for detector in edition.entries(model.SlipDetector):
        if detector.warned_between:
            low, high = detector.warned_between
            yield Heading(f"Slip detector {detector.number}", 3)
            yield Paragraph(
                f"If slip detector {detector.number} raises an alarm, the Signaller must warn every Driver "
                f"who is to travel between {low}km and {high}km."
            )
    yield from _rainfall(edition.entries(model.RainfallMonitor))
    for crossing in edition.entries(model.LevelCrossing):
        if crossing.signals:
            yield Heading(f"{crossing.name} level crossing", 3)
            yield Paragraph(
                f"{crossing.name} level crossing is fitted with a single Master Emergency switch."
            )
            held = listed(crossing.signals)
            yield Paragraph(f"Operation of the Master Emergency switch will place signals {held} at STOP.")
    for instruction in edition.instructions:
        yield Heading(instruction.heading, 3)
        for duties in instruction.duties:
            yield Paragraph(duties.lead)
            yield from map(Item, [*duties.items[:-1], duties.items[-1] + "."])
    yield from _interface(edition.interface)
    yield from _worksites(edition)


def _key_switches(edition):
    if not edition.key_switches:
        return
    yield Heading("Signal Key Switches", 3)
    yield Paragraph("These automatic signals each carry a Signal Key Switch.")
    rows = [["Line", "Worksite limit", "First affected signal", "Protecting signal fitted with a Key Switch"]]
    for switch in edition.key_switches:
        limit = f"Signal {switch.begins_at} to Signal {switch.ends_at}"
        rows.append([f"{switch.line} {edition.route}", limit, switch.first_affected, switch.fitted_to])
    yield Table(rows)


def _rainfall(monitors):
    if not monitors:
        return
    yield Heading("Rainfall monitoring", 3)
    for monitor in monitors:
        start, end = monitor.area
        yield Paragraph(
            f"The rainfall monitor at {start} measures rainfall in the area between {start} and {end}."
        )
    yield Heading("Protecting signals", 4)
    for monitor in monitors:
        signals = f"{listed(monitor.down_signals)} to {listed(monitor.up_signals)}"
        yield Paragraph(f"{' to '.join(monitor.area)}: Signals {signals}")


def _interface(sides):
    if not sides:
        return
    yield Heading("Sydney Trains – ARTC interface boundaries", 3)
    rows = [[f"{s.line} Main", f"{s.side} side of {s.signal} signal", s.controller, s.rules] for s in sides]
    yield Table([["Line", "Limits", "Network Controller/Signaller", "Network Rules"], *rows])


def _worksites(edition):
    if not edition.worksites:
        return
    system = "Wireless Automatic Track Warning System (ATWS)"
    yield Heading(f"Establishing worksites using {system} as a safety measure", 3)
    yield Paragraph("A Protection Officer who has been briefed on the plan may set up each worksite below.")
    for worksite in edition.worksites:
        ends = " and ".join(f"{end.km} KM ({' / '.join(end.signals)})" for end in worksite.ends)
        yield Heading(worksite.location, 4)
        yield Paragraph(f"Routine Network Maintenance Worksite Protection Plan: {worksite.plan}")
        yield Paragraph(f"Worksite location: Up and Down {edition.route} lines between {ends}")
        for number, sensor in enumerate(worksite.sensors, 1):
            yield Paragraph(f"Sensor {number} location: {sensor.line} {edition.route} Main at {sensor.km} KM")
