"""Gives the claims of the special instructions their things, sentence by sentence."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.instructions import duties, figures, lengths, signal_lists, statements, tables
from nlagraph.read.assemble.instructions.citations import cite, sections_in
from nlagraph.read.assemble.instructions.equipment import Equipment
from nlagraph.read.assemble.instructions.rainfall import Rainfall
from nlagraph.read.assemble.instructions.scope import InstructionScope
from nlagraph.read.assemble.signals import report_spoilt
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import PROSE, UNREAD, Claim
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA, Part, keywords

_ITEM = re.compile(r"[^\v\r]+")
_OF_RAINFALL = {
    "monitors": Rainfall.provided,
    "protected-area": Rainfall.protected_area,
    "rainfall-area": Rainfall.area,
}


def _unread(claim: Claim, scope: InstructionScope) -> None:
    """A sentence with signals may have been the list of whatever the instruction is about."""
    is_a_list = claim["signals"] and not (claim["where"] or claim["may_state"])
    about = [*scope.detectors, *filter(None, [scope.crossing])] if is_a_list else []
    obscured = {"edition": scope.facts.edition, "worksite": scope.worksite}.get(claim["obscures"])
    report_unread(
        scope.builder, claim, claim["where"] or scope.where, obscures=[obscured, *about], concerns=about
    )


# What is done with each kind of claim that a frame in wordings/instructions/ can give.
_KINDS: dict[str, Callable[[Claim, InstructionScope], None]] = {
    "boundary": tables.boundary,
    "cited-km": figures.cited_km,
    "cited-release": figures.cited_release,
    "cited-signals": signal_lists.cited_signals,
    "control": statements.control,
    "crossing-feature": statements.crossing_feature,
    "crossing-keys": statements.crossing_keys,
    "duty": duties.duty,
    "frame-release": figures.frame_release,
    "frame-siding": statements.frame_siding,
    "kept-at-stop": signal_lists.kept_at_stop,
    "key-switch": tables.key_switch,
    "limit": tables.limit,
    "marker-board": statements.marker_board,
    "no-master-switch": statements.no_master_switch,
    "releasing-lever": statements.releasing_lever,
    "reporting": statements.reporting,
    "same-train": lengths.same_train,
    "sensor": tables.sensor,
    "signal-km": figures.signal_km,
    "speed-limit": figures.speed_limit,
    "stop-list": signal_lists.stop_list,
    "thing-km": figures.thing_km,
    "thing-length": lengths.thing_length,
    "time-release": statements.time_release,
    "train-length": lengths.train_length,
    "watched-direction": statements.watched_direction,
    "worksite": tables.worksite,
    "worksite-plan": tables.worksite_plan,
    UNREAD: _unread,
}


def assemble_instructions(builder: Builder, claims: list[Claim]) -> None:
    before, *instructions = _split(claims, ("instruction",))
    for number, claim in enumerate(before, 1):
        if claim.kind == "repeat":
            label = "Passage of the special instructions" + f" ({number})" * (number > 1)
            builder.report_repeat(claim, label, "it")
        else:
            report_unread(builder, claim, "among the special instructions", obscures=[builder.facts.edition])
    equipment, rainfall = Equipment(builder), Rainfall(builder)
    # What each heading is about, which holds for its parts too.
    headed: dict[Span, InstructionScope] = {}
    for instruction, *own in instructions:
        under = instruction.one("under")
        scope = _enter(builder, instruction, headed.get(under.span) if under else None)
        unheaded, *sentences = _split(own, ("sentence", PROSE))
        for claim in unheaded:
            _KINDS[claim.kind](claim, scope)
        for sentence, *within in sentences:
            scope.sentence = sentence
            if instruction["name"] and sentence.span == instruction.span:
                _heading(instruction, within, scope, equipment, rainfall)
                headed[sentence.span] = replace(scope)
            else:
                _sentence(within, scope, equipment, rainfall)
            _state(within, scope)
            signal_lists.end_sentence(scope)
        signal_lists.end_instruction(scope)


def assemble_notes(builder: Builder, claims: list[Claim]) -> None:
    """A note among the entries is held against them too, as if it were an instruction for its location."""
    facts, (_, *sentences) = builder.facts, _split(claims, ("sentence",))
    builder.part = Part.DETAILS
    if not sentences:
        return
    equipment = Equipment(builder)
    notes = {
        entry: note
        for note in facts.members(NLA.SpecialInstruction)
        for entry in facts.nodes(note, "hasEntry")
    }
    for sentence, *within in sentences:
        if note := notes.get(facts.passage(sentence.slots["in_note"][0].span)):
            location = next(map(facts.label, facts.nodes(note, "listedUnder")), "")
            scope = InstructionScope(builder, note, sentence, location=location)
            equipment.resolve(within, scope)
            _state(within, scope)


def _state(claims: list[Claim], scope: InstructionScope) -> None:
    for claim in claims:
        if claim.kind in _KINDS:
            _KINDS[claim.kind](claim, scope)


def _split(claims: list[Claim], kinds: tuple[str, ...]) -> Iterator[list[Claim]]:
    """The claims before the first of these kinds, and then each of them with those that follow it."""
    starts = [index for index, claim in enumerate(claims) if claim.kind in kinds]
    return (claims[start:end] for start, end in zip([0, *starts], [*starts, len(claims)], strict=True))


def _enter(builder: Builder, instruction: Claim, above: InstructionScope | None) -> InstructionScope:
    facts, title = builder.facts, instruction["name"] or "Special instructions"
    # The same line heads an instruction under each kind of authority.
    key = (facts.label(above.node), title) if above and instruction["line"] else (title,)
    node = builder.things.new(NLA.SpecialInstruction, ": ".join(key), *key)
    facts.enter(node, instruction.span, wording=instruction["wording"])
    facts.add(node, underInstruction=above.node if above else None)
    scope = replace(above, node=node) if above else InstructionScope(builder, node, instruction)
    scope.takes_subject = "alarm" in instruction.texts("about") and not (scope.detectors or scope.crossing)
    scope.is_special_case |= "special case" in instruction.texts("about")
    return scope


def _heading(
    instruction: Claim, within: list[Claim], scope: InstructionScope, equipment: Equipment, rainfall: Rainfall
) -> None:
    facts, things, names = scope.facts, scope.builder.things, scope.sentence.texts("places")
    scope.location = scope.builder.places.spelling(names[0]) if len(names) == 1 else scope.location
    subjects = equipment.resolve(within, scope)
    if "rainfall" in instruction.texts("about"):
        subjects += rainfall.monitors
        scope.monitors = rainfall.monitors[: len(rainfall.monitors) == 1]
    if instruction["line"]:
        scope.line = things.line(instruction["line"])
        facts.add(scope.node, onLine=scope.line)
    places: list[NamedNode] = list(map(things.place, names))
    facts.state(scope.node, instruction.span, hasSubject=subjects or places, cites=places if subjects else [])
    is_of_alarm = "alarm" in instruction.texts("about")
    scope.triggers = list(filter(things.detector_kind, subjects)) if is_of_alarm else []
    scope.takes_subject &= not (scope.detectors or scope.crossing)
    _cite(scope)


def _sentence(within: list[Claim], scope: InstructionScope, equipment: Equipment, rainfall: Rainfall) -> None:
    builder, facts, node, sentence = scope.builder, scope.facts, scope.node, scope.sentence
    for claim in (claim for claim in within if claim.kind in _OF_RAINFALL):
        _OF_RAINFALL[claim.kind](rainfall, claim, sentence.span)
    for piece in map(sentence.span.at, sentence.span.find_all(_ITEM)):
        facts.add(facts.passage(piece), sentenceOf=node, keywords=keywords(piece.plain))
    named = equipment.resolve(within, scope)
    cited = [*map(builder.things.place, sentence.texts("places")), *sections_in(builder, sentence), *named]
    fresh = [
        one for one in cited if not (facts.holds(node, "cites", one) or facts.holds(node, "hasSubject", one))
    ]
    if fresh:
        facts.state(node, sentence.span, cites=fresh)
    if scope.takes_subject:
        facts.add(node, hasSubject=[thing for thing in named if thing in scope.detectors])
    if sentence["from_km"] and not facts.has(node, "fromKm"):
        # A slip detector watches the stretch that its instruction speaks of. Other things only stand near it.
        subjects = facts.nodes(node, "hasSubject")
        is_watched = any(facts.is_a(one, NLA.SlipDetector) for one in subjects)
        is_of_a_duty = any(claim.kind == "duty" for claim in within)
        is_own = sentence["applies"] or (not is_of_a_duty and not set(named).isdisjoint(subjects))
        facts.add(node, rangeIsIncidental=bool(subjects) and not (is_watched or is_own))
    _cite(scope)


def _cite(scope: InstructionScope) -> None:
    facts, sentence = scope.facts, scope.sentence
    cite(scope.builder, scope.node, sentence, sentence.span, scope.line)
    for signal in sentence.all("signals") if not facts.has(scope.node, "side") else ():
        sides = facts.values(scope.builder.mentions[signal.span.origin], "side")
        facts.add(scope.node, side=None if facts.has(scope.node, "side") else list(map(str, sides)))
    report_spoilt(scope.builder, sentence, [scope.crossing] if scope.crossing else scope.detectors)
