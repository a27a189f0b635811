"""Facts about equipment that only the prose gives."""

from collections.abc import Callable

from nlagraph.read.grammar import PLACE, pattern
from nlagraph.read.graphing.reading import Reading
from nlagraph.read.graphing.signals import Named, mention
from nlagraph.read.graphing.unread import report_unread
from nlagraph.read.instructions.citations import duration
from nlagraph.read.instructions.subjects import Context
from nlagraph.read.layout.text import Span
from nlagraph.vocabulary import NLA

_MASTER_SWITCH = pattern(r"\bmaster emergency switch")
_NO_MASTER_SWITCH = pattern(r"\b(?:no|not fitted with|not have|without)(?: an?)?(?: single)? master\b")
_MANUAL_SWITCH = pattern(r"\bmanual operation switch")
_AUTOMATIC = pattern(r"\boperates? automatically\b")
_AT_STOP = pattern(r"\b(?:at|to) stop\b")
_SLIP = pattern(r"\b(?:slip|detectors?)\b")
_BY_A_PERSON = pattern(r"\bmust\b|\bnot\b")
_SHOWN_AT = pattern(rf"\b(?:workstation|panel) at (?:the )?({PLACE}) (?:displays|shows)\b")
_RELEASING_LEVER = pattern(r"\b(releasing lever \d{1,4}) for frames?\b")
_TIME_RELEASE = pattern(
    r"\btime release on (?P<track>\w{2,8}) track of (?P<time>\d{1,3}) (?P<unit>second|minute)s?"
)
_MARKER_BOARD = pattern(r"\ban? ((?:[\w-]+ ){0,5}?marker) board\b.{0,200}\bprovided\b")


def _read_crossing(reading: Reading, statement: Span, named: list[Named], context: Context) -> None:
    crossing = context.crossing
    if crossing is None:
        return
    is_denied = bool(statement.find(_NO_MASTER_SWITCH))
    if is_denied and reading.facts.has(crossing, "hasMasterEmergencySwitch"):
        # The graph cannot say that a switch is absent, so a person must weigh this against the entry.
        where = f"that denies the Master Emergency switch of {reading.facts.label(crossing)}"
        report_unread(reading, statement, where, concerns=[crossing])
    has_master = bool(statement.find(_MASTER_SWITCH)) and not is_denied
    features = {
        "hasMasterEmergencySwitch": has_master,
        "hasManualOperationSwitch": bool(statement.find(_MANUAL_SWITCH)),
        "isAutomatic": bool(statement.find(_AUTOMATIC)),
    }
    if any(features.values()):
        reading.facts.state(crossing, statement, **features)
    context.is_of_master_switch |= has_master
    lead = statement.text.span(statement.start, named[0].span.start) if named else statement
    is_list = has_master or (
        context.is_of_master_switch
        and not lead.find(_BY_A_PERSON)
        and not reading.facts.has(crossing, "setsAtStop")
    )
    if is_list and named and statement.find(_AT_STOP):
        reading.facts.state(
            crossing, statement, setsAtStop=[mention(reading, n, statement, crossing) for n in named]
        )


def _read_slip_detector(reading: Reading, statement: Span, named: list[Named], context: Context) -> None:
    lead = statement.text.span(statement.start, named[0].span.start) if named else statement
    is_list = named and lead.find(_SLIP) and statement.find(_AT_STOP) and not lead.find(_BY_A_PERSON)
    shown = statement.find(_SHOWN_AT)
    for detector in context.detectors:
        if is_list:
            signals = [mention(reading, signal, statement, detector) for signal in named]
            reading.facts.state(detector, statement, setsAtStop=signals)
        if shown:
            reading.facts.state(detector, statement, reportsTo=reading.things.control_point(shown[1]))


def _read_releases(reading: Reading, statement: Span, named: list[Named], context: Context) -> None:
    facts = reading.facts
    if lever := statement.find(_RELEASING_LEVER):
        for frame in context.frames:
            facts.state(frame, statement, releasedBy=" ".join(lever[1].lower().split()))
    if timed := statement.find(_TIME_RELEASE):
        track = timed["track"].upper()
        release = reading.things.keyed(
            NLA.TimeRelease, f"Time release on {track} track", context.location, track
        )
        place = reading.things.place(context.location) if context.location else None
        time = duration(timed["time"], timed["unit"])
        facts.state(
            release, statement, trackCircuit=track, duration=time, releases=context.frames, atLocation=place
        )


def _read_marker_board(reading: Reading, statement: Span, named: list[Named], context: Context) -> None:
    if (board := statement.find(_MARKER_BOARD)) and named:
        words = " ".join(board[1].lower().split()).replace("- ", "-")
        sign = reading.things.keyed(
            NLA.Sign, f"{words.capitalize()} board near {named[0].name}", named[0].name
        )
        reading.facts.state(
            sign, statement, signText=words, standsNear=mention(reading, named[0], statement, sign)
        )


READERS: tuple[Callable[[Reading, Span, list[Named], Context], None], ...] = (
    _read_crossing,
    _read_slip_detector,
    _read_releases,
    _read_marker_board,
)
