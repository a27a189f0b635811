"""Works out the changes between two editions, and what cannot be compared."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from nlagraph.audit.finding import Finding
from nlagraph.compare.aspects import aspect_name
from nlagraph.compare.duties import Effect, effects
from nlagraph.compare.pairing import pair
from nlagraph.compare.renaming import NUMBERS, Rename, Respeller, places_of, renamed_entries, renamed_values
from nlagraph.compare.result import TOPICS, Change, Difference, NotCompared
from nlagraph.compare.things import Side, Thing
from nlagraph.compare.topics import topic_of
from nlagraph.compare.visibility import Visibility
from nlagraph.compare.wording import changes_of_duties, changes_of_words
from nlagraph.compare.words import Edit, Rewording, stems, tokens
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence
from nlagraph.prose import count, natural
from nlagraph.vocabulary import NLA

_OF_THE_FOOTER = {"published month", "version"}
_NAMED_BY_PLACE = {NLA.Heading, NLA.UnreadText}
_KINDS_IN_ORDER = ("removed", "changed", "added", "renamed", "reworded")


def differences(
    old: Edition, new: Edition, only_old: Sequence[Finding] = (), only_new: Sequence[Finding] = ()
) -> list[Difference]:
    """The gravest first. The findings that only one edition has show more of its damage."""
    return sorted(dict.fromkeys(_Comparer(Side(old), Side(new), only_old, only_new)), key=_order)


class _Comparer:
    def __init__(
        self, old: Side, new: Side, only_old: Sequence[Finding], only_new: Sequence[Finding]
    ) -> None:
        self._old, self._new = old, new
        self._findings = only_old, only_new
        self._renames: list[Rename] = []
        self._pair()
        # A place's name is part of the names of other things, which pair only once it is respelt.
        self._allow_for(renamed_entries(old, new, self._pairs))
        self._allow_for(renamed_entries(old, new, self._pairs))
        self._allow_for(renamed_values(old, new))
        spellings = (name for rename in self._renames for pair in rename.spellings for name in pair)
        self._renamed_words = stems(" ".join(spellings))
        self._new_keys = {before.key: after.key for before, after in self._pairs.items()}
        self._all_words = [" ".join(tokens(_instructions(side))) for side in (old, new)]
        self._things_an_entry = Counter(thing.evidence for thing in old.things if thing.kind != NLA.Heading)

    def __iter__(self) -> Iterator[Difference]:
        # A location and its station have one name.
        locations_last = sorted(self._renames, key=lambda r: self._old.view.is_a(r.old_node, NLA.Location))
        by_name = {(rename.old, rename.new): rename for rename in locations_last}
        yield from (self._of_rename(each) for each in by_name.values() if not each.is_only_punctuation)
        for before, after in self._pairs.items():
            yield from (replace(each, subject_iri=after.node.value) for each in self._between(before, after))
        paired = {*self._pairs, *self._pairs.values()}
        for side in (self._old, self._new):
            # A heading comes and goes with its location.
            for thing in side.things:
                if thing not in paired and thing.is_entered and thing.kind != NLA.Heading:
                    yield replace(self._only_in(thing, side), subject_iri=thing.node.value)

    def _pair(self) -> None:
        self._in_old = Visibility("old", self._old, self._new, self._findings[0])
        self._in_new = Visibility("new", self._new, self._old, self._findings[1])
        old, new = self._old.things, self._new.things
        self._pairs = pair(old, new, {*filter(self._in_new.lost, old), *filter(self._in_old.lost, new)})

    def _allow_for(self, renames: Iterable[Rename]) -> None:
        known = {rename.old_node for rename in self._renames}
        if found := [rename for rename in renames if rename.old_node not in known]:
            self._renames += found
            for side in (self._old, self._new):
                side.respell(Respeller(self._renames))
            self._pair()

    def _of_rename(self, rename: Rename) -> Change:
        things = [(old, new) for old, new in self._pairs.items() if old.node == rename.old_node]
        view = self._new.view
        is_left = any(view.label(node) == rename.old for node in view.subjects(NLA.citedOnlyIn))
        return Change(
            "renamed",
            self._new.label(rename.new_node),
            rename.old,
            rename.new,
            places_of(self._old, rename.old_node),
            places_of(self._new, rename.new_node),
            self._damage(*things[0]) if things else None,
            subject_iri=getattr(rename.new_node, "value", None),
            topic="name",
            effects=("the new edition still cites the old name",) if is_left else (),
        )

    def _only_in(self, thing: Thing, side: Side) -> Difference:
        is_old = side is self._old
        own, other = (self._in_old, self._in_new) if is_old else (self._in_new, self._in_old)
        before, after = (thing.evidence, ()) if is_old else ((), thing.evidence)
        details = thing.describe(*(name for name in thing.aspects if name != "on route")) or thing.label
        if reason := other.lost(thing):
            return NotCompared(thing.label, details, reason, before, after)
        doubt = other.doubt_of_absence(thing) or own.damage_to(thing)
        if thing.kind == NLA.UnreadText:
            details = thing.wording or details
            doubt = "it fits no known kind of entry, so it may be debris" if own.is_damaged else None
        elif thing.is_instruction and thing.wording:
            details = thing.wording
            if other.is_damaged and " ".join(tokens(thing.wording)) in self._all_words[is_old]:
                doubt = doubt or "both editions have its words, so only its heading may be lost"
        topic = topic_of(side.view, thing.node)
        if is_old:
            return Change("removed", thing.label, details, None, before, after, doubt, topic=topic)
        return Change("added", thing.label, None, details, before, after, doubt, topic=topic)

    def _between(self, old: Thing, new: Thing) -> Iterator[Difference]:
        has_words = old.wording is not None and new.wording is not None
        names = list(dict.fromkeys([*old.aspects, *new.aspects]))
        duties = list(effects(self._old, self._new, old, new, self._renamed_words))
        # An instruction's words, or else its duties, show its other aspects better.
        if old.is_instruction and (has_words or duties):
            names = []
        is_listed = any(rename.old_node == old.node for rename in self._renames)
        numbers = {aspect_name(self._old.view, term) for term in NUMBERS if is_listed}
        facts = list(self._of_facts(old, new, [name for name in names if name not in numbers]))
        yield from facts
        labels = self._old.respelt(old.label), self._new.respelt(new.label)
        is_renamed = "".join(tokens(labels[0])) != "".join(tokens(labels[1]))
        is_explained = is_listed or (not old.is_instruction and _explain_name(facts, old, new))
        if is_renamed and not is_explained and old.kind not in _NAMED_BY_PLACE:
            was, now = self._old.view.label(old.node), self._new.view.label(new.node)
            yield self._of_rename(Rename(old.node, new.node, was, now, ()))
        # An entry's words matter only where they say more than was read from them, and of this thing alone.
        if not has_words:
            yield from changes_of_duties(new.label, duties, self._damage(old, new) or self._in_new.lost(old))
        elif old.is_instruction:
            yield from self._of_words(old, new, duties)
        elif old.kind != NLA.Heading and self._things_an_entry[old.evidence] == 1:
            if not facts and not is_renamed and not is_listed:
                yield from self._of_words(old, new, duties)
            elif all(isinstance(each, Change) and each.certain for each in facts):
                yield from self._of_words(old, new, duties, beside=f"{_shown(facts)} {old.label} {new.label}")

    def _of_facts(self, old: Thing, new: Thing, names: list[str]) -> Iterator[Difference]:
        by_doubt: dict[str | None, dict[str, tuple[list[str], list[str], list[str]]]] = defaultdict(dict)
        unseen = defaultdict(list)
        for name in names:
            after = new.aspects.get(name, {})
            before = self._in_new_terms(old.aspects.get(name, {}), after)
            if before.keys() == after.keys():
                continue
            gone = [before[key] for key in before if key not in after]
            come = [after[key] for key in after if key not in before]
            members = gone, come, [after[key] for key in after if key in before]
            if name in _OF_THE_FOOTER and not (before and after):
                by_doubt["conversion often leaves out the footers"][name] = members
            elif not after and not new.km and (reason := self._in_new.lost(old)):
                unseen[reason, old].append(name)
            elif not before and not old.km and (reason := self._in_old.lost(new)):
                unseen[reason, new].append(name)
            else:
                loss = self._in_new.doubt_of_loss(old) if not come else None
                gain = self._in_old.doubt_of_loss(new) if not gone else None
                by_doubt[self._damage(old, new) or loss or gain][name] = members
        for (reason, seen), lost in unseen.items():
            evidence = (old.evidence, ()) if seen is old else ((), new.evidence)
            yield NotCompared(seen.label, seen.describe(*lost) or "", reason, *evidence)
        for doubt, changed in by_doubt.items():
            was = [_members(name, gone, kept) for name, (gone, _, kept) in changed.items() if gone or kept]
            now = [_members(name, come, kept) for name, (_, come, kept) in changed.items() if come or kept]
            places = self._old.stating(old, list(changed)), self._new.stating(new, list(changed))
            topic = topic_of(self._new.view, new.node, changed)
            words = "; ".join(was) or None, "; ".join(now) or None
            yield Change("changed", new.label, *words, *places, doubt, topic=topic)

    def _in_new_terms(self, before: dict[str, str], after: dict[str, str]) -> dict[str, str]:
        """A value that has itself moved or been renamed is no change in the things that name it."""
        # Some IRIs hold the name of a route or location, and change with it.
        by_name = {shown: key for key, shown in after.items()}
        return {
            key if key in after else self._new_keys.get(key) or by_name.get(shown, key): shown
            for key, shown in before.items()
        }

    def _of_words(self, old: Thing, new: Thing, duties: list[Effect], beside: str = "") -> Iterator[Change]:
        """`beside` is what other changes of the thing already show."""
        rewording = Rewording(old.wording or "", new.wording or "", self._new.respelt)
        if beside:
            rewording.pass_over(beside)

        def doubt_of(edit: Edit) -> str | None:
            is_damaged = self._in_old.is_damaged or self._in_new.is_damaged
            return (
                rewording.misreading(edit)
                or self._damage(old, new)
                or (rewording.displacement(edit, *self._all_words) if is_damaged else None)
                or (None if edit.new else self._in_new.lost(old))
                or (None if edit.old else self._in_old.lost(new))
            )

        return changes_of_words((self._old, self._new), (old, new), rewording, duties, doubt_of)

    def _damage(self, old: Thing, new: Thing) -> str | None:
        return self._in_new.damage_to(new) or self._in_old.damage_to(old)


def _members(aspect: str, differing: list[str], kept: list[str]) -> str:
    """A long list shows only the members that changed: `sets at STOP: AB1 and 3 others`."""
    if len(kept) < 2:
        return f"{aspect}: {', '.join(sorted(differing + kept, key=natural))}"
    names, others = ", ".join(sorted(differing, key=natural)), count(len(kept), "other")
    return f"{aspect}: {names} and {others}" if differing else f"{aspect}: only the {others}"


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


def _order(difference: Difference) -> tuple[object, ...]:
    """Certain changes first, then by what they mean for safety, then in the order of the document."""
    place = next(iter(difference.new_evidence or difference.old_evidence), Evidence("")).order[1:]
    if isinstance(difference, NotCompared):
        return 2, difference.reason, place, difference.subject
    rank = TOPICS.index(difference.topic), _KINDS_IN_ORDER.index(difference.kind)
    return int(not difference.certain), rank, place, difference.subject
