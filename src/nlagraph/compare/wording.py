"""Turns the edits to a thing's words into changes, each with what it does to the duties that they lay."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from nlagraph.compare.duties import Effect
from nlagraph.compare.result import TOPICS, Change, Topic, Words
from nlagraph.compare.things import Side, Thing
from nlagraph.compare.topics import is_binding
from nlagraph.compare.words import Edit, Rewording, stems
from nlagraph.graph.evidence import Evidence
from nlagraph.vocabulary import SPEED_UNIT

Places = tuple[Evidence, ...]

_SPEED = re.compile(rf"\d\s*{SPEED_UNIT}")


def changes_of_words(
    sides: tuple[Side, Side],
    things: tuple[Thing, Thing],
    rewording: Rewording,
    effects: Sequence[Effect],
    doubt_of: Callable[[Edit], str | None],
) -> Iterator[Change]:
    """A line on which a duty changes is a change of its own, and the other edits are one rewording.

    An effect that no edit explains is left out: the same words were read in two ways.
    """
    edits = rewording.edits
    old_lines = sides[0].lines_of(things[0], [max(0, edit.old.start - (not edit.old)) for edit in edits])
    new_lines = sides[1].lines_of(things[1], [max(0, edit.new.start - (not edit.new)) for edit in edits])
    lines = dict(zip(edits, zip(old_lines, new_lines, strict=True), strict=True))
    caused: dict[Edit, list[Effect]] = defaultdict(list)
    for effect in effects:
        shared = {edit: len(stems(" ".join(rewording.differing(edit))) & effect.clues) for edit in edits}
        if suspects := [edit for edit in edits if shared[edit] and not rewording.misreading(edit)]:
            cause = min(suspects, key=lambda edit: (_distance(effect, *lines[edit]), -shared[edit]))
            for edit in {cause, *(each for each in suspects if shared[each] >= max(3, shared[cause]))}:
                caused[edit].append(effect)
    can_bind = things[1].is_instruction or bool(effects)
    binding = (
        e for e in edits if can_bind and is_binding(rewording.differing(e)) and not rewording.misreading(e)
    )
    # For each pair of lines on which something changes, those lines and the places of their duties.
    touched: dict[tuple[Places, Places], set[object]] = defaultdict(set)
    for edit in (*caused, *binding):
        duties = ((effect.old_evidence, effect.new_evidence) for effect in caused[edit])
        touched[lines[edit]].update(enumerate(lines[edit]), duties)
    groups: dict[tuple[str | None, int], list[Edit]] = defaultdict(list)
    # Changes are numbered from 1. Edits in a row are one change if they share a line or a duty.
    number, last = 0, set[object]()
    for edit in edits:
        if places := touched.get(lines[edit]):
            number, last = number + last.isdisjoint(places), places
        groups[doubt_of(edit), number if places else 0].append(edit)
    for (doubt, number), group in groups.items():
        words = tuple(rewording.marked(group))
        own = [effect for edit in group for effect in caused[edit]]
        is_speed = any(_SPEED.search(run.text) for run in words if run.kind != "same")
        topics: list[Topic] = [effect.topic for effect in own] or ["speed" if is_speed else "duty"]
        yield Change(
            "changed" if number else "reworded",
            things[1].label,
            _without("added", words),
            _without("removed", words),
            tuple(dict.fromkeys(place for edit in group for place in lines[edit][0])),
            tuple(dict.fromkeys(place for edit in group for place in lines[edit][1])),
            doubt,
            words,
            topic=min(topics, key=TOPICS.index) if number else "wording",
            effects=tuple(dict.fromkeys(effect.summary for effect in own)),
        )


def changes_of_duties(subject: str, effects: Sequence[Effect], doubt: str | None) -> Iterator[Change]:
    """For editions with no words to compare. A lead that governs several steps changes them all alike."""
    for each in {(effect.old, effect.new): effect for effect in reversed(effects)}.values():
        places = each.old_evidence, each.new_evidence
        yield Change(
            "changed", subject, each.old, each.new, *places, doubt, topic=each.topic, effects=(each.summary,)
        )


def _distance(effect: Effect, old: Places, new: Places) -> tuple[bool, int]:
    """What governs a duty stands on its lines or above them, so an edit below it is the last resort."""
    duty, edit = (effect.new_evidence, new) if effect.new_evidence else (effect.old_evidence, old)
    first, last = (duty[0].line or 0, duty[0].end_line or 0) if duty else (0, 0)
    line = (edit[0].line or 0) if edit else 0
    return line > last, max(first - line, line - last, 0)


def _without(kind: str, words: tuple[Words, ...]) -> str:
    return " ".join(run.text for run in words if run.kind != kind)
