"""Finds whom "he", "she" or "they" stands for: the subject just before, if nothing else could be meant."""

from nlagraph.read.extract.duties.model import MUST_NOT, PASSIVE, Clause
from nlagraph.read.extract.duties.subjects import phrase_start, roles_from
from nlagraph.read.extract.duties.words import Word, Words, roles_named


def resolve_pronoun(clause: Clause, preface: Words, earlier: Clause | None) -> None:
    """The words before the pronoun may have a subject of their own, as "If the Driver is late" does."""
    first = min(preface.where("role"), default=0)
    opening = preface.part(0, phrase_start(preface, first))
    if preface.at(first).role and all(word.is_a("condition_opening") for word in opening):
        roles, end = roles_from(preface, first)
        subject, said = preface.part(len(opening), end), preface.part(end)
    elif (
        len(preface.where("role")) == 1 and preface.where("auxiliary") and clause.subject.last.text != "they"
    ):
        # As in "If a train is stopped by the Signaller, he must".
        roles, subject, said = [preface[first]], preface.part(first, first + 1), Words()
    elif earlier and earlier.roles and earlier.form != PASSIVE and not _brings_in_others(earlier.predicate):
        roles, subject, said = earlier.roles, earlier.subject, Words(earlier.predicate + preface)
    else:
        return
    # A role that the clause itself names is not its subject.
    candidates = roles_named(roles + _rivals(said)) - roles_named(clause.predicate)
    if candidates == roles_named(roles) and not _may_be_things(said, clause):
        clause.roles, clause.subject = roles, subject


def _brings_in_others(predicate: Words) -> bool:
    """Whether a sentence names someone, or a train with its crew, whom the next one may speak of."""
    return bool(predicate.where("role", "vehicle")) or predicate.at(0).is_a("addresses_directly")


def _rivals(said: Words) -> list[Word]:
    """One who gives something, or who cannot be reached, is not the one who acts next."""
    roles = [] if said.at(0).text == MUST_NOT else said.where("role")
    return [said[at] for at in roles if said.at(phrase_start(said, at) - 1).text not in ("from", "by")]


def _may_be_things(said: Words, clause: Clause) -> bool:
    """Trains may wait and points may be locked, but they send no messages."""
    is_a_message = clause.predicate.at(0).kind == "message" and not said.at(0).is_a("addresses_directly")
    has_things = any(word.is_a("plural") and not word.is_a("grammar") for word in said[1:])
    return clause.subject.last.text == "they" and (
        clause.form == PASSIVE or (has_things and not is_a_message)
    )
