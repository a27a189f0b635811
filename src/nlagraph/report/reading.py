"""Shows what each stretch of a document was read as."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal

from nlagraph.prose import count
from nlagraph.report.data import as_json
from nlagraph.report.terminal import Painter

if TYPE_CHECKING:
    from nlagraph.read import Reading
    from nlagraph.read.model.claims import Claim, Mention
    from nlagraph.read.model.text import Span

ReadingFormat = Literal["text", "json"]


def render_reading(reading: "Reading", format: ReadingFormat = "text", *, colour: bool = False) -> str:
    if format == "json":
        return as_json(_data(reading))
    return "".join(f"{line}\n" for line in _text(reading, Painter(colour)))


def _data(reading: "Reading") -> dict[str, object]:
    return {
        "file": reading.source,
        "claims": [_claim_data(claim) | {"things": reading.things_of(claim)} for claim in reading.claims],
        "prose": list(map(_place, reading.prose)),
        "unread": [_place(one.span) | {"reason": one.reason} for one in reading.unread],
        "corrections": [
            _place(one.span) | {"read_as": one.correction.read_as, "reason": one.correction.reason}
            for one in reading.corrected
        ],
    }


def _place(span: "Span") -> dict[str, object]:
    return {"line": span.line, "column": span.column, "page": span.page, "quote": span.printed}


def _claim_data(claim: "Claim") -> dict[str, object]:
    mentions = [(slot, mention) for slot, filled in claim.slots.items() for mention in filled]
    return {
        "kind": claim.kind,
        **_place(claim.span),
        "slots": {slot: [mention.value for mention in filled] for slot, filled in claim.slots.items()},
        "mentions": [
            {"slot": slot, "type": one.type, "value": one.value, "repair": one.repair and one.repair.cause}
            | _place(one.span)
            for slot, one in mentions
        ],
        "alternatives": list(map(_claim_data, claim.alternatives)),
    }


def _text(reading: "Reading", paint: Painter) -> Iterator[str]:
    """Each printed line, with what was read of it beneath."""
    notes: dict[int, list[tuple[int, str]]] = defaultdict(list)
    for one in reading.corrected:
        result = f"read as “{one.correction.read_as}”" if one.correction.read_as else "ignored"
        notes[one.span.line].append(
            (0, paint(f"corrected: “{one.span.printed}” is {result}. {one.correction.reason}", "yellow"))
        )
    for claim in reading.claims:
        notes[claim.span.line].append((claim.span.column, paint(claim.kind, "green") + paint(_slots(claim))))
    for span in reading.prose:
        notes[span.line].append((span.column, paint("prose, with nothing to check", "dim")))
    for unread in reading.unread:
        words = f"NOT READ, since {unread.reason}: “{unread.span.printed}”"
        notes[unread.span.line].append((unread.span.column, paint(words, "red", "bold")))
    stretches = (
        f"{count(len(reading.unread), 'passage')} not read" if reading.unread else "nothing left unread"
    )
    yield paint(f"{reading.source}: {count(len(reading.claims), 'claim')}, and {stretches}.", "bold")
    yield ""
    for line in reading.lines:
        if line.text.strip():
            yield paint(f"{line.number:>5} | ", "dim") + paint(line.text.rstrip())
        for _, note in sorted(notes.pop(line.number, []), key=lambda note: note[0]):
            yield f"{'':5} =   {note}"


def _slots(claim: "Claim") -> str:
    slots = [
        f"{slot.replace('_', ' ')} {', '.join(map(_value, filled))}" for slot, filled in claim.slots.items()
    ]
    return f": {'; '.join(slots)}" if slots else ""


def _value(mention: "Mention") -> str:
    text = mention.text if len(mention.text) <= 60 else f"{mention.text[:59]}…"
    return f"{text} (printed as {mention.span.printed})" if mention.repair else text
