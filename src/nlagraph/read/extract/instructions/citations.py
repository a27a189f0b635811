"""The signals, places, equipment, figures, rules, roles and NLAs that any sentence may cite."""

import re
from collections.abc import Iterator, Set
from dataclasses import replace

from nlagraph.read.extract.sentences import Sentence, merged, with_slots
from nlagraph.read.extract.signals import prefix_of, signals_in_prose, spoilt_in_prose
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span
from nlagraph.read.wordings import Frame, Phrase, Wordings
from nlagraph.vocabulary import slug

_NAME_WORD = re.compile(r"[^-\s]+")
_STEP_NUMBER = re.compile(r"(?<=\s)\d{1,2}[.)](?=\s\w)")
_HIDDEN_AS = {
    "detector": "named_detector",
    "crossing": "named_crossing",
    "frame": "named_frame_or_station",
    "station": "named_frame_or_station",
    "structure": "named_thing",
    "points": "named_thing",
    "siding": "named_thing",
    "unlisted": "named_thing",
}
_MOST_UNLISTED = 50
_COMMON_NAMES = ("unlisted_name", "apparatus")


def cited(sentence: Sentence, prefixes: Set[str]) -> Claim:
    """What the sentence cites that needs no more than a slot.

    Its lists of signals are hidden from now on, as are the figures that only look like a km or a speed limit.
    """
    wordings, span = sentence.wordings, sentence.span
    is_another_kind = wordings.pattern("@named_like_a_signal").match
    # The number of a step is not that of the signals or points with which the last step ends.
    numbers = map(span.at, span.find_all(_STEP_NUMBER))
    steps = {number.start: number for number in numbers if span.text.numbers_a_step(number.start)}
    sentence.hide(steps.values())
    named = [one for one in signals_in_prose(wordings, span, prefixes) if one.span.start not in steps]
    signals = [one for one in named if not is_another_kind(span.text.plain, one.span.end, span.end)]
    spoilt = spoilt_in_prose(wordings, span, {*prefixes, *(prefix_of(one.text) for one in named)}, named)
    sentence.signals = signals
    sentence.hide(_lists(wordings, span, [*signals, *spoilt]), "named_signals")
    others = dict(merged(sentence.find_all("@other_figure") if span.has_digit else ()))
    lengths = others.pop("length", ())
    sentence.hide(figure.span for figures in others.values() for figure in figures)
    # A length in km is no place, but the statements may need it.
    figures = sentence.within(span.start, span.end)
    figures.hide(length.span for length in lengths)
    found = figures.scan(wordings.frames["figure"]) if span.has_digit else []
    found += sentence.scan(wordings.frames["citation"])
    claim = Claim("sentence", sentence.part, span, merged(found))
    return with_slots(claim, signals=signals, spoilt=spoilt, roles=list(roles_in(sentence)))


def with_citations(wordings: Wordings, note: Claim, prefixes: Set[str]) -> Claim:
    sentence = Sentence(wordings, note.part, note.slots["wording"][0].span)
    return replace(note, slots={**cited(sentence, prefixes).slots, **note.slots})


def _lists(wordings: Wordings, span: Span, names: list[Mention]) -> list[Span]:
    """Each run of names, with the words such as "Down signals" that belong to it."""
    text, runs = span.text, list[Span]()
    for name in sorted((one.span for one in names), key=lambda name: name.start):
        if runs and wordings.pattern("@within_a_list").fullmatch(text.plain, runs[-1].end, name.start):
            runs[-1] = text.span(runs[-1].start, name.end)
        else:
            earliest = max(runs[-1].end if runs else span.start, name.start - 80)
            before = wordings.pattern("@before_a_list").search(text.plain, earliest, name.start)
            runs.append(text.span(before.start() if before else name.start, name.end))
    ends = [wordings.pattern("@after_a_list").match(text.plain, run.end, span.end) for run in runs]
    return [text.span(run.start, end.end() if end else run.end) for run, end in zip(runs, ends, strict=True)]


def roles_in(sentence: Sentence) -> Iterator[Mention]:
    """Each role, with its network's owner where the text gives one."""
    for found in sentence.find_all("[{owner}] {role}"):
        yield Mention("role", f"{found['owner']} {found['role']}".strip(), found.span)


def places_in(sentence: Sentence, places: Places) -> Iterator[Mention]:
    """The places that the document knows, where the text names them for themselves."""
    span, wordings = sentence.span, sentence.wordings
    for names in map(span.at, span.find_all(wordings.pattern("@capitalised"))):
        found = list(names.find_all(_NAME_WORD))
        words, index = [word[0] for word in found], 0
        while index < len(words):
            count = places.leading(words[index : index + 7])
            index += count or 1
            if count and not (
                index == len(words)
                and wordings.pattern("@of_something_else").match(span.text.plain, names.end)
            ):
                name = span.text.span(found[index - count].start(), found[index - 1].end())
                yield Mention("place", places.spelling(" ".join(words[index - count : index])), name)


def frame_for_unlisted(wordings: Wordings, entries: list[Claim]) -> list[Frame]:
    """Finds the things of no known class that have entries, by their names or as "the loader"."""
    named = (name for entry in entries for name in entry.all("unlisted") if name.type in _COMMON_NAMES)
    names = sorted({slug(name.text) for name in named} - {""})[:_MOST_UNLISTED]
    endings = {"~".join(name.split("-")[-count:]) for name in names for count in (1, 2)}
    choices = "|".join(
        [*(name.replace("-", "~") for name in names), *(f"the {one}" for one in sorted(endings))]
    )
    at = wordings.phrase("[@cited_at]")
    return (
        [Frame("unlisted", "unlisted", (Phrase(rf"(?:{choices})\b{at.regex}", at.slots),))] if names else []
    )


def things_in(sentence: Sentence, frames: list[Frame]) -> list[Claim]:
    """A claim for each piece of equipment that is named. Most kinds are hidden from now on."""
    things: list[Claim] = []
    for frame in frames:
        found = sentence.scan([frame])
        things += [
            replace(_with_own_km(sentence, thing), kind=f"cited-{thing.kind}")
            for thing in found
            if not _is_absent(sentence, thing.span)
        ]
        if frame.kind in _HIDDEN_AS:
            sentence.hide((thing.span for thing in found), _HIDDEN_AS[frame.kind])
    return things


def _with_own_km(sentence: Sentence, thing: Claim) -> Claim:
    if not thing.km or thing.span.plain.endswith(")"):
        return thing
    is_landmark = sentence.within(sentence.span.start, thing.span.start).has("@measured_from")
    return with_slots(thing, km=None) if is_landmark else thing


def _is_absent(sentence: Sentence, thing: Span) -> bool:
    before = sentence.within(sentence.span.start, thing.start)
    if sentence.within(thing.end, sentence.span.end).has("@after_an_absent_thing"):
        return not before.has("@key_of_a_thing")
    return before.has("@before_an_absent_thing") and not thing.plain[0].isdigit()
