"""Supplies the modal that a terse sentence or a second passive leaves out."""

from dataclasses import replace

from nlagraph.read.extract.duties.subjects import subject_in
from nlagraph.read.extract.duties.verbs import (
    MUST,
    MUST_NOT,
    PASSIVE,
    Clause,
    conditions_in,
    participle_after_be,
)
from nlagraph.read.extract.duties.words import Word, Words

_LONGEST_TERSE_SUBJECT = 3


def with_its_modal(words: Words) -> Words:
    """A terse sentence leaves out "is", as in "Driver to stop" and "Gates not to be left open"."""
    if words[-1].text != "." or words.where("modal"):
        return words
    at = next((at for at, word in enumerate(words) if word.text == "to"), 0)
    commas = words.part(0, at).where(",") if words.at(0).is_a("condition_opening") else []
    start, is_denied = commas[-1] + 1 if commas else 0, words.at(at - 1).is_a("denying")
    subject = words.part(start, at - is_denied)
    is_of_things = (
        len(subject) <= _LONGEST_TERSE_SUBJECT
        and not subject.where("grammar", "verb")
        and not any(word.text.endswith("s") for word in subject[:-1])
        # "Wagons to be repaired go to the shed" has a verb of its own.
        and (is_denied or words.at(at + 3).is_a("participle") or not words.at(at + 3).is_a("verb"))
        and words.part(at).where("auxiliary") == [1]
    )
    is_terse = (is_of_things and participle_after_be(words, at + 1)) or (
        len(subject) == 1 and subject[0].role and words.at(at + 1).is_a("verb")
    )
    if not (subject and is_terse):
        return words
    modal = Word(MUST_NOT if is_denied else MUST, words[at].span, frozenset({"modal", "is_to", "grammar"}))
    return Words([*words[:start], *subject, modal, *words[at + 1 :]])


def by_each_passive(clause: Clause) -> list[Clause]:
    """As in "The points must be locked and the key returned"."""
    if clause.form != PASSIVE:
        return [clause]
    words = clause.predicate
    joint = 1 + words.at(1).is_a(",")
    if words.at(1).text == "by" and (roles := words.where("role")):
        joint = roles[0] + 1
    verb = next((at for at in words.where("participle") if at > joint + 2), 0)
    subject = words.part(joint + 1, verb)
    is_a_subject = subject.at(0).is_a("determiner") and all(
        word.role or not word.is_a("grammar") for word in subject[1:]
    )
    if words.at(joint).text != "and" or not (is_a_subject and words[verb].kind):
        return [clause]
    later = replace(clause, roles=subject_in(subject)[0], subject=subject, predicate=words.part(verb))
    conditions = clause.conditions + conditions_in(later.predicate)
    return [replace(clause, predicate=words.part(0, joint), conditions=conditions), later]
