"""The areas for which rainfall monitors stand, and the signals that protect those areas."""

from collections.abc import Iterator

from nlagraph.read.extract.instructions.outline import Instruction
from nlagraph.read.extract.sentences import Sentence, with_slots
from nlagraph.read.extract.signals import signals_in_list
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.places import Places


def rainfall_claims(instruction: Instruction, sentence: Sentence, places: Places) -> Iterator[Claim]:
    """The ends of each area are added to the places."""
    if not _is_of_rainfall(instruction, sentence) or sentence.has("@in_another_nla"):
        return
    found = sentence.scan(sentence.wordings.frames["rainfall"])
    provided = next((claim for claim in found if claim.kind == "monitors"), None)
    monitors = [_known_start(name, places) for name in provided.all("places")] if provided else []
    if provided:
        yield with_slots(provided, places=monitors)
    protected = [claim for claim in found if claim.kind == "protected-area"]
    for area in protected:
        signals = signals_in_list(sentence.wordings, area.slots["listed"][0].span)
        yield with_slots(_with_ends(area, places), listed=None, signals=signals)
    rest = sentence.within(provided.span.end, sentence.span.end) if provided else sentence
    areas = [] if protected else _areas(rest)
    for index, area in enumerate(areas):
        states = (words.find("{rainfall_state}") for words in (instruction.heading, sentence) if not provided)
        state = next(filter(None, states), None)
        named = sentence.within(area.span.end, sentence.span.end).find("@for_monitor")
        named = named or sentence.find("@named_monitor")
        monitor = named.one("monitor") if named and named["monitor"] in places else None
        yield with_slots(
            _with_ends(area, places),
            opening=None,
            purpose=state.one("rainfall_state") if state else None,
            monitor=monitors[index] if len(monitors) == len(areas) else monitor,
        )


def _is_of_rainfall(instruction: Instruction, sentence: Sentence) -> bool:
    heading = instruction.heading
    headings = (one.heading for one in instruction.lineage)
    return (
        not heading.span
        or heading.has("@protecting_signals")
        or any(words.has("@rainfall") for words in (sentence, *headings))
    )


def _areas(sentence: Sentence) -> list[Claim]:
    """After "between A to B", more areas may follow without the word."""
    areas: list[Claim] = []
    for area in sentence.find_all("@area", "rainfall-area") if sentence.has("@area_opening") else ():
        if area["opening"] or (areas and not area.span.text.span(areas[-1].span.end, area.span.start)):
            areas.append(area)
    return areas


def _known_start(name: Mention, places: Places) -> Mention:
    words = name.text.split()
    return name._replace(value=" ".join(words[: places.leading(words) or None]))


def _with_ends(area: Claim, places: Places) -> Claim:
    """Words may run on before the first name or after the second."""
    words, end = area["start"].split(), _known_start(area.slots["end"][0], places)
    start = area.slots["start"][0]._replace(value=" ".join(words[-places.trailing(words) :]))
    places.add([start.text, end.text])
    return with_slots(area, start=start, end=end)
