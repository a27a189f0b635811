"""Finds the names and numbers that were replaced, so that each is one change however often it is printed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import product

from nlagraph.compare.things import Side, Thing
from nlagraph.graph.evidence import Evidence, evidence_for
from nlagraph.graph.view import Term
from nlagraph.vocabulary import NLA, RDF, fold, slug

# Other things, such as a yard limit, take their names from these.
_NAME_GIVERS = {NLA.Location, NLA.Station, NLA.LevelCrossing, NLA.Route}
NUMBERS = (NLA.detectorNumber, NLA.pointsNumber)
# The share of its uses that a new name must have taken over from the old one.
_MOST_USES = 0.6


@dataclass(frozen=True)
class Rename:
    old_node: Term
    new_node: Term
    old: str
    new: str
    # Pairs of an old and a new spelling, such as a signal's name without its suffix.
    spellings: tuple[tuple[str, str], ...]

    @property
    def is_only_punctuation(self) -> bool:
        return fold(self.old) == fold(self.new)


class Respeller:
    """Writes an old name and its replacement alike, in an IRI or in words."""

    def __init__(self, renames: Iterable[Rename]) -> None:
        pairs = [pair for rename in renames for pair in rename.spellings if all(map(slug, pair))]
        # A new name stands for itself, since it may contain the old one.
        self._names = {fold(name): slug(new) for old, new in pairs for name in (new, old)}
        names = sorted({name for pair in pairs for name in pair}, key=lambda name: (-len(name), name))
        patterns = "|".join(r"[\W_]{0,3}".join(re.findall(r"[^\W\d_]+|\d+", name)) for name in names)
        self._pattern = re.compile(rf"(?i)(?<![^\W_])(?<!\d\.)(?:{patterns})(?![^\W_]|\.\d)")

    def __call__(self, text: str) -> str:
        if not self._names:
            return text
        return self._pattern.sub(lambda match: self._names.get(fold(match[0]), match[0]), text)


def renamed_entries(old: Side, new: Side, pairs: Mapping[Thing, Thing]) -> Iterator[Rename]:
    """Places, crossings, detectors and points that stand where they did, under another name or number."""
    for before, after in pairs.items():
        a, b = old.view.label(before.node), new.view.label(after.node)
        numbers = [(old.view.text(before.node, term), new.view.text(after.node, term)) for term in NUMBERS]
        was, now = next(((was, now) for was, now in numbers if was and now), ("", ""))
        if slug(was) != slug(now):
            # A short number alone could be anything, so it is known by the word before it.
            noun = "" if len(was) > 2 else "".join(a.partition(was)[0].split()[-1:])
            spellings = [(f"{noun} {was}", f"{noun} {now}")]
        elif before.kind in _NAME_GIVERS and slug(a) != slug(b) and not re.search(r"\d\.\d", a + b):
            spellings = [(a, b)]
        else:
            continue
        # Where numbers have been passed along, a name does not mean the same thing in both editions.
        is_reused = _enters(old, before.kind, b) or _enters(new, before.kind, a)
        yield Rename(before.node, after.node, a, b, () if is_reused else tuple(spellings))


def renamed_values(old: Side, new: Side) -> Iterator[Rename]:
    """Signals and lines, which have no entries: a name that is gone, whose uses a new name has taken over."""
    for kind in (NLA.Signal, NLA.Line, NLA.Siding):
        before, after = (
            {slug(side.respelt(side.view.label(node))): node for node in side.view.subjects(RDF.type, kind)}
            for side in (old, new)
        )
        gone = _uses(old, [before[name] for name in before.keys() - after.keys()])
        come = _uses(new, [after[name] for name in after.keys() - before.keys()])
        scores = {}
        for a, b in product(gone, come):
            if (share := len(gone[a] & come[b]) / len(gone[a] | come[b])) >= _MOST_USES:
                names = old.view.label(a), new.view.label(b)
                scores[a, b] = share, names[0][-1] == names[1][-1], SequenceMatcher(None, *names).ratio()
        while scores:
            a, b = max(scores, key=lambda pair: (scores[pair], str(pair)))
            best = scores.pop((a, b))
            rivals = [scores.pop(pair) for pair in list(scores) if pair[0] == a or pair[1] == b]
            if best not in rivals:
                names = old.view.label(a), new.view.label(b)
                # A half pilot staff is inscribed with its signal's name, less the suffix.
                stems = re.sub(r"(?<=\d)[A-Z]+$", "", names[0]), re.sub(r"(?<=\d)[A-Z]+$", "", names[1])
                yield Rename(a, b, *names, (names, stems))


def places_of(side: Side, node: Term) -> tuple[Evidence, ...]:
    """Where a renamed thing is entered or named."""
    label = side.view.label(node)
    users = (thing for thing in side.things if any(label in each.values() for each in thing.aspects.values()))
    return tuple(evidence_for(side.view, node) or dict.fromkeys(e for thing in users for e in thing.evidence))


def _enters(side: Side, kind: Term, name: str) -> bool:
    things = (thing for thing in side.things if thing.kind == kind and thing.is_entered)
    return any(slug(side.view.label(thing.node)) == slug(name) for thing in things)


def _uses(side: Side, nodes: list[Term]) -> dict[Term, set[tuple[object, ...]]]:
    """A name that is printed once, with no km, may as well be another thing, so it is left out."""
    by_name = {side.view.label(node): node for node in nodes}
    uses: dict[Term, set[tuple[object, ...]]] = defaultdict(set)
    for thing in side.things:
        for aspect, values in thing.aspects.items():
            for name in by_name.keys() & values.values():
                user = slug(side.respelt(thing.label.replace(name, "")))
                uses[by_name[name]].add((user, thing.km if name in thing.label else None, aspect))
    return {
        node: each
        for node, each in uses.items()
        if side.view.objects(node, NLA.hasPosition) or len(places_of(side, node)) > 1
    }
