"""Says what a change bears on, so that those which matter to safety come first."""

import tomllib
from collections.abc import Iterable
from pathlib import Path

from nlagraph.compare.aspects import aspect_name
from nlagraph.compare.result import TOPICS, Topic
from nlagraph.graph.view import Term, View
from nlagraph.vocabulary import NLA, RDF, RDFS

_LISTS = tomllib.loads(Path(__file__).with_name("topics.toml").read_text(encoding="utf-8"))
_TOPICS: dict[Term, Topic] = {NLA[name]: topic for topic in TOPICS for name in _LISTS.get(topic, ())}


def is_binding_word(word: str) -> bool:
    """Whether an instruction is likely to ask something else without it."""
    return word in _LISTS["binding_words"] or any(map(str.isdigit, word))


def topic_of(view: View, thing: Term, aspects: Iterable[str] = ()) -> Topic:
    """The gravest topic of the aspects that differ."""
    kinds = view.objects(thing, RDF.type)
    kinds += [parent for kind in kinds for parent in view.objects(kind, RDFS.subClassOf)]
    of_kinds = (_TOPICS[kind] for kind in kinds if kind in _TOPICS)
    usual: Topic = min(of_kinds, key=TOPICS.index, default="layout")
    by_name = {aspect_name(view, term): topic for term, topic in _TOPICS.items()}
    return min((by_name.get(name, usual) for name in aspects), key=TOPICS.index, default=usual)
