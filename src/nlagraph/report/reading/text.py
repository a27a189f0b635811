"""A reading for the terminal."""

from collections import defaultdict
from collections.abc import Iterator

from nlagraph.prose import DISCLAIMER, count
from nlagraph.read import Reading
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.report.terminal import Painter


def lines(reading: Reading, paint: Painter) -> Iterator[str]:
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
    # A report holds the whole text, so wherever it is written it must not pass for the NLA.
    yield from ("", DISCLAIMER)


def _slots(claim: Claim) -> str:
    slots = [
        f"{slot.replace('_', ' ')} {', '.join(map(_value, filled))}" for slot, filled in claim.slots.items()
    ]
    return f": {'; '.join(slots)}" if slots else ""


def _value(mention: Mention) -> str:
    text = mention.text if len(mention.text) <= 60 else f"{mention.text[:59]}…"
    return f"{text} (printed as {mention.span.printed})" if mention.repair else text
