"""Works out the changes between two editions, and what cannot be compared."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from nlagraph.compare.pairing import pair
from nlagraph.compare.result import Change, NotCompared, Words
from nlagraph.compare.sight import Sight
from nlagraph.compare.things import Side, Thing
from nlagraph.compare.words import Edit, Rewording, tokens
from nlagraph.vocabulary import NLA

Difference = Change | NotCompared

# Where an instruction's words can be compared, they show all its other aspects better.
_BESIDE_THE_WORDS = {"speed", "speed reduction"}
_OF_THE_FOOTER = {"published month", "version"}
_NAMED_BY_PLACE = {NLA.Heading, NLA.UnreadText}


class Differences:
    def __init__(self, old: Side, new: Side, old_sight: Sight, new_sight: Sight) -> None:
        self._old, self._new = old, new
        self._old_sight, self._new_sight = old_sight, new_sight
        lost = {*filter(new_sight.lost, old.things), *filter(old_sight.lost, new.things)}
        self._pairs = pair(old.things, new.things, lost)
        self._renamed = {before.key: after.key for before, after in self._pairs.items()}
        self._all_words = [" ".join(tokens(_instructions(side))) for side in (old, new)]
        self._things_an_entry = Counter(thing.evidence for thing in old.things if thing.kind != NLA.Heading)

    def __iter__(self) -> Iterator[Difference]:
        for before, after in self._pairs.items():
            yield from (_about(after, each) for each in self._between(before, after))
        paired = {*self._pairs, *self._pairs.values()}
        for side in (self._old, self._new):
            # A heading comes and goes with its location.
            alone = (t for t in side.things if t not in paired and t.is_entered and t.kind != NLA.Heading)
            yield from (_about(thing, self._only_in(thing, is_old=side is self._old)) for thing in alone)

    def _only_in(self, thing: Thing, *, is_old: bool) -> Difference:
        own, other = (self._old_sight, self._new_sight) if is_old else (self._new_sight, self._old_sight)
        before, after = (thing.evidence, ()) if is_old else ((), thing.evidence)
        details = thing.describe(*(name for name in thing.aspects if name != "on route")) or thing.label
        if reason := other.lost(thing):
            return NotCompared(thing.label, details, reason, before, after)
        doubt = other.doubt_of_absence(thing) or own.damage_to(thing)
        if thing.kind == NLA.UnreadText:
            details, doubt = thing.wording or details, "it fits no known kind of entry, so it may be debris"
        elif thing.is_instruction and thing.wording:
            details = thing.wording
            if " ".join(tokens(thing.wording)) in self._all_words[is_old]:
                doubt = doubt or "both editions have its words, so only its heading may be lost"
        if is_old:
            return Change("removed", thing.label, details, None, before, after, doubt)
        return Change("added", thing.label, None, details, before, after, doubt)

    def _between(self, old: Thing, new: Thing) -> Iterator[Difference]:
        has_words = old.wording is not None and new.wording is not None
        names = list(dict.fromkeys([*old.aspects, *new.aspects]))
        if old.is_instruction and has_words:
            names = [name for name in names if name in _BESIDE_THE_WORDS]
        facts = list(self._of_facts(old, new, names))
        yield from facts
        is_renamed = "".join(tokens(old.label)) != "".join(tokens(new.label))
        if (
            is_renamed
            and old.kind not in _NAMED_BY_PLACE
            and (old.is_instruction or not _explain_name(facts, old, new))
        ):
            sides = f"name: {old.label}", f"name: {new.label}"
            yield Change("changed", new.label, *sides, old.evidence, new.evidence, self._damage(old, new))
        # An entry's words matter only where they say more than was read from them, and of this thing alone.
        if has_words and old.is_instruction:
            yield from self._of_words(old, new)
        elif has_words and old.kind != NLA.Heading and self._things_an_entry[old.evidence] == 1:
            if not facts and not is_renamed:
                yield from self._of_words(old, new)
            elif all(isinstance(each, Change) and each.certain for each in facts):
                yield from self._of_words(old, new, beside=f"{_shown(facts)} {old.label} {new.label}")

    def _of_facts(self, old: Thing, new: Thing, names: list[str]) -> Iterator[Difference]:
        by_doubt: dict[str | None, list[str]] = defaultdict(list)
        unseen = defaultdict(list)
        for name in names:
            after = set(new.aspects.get(name, ()))
            before = self._in_new_terms(old.aspects.get(name, {}), new.aspects.get(name, {}))
            if before == after:
                continue
            if name in _OF_THE_FOOTER and not (before and after):
                by_doubt["conversion often leaves out the footers"].append(name)
            elif not after and not new.km and (reason := self._new_sight.lost(old)):
                unseen[reason, old].append(name)
            elif not before and not old.km and (reason := self._old_sight.lost(new)):
                unseen[reason, new].append(name)
            else:
                by_doubt[self._doubt(old, new, before, after)].append(name)
        for (reason, seen), lost in unseen.items():
            evidence = (old.evidence, ()) if seen is old else ((), new.evidence)
            yield NotCompared(seen.label, seen.describe(*lost) or "", reason, *evidence)
        for doubt, changed in by_doubt.items():
            places = self._old.stating(old, changed), self._new.stating(new, changed)
            yield Change("changed", new.label, old.describe(*changed), new.describe(*changed), *places, doubt)

    def _in_new_terms(self, before: dict[str, str], after: dict[str, str]) -> set[str]:
        """A value that has itself moved or been renamed is no change in the things that name it."""
        # Some IRIs hold the name of a route or location, and change with it.
        by_name = {shown: key for key, shown in after.items()}
        return {
            key if key in after else self._renamed.get(key) or by_name.get(shown, key)
            for key, shown in before.items()
        }

    def _of_words(self, old: Thing, new: Thing, beside: str | None = None) -> Iterator[Change]:
        """`beside` is what other changes of the thing already show."""
        rewording = Rewording(old.wording or "", new.wording or "")
        by_doubt: dict[str | None, list[Edit]] = defaultdict(list)
        for edit in rewording.edits if beside is None else rewording.edits_beyond(beside):
            doubt = rewording.doubt(edit, *self._all_words) or self._damage(old, new)
            if not edit.new:
                doubt = doubt or self._new_sight.lost(old)
            elif not edit.old:
                doubt = doubt or self._old_sight.lost(new)
            by_doubt[doubt].append(edit)
        for doubt, edits in by_doubt.items():
            words = tuple(rewording.marked(edits))
            sides = _without("added", words), _without("removed", words)
            yield Change("reworded", new.label, *sides, old.evidence, new.evidence, doubt, words)

    def _doubt(self, old: Thing, new: Thing, before: set[str], after: set[str]) -> str | None:
        if after < before:
            return self._damage(old, new) or self._new_sight.doubt_of_loss(old)
        return self._damage(old, new) or (self._old_sight.doubt_of_loss(new) if before < after else None)

    def _damage(self, old: Thing, new: Thing) -> str | None:
        return self._new_sight.damage_to(new) or self._old_sight.damage_to(old)


def _about(thing: Thing, difference: Difference) -> Difference:
    return replace(difference, subject_iri=thing.node.value)


def _explain_name(facts: list[Difference], old: Thing, new: Thing) -> bool:
    """Whether the names differ by words that the changed facts show, such as a km."""
    differing = set(tokens(old.label)) ^ set(tokens(new.label))
    return not differing.isdisjoint(tokens(_shown(facts)))


def _shown(facts: list[Difference]) -> str:
    sides = (side for f in facts for side in ((f.old, f.new) if isinstance(f, Change) else (f.details,)))
    return " ".join(filter(None, sides))


def _instructions(side: Side) -> str:
    things = (thing for thing in side.things if thing.is_instruction or thing.kind == NLA.Worksite)
    in_order = sorted(things, key=lambda thing: [place.order for place in thing.evidence])
    return " ".join(f"{side.view.label(thing.node)} {thing.wording or ''}" for thing in in_order)


def _without(kind: str, words: tuple[Words, ...]) -> str:
    return " ".join(run.text for run in words if run.kind != kind)
