"""Pairs each thing of one edition with itself in the other, even where it has moved or lost its number."""

import re
from collections.abc import Sequence
from decimal import Decimal
from difflib import SequenceMatcher

from nlagraph.compare.things import Thing
from nlagraph.compare.words import tokens
from nlagraph.vocabulary import NLA

# Further than this, two things of a kind are taken for a removal and an addition.
_FURTHEST_MOVE_KM = Decimal(1)
_KM = re.compile(r"\d+\.\d{3}")


def pair(old: Sequence[Thing], new: Sequence[Thing], lost: set[Thing]) -> dict[Thing, Thing]:
    """A thing that is only cited, or may be on a lost page, is paired only by its IRI."""
    by_key = {thing.key: thing for thing in new if thing.is_entered}
    entered = [thing for thing in old if thing.is_entered]
    same = {thing: by_key[thing.key] for thing in entered if thing.key in by_key}
    # Where numbers are passed along, as when a detector is put in, a thing's km tells more than its IRI.
    settled = {after for before, after in same.items() if before.km == after.km}
    open_spots = {(thing.kind, thing.km) for thing in by_key.values() if thing.km and thing not in settled}
    pairs = {
        a: by_key.pop(a.key)
        for a, b in same.items()
        if a.key in by_key and (b in settled or (a.kind, a.km) not in open_spots)
    }
    left = [thing for thing in entered if thing not in pairs and thing not in lost]
    right = [thing for thing in by_key.values() if thing not in lost]
    scored = [(score, a, b) for a in left for b in right if a.kind == b.kind and (score := _likeness(a, b))]
    taken = set()
    for _, a, b in sorted(scored, key=lambda each: (-each[0], _order(each[1]), _order(each[2]))):
        if a not in pairs and b not in taken:
            pairs[a] = b
            taken.add(b)
    cited = {thing.key: thing for thing in new if not thing.is_entered}
    return pairs | {thing: cited[thing.key] for thing in old if not thing.is_entered and thing.key in cited}


def _likeness(old: Thing, new: Thing) -> float:
    """Above 0 if they can be one thing; the higher, the likelier."""
    shared = _share(old, new)
    if old.kind == NLA.Route:
        return 1
    if old.is_instruction and old.wording and new.wording:
        ratio = SequenceMatcher(None, tokens(old.wording), tokens(new.wording), autojunk=False).ratio()
        return ratio if ratio >= 0.8 and shared >= 0.5 else 0
    if old.km is None or new.km is None:
        is_alike = (shared >= 0.5 and bool(old.aspects)) or _shares_a_citation(old, new)
        return shared if is_alike and old.heading == new.heading else 0
    distance = abs(old.km - new.km)
    if distance == 0:
        return 2 + shared
    if _KM.sub("", old.label).casefold() != _KM.sub("", new.label).casefold():
        return 0
    is_near = distance <= _FURTHEST_MOVE_KM or (old.heading == new.heading and shared == 1)
    return shared + 1 / (1 + float(distance)) if is_near else 0


def _share(old: Thing, new: Thing) -> float:
    """The share of their statements, km and route aside, that they have in common."""
    names = {*old.aspects, *new.aspects} - {"km", "on route"}
    a, b = ({(name, value) for name in names for value in each.aspects.get(name, ())} for each in (old, new))
    return len(a & b) / len(a | b) if a | b else 1


def _shares_a_citation(old: Thing, new: Thing) -> bool:
    """A related document keeps its number or its title."""
    names = ("cited number", "cited title")
    return any(name in old.aspects and old.aspects[name] == new.aspects.get(name) for name in names)


def _order(thing: Thing) -> tuple[object, ...]:
    return [place.order[1:] for place in thing.evidence], thing.key
