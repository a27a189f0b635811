"""Reads each special instruction: its heading, its tables, and what each sentence cites and states."""

import re
from collections.abc import Iterator
from copy import deepcopy
from functools import partial

from nlagraph.read.extract.duties import DutyReader
from nlagraph.read.extract.instructions.citations import cited, frame_for_unlisted, places_in, things_in
from nlagraph.read.extract.instructions.outline import Instruction, find_instructions, may_hide_headings
from nlagraph.read.extract.instructions.rainfall import rainfall_claims
from nlagraph.read.extract.instructions.tables import table_claims, with_headings_on_figures, with_rows_joined
from nlagraph.read.extract.instructions.topics import assign_parents
from nlagraph.read.extract.instructions.worksites import worksite_claims
from nlagraph.read.extract.memory import Memory
from nlagraph.read.extract.sentences import Sentence, with_slots
from nlagraph.read.extract.signals import signal_prefixes
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.layout.flow import flowed
from nlagraph.read.layout.landmarks import is_a_statement
from nlagraph.read.layout.repeats import find_repeats
from nlagraph.read.model.claims import PROSE, UNREAD, Claim, Mention, slots_of
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span, Text
from nlagraph.read.wordings import Frame, Wordings
from nlagraph.vocabulary import Part

_PIECE = re.compile(r"\S[^\n\v\r]*?(?:\.(?=\s)|(?=[\n\v\r])|$)")
_RUN_TOGETHER = (
    "the special instructions run together from here, so a heading may be missed and its words given to the"
    " instruction above; use a copy that keeps its blank lines"
)
_NO_FRAME = "it names a km and a signal, in words that fit no known kind of statement"
_OF_LISTED_THINGS = (
    "cited-detector",
    "cited-frame",
    "cited-km",
    "cited-platform",
    "cited-points",
    "speed-limit",
    "train-length",
)
_OF_NOTES = (*_OF_LISTED_THINGS, "cited-siding", "cited-structure", "thing-km", "thing-length")
_WORD = re.compile(r"\w+")
# A short line may well be said twice, as a heading and then in its text.
_FEWEST_REPEATED_WORDS = 9


def instruction_claims(
    wordings: Wordings, part: Span, places: Places, entries: list[Claim], memory: Memory
) -> Iterator[Claim]:
    """An instruction comes before its tables and sentences, and a sentence before what it cites and states.

    `entries` are the claims of the location details.
    """
    text = flowed(with_headings_on_figures(wordings, with_rows_joined(wordings, part.as_text())))
    repeats = list(_repeats(text))
    yield from repeats
    text = text.edited((repeat.span.end, repeat.slots["copy"][0].span.end, "") for repeat in repeats)
    if may_hide_headings(text):
        opening = text.span(0, text.printed.find(" ", 60))
        yield Claim(
            UNREAD, Part.INSTRUCTIONS, opening, slots_of(opening, reason=_RUN_TOGETHER, may_state="a heading")
        )
    instructions = find_instructions(wordings, text)
    assign_parents(instructions)
    # The names and prefixes that one sentence brings in are known to the next.
    places, prefixes = deepcopy(places), signal_prefixes(entries)
    unlisted = frame_for_unlisted(wordings, entries)
    things = wordings.frames["thing"] + unlisted

    def read(instruction: Instruction, known: set[str]) -> Iterator[Claim]:
        for claim in _claims_of(instruction, places, known, things):
            yield claim
            known |= signal_prefixes([claim])

    def context(instruction: Instruction) -> object:
        whole = instruction.whole.span
        cuts = [(one.start - whole.start, len(one)) for one in instruction.statements]
        titles = [one.heading.words for one in instruction.lineage]
        return cuts, titles, sorted(prefixes), [one.triggers[0].regex for one in unlisted]

    for each in instructions:
        claims = memory.claims(each.whole.span, partial(read, each, set(prefixes)), places, context(each))
        yield from [_opening_claim(each), *claims]
        prefixes |= signal_prefixes(claims)


def note_claims(wordings: Wordings, entries: list[Claim], places: Places) -> Iterator[Claim]:
    """What the notes among the entries cite, and the figures that they give, each after its sentence."""
    notes = [entry for entry in entries if entry.kind == "note"]
    prefixes = signal_prefixes(entries) if notes else set()
    for note, words in ((note, note.slots["wording"][0].span) for note in notes):
        for span in map(words.at, words.find_all(_PIECE)):
            sentence = Sentence(wordings, note.part, span)
            citations = with_slots(cited(sentence, prefixes), places=list(places_in(sentence, places)))
            claims = [
                *things_in(sentence, wordings.frames["thing"]),
                *sentence.claims(wordings.frames["statement"]),
            ]
            claims = [claim for claim in claims if claim.kind in _OF_NOTES]
            if claims and not _is_about_no_entry(sentence):
                owner = Mention("note", note.kind, note.span)
                yield from (with_slots(claim, in_note=owner) for claim in (citations, *claims))


def _is_about_no_entry(sentence: Sentence) -> bool:
    """It tells only of what is gone, or sends its reader to another NLA."""
    is_history = sentence.has("@tells_of_the_absent") and not sentence.has("must|shall")
    return is_history or sentence.has("@points_elsewhere")


def _repeats(text: Text) -> Iterator[Claim]:
    pieces = [text.span(*piece.span()) for piece in _PIECE.finditer(text.printed)]
    words = [tuple(_WORD.findall(piece.plain.lower())) for piece in pieces]
    for copies in find_repeats(words, lambda index: len(words[index]) > 2, fewest=1):
        if sum(len(words[index]) for index in copies[0]) >= _FEWEST_REPEATED_WORDS:
            first, second = (text.span(pieces[copy[0]].start, pieces[copy[-1]].end) for copy in copies)
            yield Claim("repeat", Part.INSTRUCTIONS, first, slots_of(second, copy=second.printed))


def _opening_claim(instruction: Instruction) -> Claim:
    heading, body = instruction.heading, instruction.body
    span, parent = heading.span or instruction.statements[0], instruction.parent
    slots = slots_of(
        span,
        name=instruction.title if heading.span else "",
        wording=Mention("wording", body.span.printed, body.span),
        under=Mention("heading", parent.title, parent.heading.span) if parent else None,
        line=instruction.line,
        about=[Mention("topic", name, span) for name in _topics(instruction)],
    )
    return Claim("instruction", Part.INSTRUCTIONS, span, slots)


def _claims_of(
    instruction: Instruction, places: Places, prefixes: set[str], things: list[Frame]
) -> Iterator[Claim]:
    heading, body, whole = instruction.heading, instruction.body, instruction.whole
    is_a_sentence = bool(heading.span) and is_a_statement(heading.span.plain)
    if heading.span and not is_a_sentence:
        yield from _sentence_claims(instruction, heading.span, places, prefixes, things)
    rows = [
        *worksite_claims(heading.span, body, places, prefixes),
        *table_claims(body, whole, places, prefixes),
    ]
    yield from rows
    in_rows = {at for row in rows for at in range(row.span.start, row.span.end)}
    duties = DutyReader(body.wordings, body.part, places)
    for statement in [heading.span] * is_a_sentence + instruction.statements:
        claims = [
            *_sentence_claims(instruction, statement, places, prefixes, things),
            *duties.claims(statement),
        ]
        # A km beside a signal is likely to be a fact, so it is never passed over as a citation.
        is_only_cited = all(one.kind.startswith(("cited-", "thing-km")) for one in claims[1:])
        km = [one for one in claims[0].all("cited_km") if one.span.start not in in_rows]
        if km and claims[0]["signals"] and is_only_cited:
            claims.append(unread_claim(body.wordings, body.part, statement, prefixes, reason=_NO_FRAME))
        yield from claims if claims[0].slots or claims[1:] else [Claim(PROSE, body.part, statement)]
    yield from duties.end()


def _topics(instruction: Instruction) -> list[str]:
    topics = {
        "rainfall": instruction.heading.has("@rainfall"),
        "special case": instruction.heading.has("@of_a_special_case"),
        "alarm": instruction.whole.has("@of_an_alarm"),
    }
    return [name for name in topics if topics[name]]


def _sentence_claims(
    instruction: Instruction, span: Span, places: Places, prefixes: set[str], things: list[Frame]
) -> list[Claim]:
    wordings = instruction.heading.wordings
    # A heading that is a whole sentence states as much as any other.
    is_heading = span == instruction.heading.span and not is_a_statement(span.plain)
    sentence = Sentence(wordings, Part.INSTRUCTIONS, span)
    claims = [] if is_heading else list(rainfall_claims(instruction, sentence, places))
    if not is_heading and sentence.has("@stray_entry"):
        where = "among the special instructions"
        claims.append(unread_claim(wordings, sentence.part, span, prefixes, where=where, obscures="edition"))
    named = list(places_in(sentence, places))
    citations = with_slots(cited(sentence, prefixes), places=named)
    claims += things_in(sentence, things)
    for claim in () if is_heading else sentence.claims(wordings.frames["statement"]):
        if claim.kind == UNREAD:
            may_state = "" if sentence.signals else "what a detector does"
            reason = claim["reason"]
            claim = unread_claim(wordings, claim.part, span, prefixes, reason=reason, may_state=may_state)
        claims.append(claim)
    if span.has_digit and not is_heading:
        sentence.hide(claim.span for claim in claims if not claim.kind.startswith(("cited-", UNREAD)))
        claims += sentence.claims(wordings.frames["left-over"])
    if _is_about_no_entry(sentence):
        claims = [claim for claim in claims if claim.kind not in _OF_LISTED_THINGS]
        citations = with_slots(citations, heading=None)
    return [citations, *claims]
