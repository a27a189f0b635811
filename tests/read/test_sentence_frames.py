"""The examples of the frames that read the front parts and the special instructions."""

import pytest

from nlagraph.read import Reader
from tests.support.reading import details, nla

FRAMES = [
    (group, frame)
    for group, frames in Reader().wordings.frames.items()
    if group != "entry"
    for frame in frames
]
# What must stand above an example of each group.
ABOVE = {
    "rainfall": "Rainfall monitoring\n\nThe rainfall monitor at Birch covers the line between Ash and Birch.",
    "statement": "Box Lane level crossing\n\nSlip detector 1 is near.",
    "worksite": "Birch\n\nWorksite location: between 19.100km and 19.300km",
}


def is_read_by(group, frame, words):
    if group == "list":
        return any(claim.kind == "list-heading" for claim in details(words, "19.400km Derail")[1])
    above = ABOVE.get(group, "Fog")
    text = (
        nla(control=f"Signaller at Birch.\n\n{words}" if frame.kind == "other-post" else words)
        if group == "control"
        else nla(instructions=f"{above}\n\n{words}.")
    )
    text = text.replace(
        "Birch 20.000km\n", "Birch 20.000km\n19.400km Slip detector 1\n19.600km Flood detector\n"
    )
    reading = Reader().read_bytes(text.encode(), "test.txt")
    line = text[: text.index(words)].count("\n") + 1
    claims = [claim for claim in reading.claims if claim.span.line == line]
    if frame.kind == "unread":
        return any(unread.span.line == line for unread in reading.unread)
    if group == "title":
        return any(claim["bearer"] in words for claim in claims if claim["bearer"])
    if group in ("citation", "figure"):
        slots = {slot.name for trigger in frame.triggers for slot in trigger.slots}
        return any(slots & claim.slots.keys() for claim in claims)
    kinds = (frame.kind, f"cited-{frame.kind}", "control-point" if frame.kind == "signallers" else "")
    return any(claim.kind in kinds for claim in claims)


@pytest.mark.parametrize(("group", "frame"), FRAMES, ids=[f"{group}.{frame.name}" for group, frame in FRAMES])
def test_a_frame_reads_its_examples_and_not_its_counterexamples(group, frame):
    examples = frame.examples + frame.counterexamples
    assert frame.examples
    assert tuple(words for words in examples if is_read_by(group, frame, words)) == frame.examples


def test_a_sentence_with_nothing_to_check_is_neither_a_claim_nor_unread():
    reading = Reader().read_bytes(
        nla(instructions="Fog\n\nFog is rare. It lifts by 19.000km.").encode(), "a.txt"
    )
    assert [span.printed for span in reading.prose] == ["Fog is rare."]
    (claim,) = (claim for claim in reading.claims if claim["cited_km"])
    assert (claim.slots["cited_km"][0].span.printed, reading.unread) == ("19.000km", ())
