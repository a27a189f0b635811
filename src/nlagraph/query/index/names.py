"""Finds things by their names, as people type them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher, get_close_matches
from functools import cache, cached_property
from operator import attrgetter
from typing import NamedTuple

from pyoxigraph import NamedNode

from nlagraph.prose import natural
from nlagraph.query.index.kinds import kind_label, most_specific
from nlagraph.query.sparql.store import SparqlStore
from nlagraph.vocabulary import NLA, fold, text_of

_NAMED_THINGS = f"""
SELECT ?thing ?label (GROUP_CONCAT(STRAFTER(STR(?class), "#"); SEPARATOR=" ") AS ?classes)
WHERE {{
  ?thing rdfs:label ?label ; a ?class .
  FILTER (isIRI(?thing) && STRSTARTS(STR(?class), "{NLA.iri}"))
}}
GROUP BY ?thing ?label
"""
# These restate a thing, under its name.
_RESTATEMENTS = {"Heading", "LegendEntry", "DocumentReference", "Passage", "Position", "Damage"}
_SUGGESTIONS = 5


class Thing(NamedTuple):
    iri: NamedNode
    label: str
    # The local names of all its classes.
    classes: frozenset[str]

    @property
    def kind(self) -> str:
        """Its most specific class in words, such as `slip detector`."""
        return kind_label(most_specific(self.classes)[0])

    def is_any(self, classes: Sequence[str]) -> bool:
        return not classes or not self.classes.isdisjoint(classes)


class Names:
    """An index of every named thing in a store. Where `classes` is given, only things of those count."""

    def __init__(self, store: SparqlStore) -> None:
        found = [
            Thing(iri, text_of(row["label"]), _classes(text_of(row["classes"])))
            for row in store.run(_NAMED_THINGS).rows
            if isinstance(iri := row["thing"], NamedNode)
        ]
        self._by_iri = {
            thing.iri.value: thing for thing in sorted(found, key=attrgetter("label"), reverse=True)
        }
        self._things = [thing for thing in found if thing.classes.isdisjoint(_RESTATEMENTS)]
        self._by_key: dict[str, list[Thing]] = defaultdict(list)
        for thing in self._things:
            self._by_key[fold(thing.label)].append(thing)

    def get(self, iri: str) -> Thing | None:
        return self._by_iri.get(iri)

    def all(self, classes: Sequence[str] = ()) -> list[Thing]:
        return _in_order(self._things, classes)

    def find(self, name: str, classes: Sequence[str] = ()) -> list[Thing]:
        """The things with this IRI or name. The name may have its kind added or left out."""
        if thing := self.get(name.strip().strip("<>")):
            return [thing] if thing.is_any(classes) else []
        keys = [key for key in (fold(name), fold(re.sub(r"(?i)\sto\s", " ", name))) if key]
        found = self._under(keys[:1], classes) or self._under(keys[1:], classes)
        found = found or [thing for key in keys for thing in _in_order(self._by_alias.get(key, ()), classes)]
        return list({thing.iri: thing for thing in found}.values())

    def search(self, text: str, classes: Sequence[str] = (), limit: int = 50) -> list[Thing]:
        """Exact matches, then names that hold every word; failing those, names that are spelt nearly so."""
        words = [word for word in map(fold, text.split()) if word]
        keys = [key for key in self._by_key if words and all(word in key for word in words)]
        keys.sort(key=lambda key: (not key.startswith("".join(words)), min(map(_order, self._by_key[key]))))
        found = self.find(text, classes) + self._under(keys, classes)
        if not found:
            candidates = {fold(thing.label) for thing in self.all(classes)}
            found = self._under(_nearest(fold(text)[:80], candidates), classes)
        return list(dict.fromkeys(found))[:limit]

    def suggestions(self, name: str, classes: Sequence[str] = ()) -> list[str]:
        return list(dict.fromkeys(thing.label for thing in self.search(name, classes)))[:_SUGGESTIONS]

    def _under(self, keys: Iterable[str], classes: Sequence[str]) -> list[Thing]:
        return [thing for key in keys for thing in _in_order(self._by_key.get(key, ()), classes)]

    @cached_property
    def _by_alias(self) -> dict[str, list[Thing]]:
        index = defaultdict(list)
        for thing in self._things:
            for alias in _aliases(thing):
                index[alias].append(thing)
        return index


def _order(thing: Thing) -> tuple[tuple[list[str], str], str]:
    return natural(thing.label), thing.iri.value


def _in_order(things: Iterable[Thing], classes: Sequence[str]) -> list[Thing]:
    return sorted((thing for thing in things if thing.is_any(classes)), key=_order)


@cache
def _classes(names: str) -> frozenset[str]:
    return frozenset(names.split())


def _nearest(key: str, candidates: set[str]) -> list[str]:
    """Having the same characters counts too, since digits are often transposed."""

    def unlikeness(other: str) -> tuple[float, str]:
        matcher = SequenceMatcher(None, other, key)
        return -matcher.ratio() - matcher.quick_ratio(), other

    return sorted(get_close_matches(key, candidates, 100, 0.7), key=unlikeness)[:_SUGGESTIONS]


def _aliases(thing: Thing) -> set[str]:
    """Such as `Ash station`, `detector 3`, `points 12` for Ash points 12, or a section reversed."""
    label, kind = thing.label, fold(thing.kind)
    head, _, last_word = label.rpartition(" ")
    spellings = {
        label,
        re.sub(r"\(.*?\)", "", label),
        *re.findall(r"\((.*?)\)$", label),
        re.sub(r" [A-Z]{3,}\b", "", label),
        last_word if head.lower().endswith(f" {thing.kind.lower()}") else label,
        " ".join(reversed(label.split("–"))),
    }
    bare = {key.removeprefix(kind).removesuffix(kind) or key for key in map(fold, spellings)}
    return {
        alias for key in bare for each in _kind_words(thing.classes) for alias in (key + each, each + key)
    }


@cache
def _kind_words(classes: frozenset[str]) -> set[str]:
    labels = map(kind_label, classes)
    return {"", *(fold(words) for each in labels for words in (each, each.split()[-1]))}
