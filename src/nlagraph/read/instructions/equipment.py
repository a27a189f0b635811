"""Facts about equipment that only the prose gives."""

from collections.abc import Callable

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.instructions.citations import duration
from nlagraph.read.instructions.signals import Named, mention
from nlagraph.read.instructions.subjects import Context
from nlagraph.read.model.grammar import PLACE, pattern
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA

_MASTER_SWITCH = pattern(r"\bmaster emergency switch")
_NO_MASTER_SWITCH = pattern(
    r"\b(?:no|(?:not|no longer) (?:fitted with|provided with|have|has)|without)(?: an?)?(?: single)? master\b"
    r"|\bmaster emergency switch(?: (?:at|for|of) [^.,]{1,60})? "
    r"(?:(?:is|was) (?:not|no longer) (?:fitted|provided|installed)|(?:has been|was) (?:removed|abolished))"
)
_CONDITION = pattern(r"\b(?:if|when|where|unless|until)\b")
_NOT_SET = pattern(r"\b(?:not|never) (?:place|set|return|put|hold)\b")
_EXCEPTION = pattern(r"\b(?:but not|except|other than|excluding)\b")
_MANUAL_SWITCH = pattern(r"\bmanual operation switch")
_AUTOMATIC = pattern(r"\boperates? automatically\b")
_AT_STOP = pattern(r"\b(?:at|to) stop\b")
_SLIP = pattern(r"\b(?:slip|detectors?)\b")
_SIGNALS = pattern(r"\bsignals?\b")
_NO_SIGNALS = pattern(r"\bno (?:\w+ )?signals?\b")
_BY_A_PERSON = pattern(r"\bmust\b|\bnot\b")
_SHOWN_AT = pattern(rf"\b(?:workstation|panel) at (?:the )?({PLACE}) (?:displays|shows)\b")
_RELEASING_LEVER = pattern(r"\b(releasing lever \d{1,4}) for frames?\b")
_TIME_RELEASE = pattern(
    r"\btime release on (?P<track>\w{2,8}) track of (?P<time>\d{1,3}) (?P<unit>second|minute)s?"
)
_MARKER_BOARD = pattern(r"\ban? ((?:[\w-]+ ){0,5}?marker) board\b.{0,200}\bprovided\b")


def _read_crossing(builder: Builder, statement: Span, named: list[Named], context: Context) -> None:
    crossing = context.crossing
    if crossing is None:
        return
    is_denied = bool(statement.find(_NO_MASTER_SWITCH))
    has_master = bool(statement.find(_MASTER_SWITCH)) and not is_denied
    features = {
        "hasMasterEmergencySwitch": has_master,
        "lacksMasterEmergencySwitch": is_denied and not statement.find(_CONDITION),
        "hasManualOperationSwitch": bool(statement.find(_MANUAL_SWITCH)),
        "isAutomatic": bool(statement.find(_AUTOMATIC)),
    }
    if any(features.values()):
        builder.facts.state(crossing, statement, **features)
    context.is_of_master_switch |= has_master
    named = _not_excepted(statement, named)
    lead = statement.text.span(statement.start, named[0].span.start) if named else statement
    is_list = has_master or (
        context.is_of_master_switch
        and not lead.find(_BY_A_PERSON)
        and not builder.facts.has(crossing, "setsAtStop")
    )
    if is_list and named and statement.find(_AT_STOP):
        builder.facts.state(
            crossing, statement, setsAtStop=[mention(builder, n, statement, crossing) for n in named]
        )


def _not_excepted(statement: Span, named: list[Named]) -> list[Named]:
    """Less the signals that are named only to say that they are not set."""
    if not named:
        return []
    from_first = statement.text.span(named[0].span.end, statement.end)
    denials = filter(None, (statement.find(_NOT_SET), from_first.find(_EXCEPTION)))
    end = min((denial.start() for denial in denials), default=statement.end)
    return [signal for signal in named if signal.span.start < end]


def _read_slip_detector(builder: Builder, statement: Span, named: list[Named], context: Context) -> None:
    if not context.detectors:
        return
    named = _not_excepted(statement, named)
    at_stop = statement.find(_AT_STOP)
    end = named[0].span.start if named else at_stop.end() if at_stop else statement.end
    lead = statement.text.span(statement.start, end)
    is_list = at_stop and lead.find(_SLIP) and not lead.find(_BY_A_PERSON)
    shown = statement.find(_SHOWN_AT)
    for detector in context.detectors:
        if is_list and named:
            signals = [mention(builder, signal, statement, detector) for signal in named]
            builder.facts.state(detector, statement, setsAtStop=signals)
        elif is_list and statement.find(_SIGNALS) and not lead.find(_NO_SIGNALS):
            builder.facts.state(detector, statement, setsUnnamedSignals=True)
        if shown:
            builder.facts.state(detector, statement, reportsTo=builder.things.control_point(shown[1]))


def _read_releases(builder: Builder, statement: Span, named: list[Named], context: Context) -> None:
    facts = builder.facts
    if lever := statement.find(_RELEASING_LEVER):
        for frame in context.frames:
            facts.state(frame, statement, releasedBy=" ".join(lever[1].lower().split()))
    if timed := statement.find(_TIME_RELEASE):
        track = timed["track"].upper()
        release = builder.things.keyed(
            NLA.TimeRelease, f"Time release on {track} track", context.location, track
        )
        place = builder.things.place(context.location) if context.location else None
        time = duration(timed["time"], timed["unit"])
        facts.state(
            release, statement, trackCircuit=track, duration=time, releases=context.frames, atLocation=place
        )


def _read_marker_board(builder: Builder, statement: Span, named: list[Named], context: Context) -> None:
    if (board := statement.find(_MARKER_BOARD)) and named:
        words = " ".join(board[1].lower().split()).replace("- ", "-")
        sign = builder.things.keyed(
            NLA.Sign, f"{words.capitalize()} board near {named[0].name}", named[0].name
        )
        builder.facts.state(
            sign, statement, signText=words, standsNear=mention(builder, named[0], statement, sign)
        )


READERS: tuple[Callable[[Builder, Span, list[Named], Context], None], ...] = (
    _read_crossing,
    _read_slip_detector,
    _read_releases,
    _read_marker_board,
)
