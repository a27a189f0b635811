"""Says what a change bears on, so that those which matter to safety come first."""

import tomllib
from collections.abc import Iterable, Set
from pathlib import Path

from nlagraph.compare.aspects import aspect_name
from nlagraph.compare.result import TOPICS, Topic
from nlagraph.compare.words import stems
from nlagraph.graph.view import Term, View
from nlagraph.vocabulary import NLA, RDF, RDFS

_SMALL_EDIT = 4
_LISTS = tomllib.loads(Path(__file__).with_name("topics.toml").read_text(encoding="utf-8"))
_TOPICS: dict[Term, Topic] = {NLA[name]: topic for topic in TOPICS for name in _LISTS.get(topic, ())}
MODAL_WORDS = frozenset([*_LISTS["modals"], *_LISTS["modal_phrases"]])
CONDITIONAL_WORDS = frozenset(_LISTS["conditional"])
_SYNONYMS = {stem: group[0] for group in _LISTS["synonyms"] for stem in stems(" ".join(group))}
_EMPTY_WORDS = stems(" ".join(_LISTS["empty"]))


def without_synonyms(words: Set[str]) -> set[str]:
    return {_SYNONYMS.get(word, word) for word in words - _EMPTY_WORDS}


def is_binding(differing: Set[str]) -> bool:
    """Whether an edit of these words is likely to make an instruction ask something else."""
    if len(differing) > 1 and differing <= set(_LISTS["obliging"]):
        return False
    binding = _LISTS["modals"] + (_LISTS["qualifiers"] if len(differing) <= _SMALL_EDIT else [])
    return not differing.isdisjoint(binding) or any(map(str.isdigit, "".join(differing)))


def topic_of(view: View, thing: Term, aspects: Iterable[str] = ()) -> Topic:
    """The gravest topic of the aspects that differ."""
    kinds = view.objects(thing, RDF.type)
    kinds += [parent for kind in kinds for parent in view.objects(kind, RDFS.subClassOf)]
    of_kinds = (_TOPICS[kind] for kind in kinds if kind in _TOPICS)
    usual: Topic = min(of_kinds, key=TOPICS.index, default="layout")
    by_name = {aspect_name(view, term): topic for term, topic in _TOPICS.items()}
    return min((by_name.get(name, usual) for name in aspects), key=TOPICS.index, default=usual)
