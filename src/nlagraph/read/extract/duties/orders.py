"""Finds an order, which has a verb but no modal."""

from dataclasses import replace

from nlagraph.read.extract.duties.conditions import preface
from nlagraph.read.extract.duties.model import BASE, MUST_NOT, NO_DUTY, PASSIVE, Clause
from nlagraph.read.extract.duties.verbs import is_verb, may_be_a_verb, participle_after_be
from nlagraph.read.extract.duties.words import Word, Words
from nlagraph.read.model.text import CELL

_USUAL_ORDERS = ("message", "check", "record", "request")


def order_in(words: Words, lead: Clause | None, bearers: list[Word]) -> Clause | None:
    """A verb opens it, perhaps after a condition, a purpose or a role's name."""
    is_governed = bool(lead and lead.modal)
    is_prefaced = words.at(0).is_a("condition_opening", "preposition") or words.at(1).text == ":"
    is_prefaced |= words.at(0).is_a("role") and words.at(1).text != "to"
    later = [n + 1 for n, word in enumerate(words) if is_prefaced and word.text in (",", ":", "then")]
    later = later or _after_a_bare_condition(words)
    # In a table, the role has a cell of its own.
    is_in_a_cell = words.at(0).role and words.span.text.gap_before(words[0].span.end + 1) == CELL
    for start in [1] if is_in_a_cell else [0, *later]:
        at, is_denied = words.past_asides(start)
        if words.at(start - 2).is_a("modal") or _binds(words.part(0, at)):
            return None
        if is_denied and at == len(words) - 1 and words[at].is_a(":"):
            # "Do not:" is the lead of a list.
            return Clause(bearers, MUST_NOT, preface(words.part(0, start)), modal=words[at - 1])
        form = lead.form if lead else BASE
        if is_governed and (participle := participle_after_be(words, at)):
            at, form = participle, PASSIVE
        elif not _opens_an_order(words, at, form, is_expected=not start and (is_governed or bool(bearers))):
            continue
        clause = replace(lead or Clause(), modal=None, predicate=words.part(at), form=form)
        if not is_governed:
            clause.roles = words[:1] if words[0].role and start in (1, 2) else clause.roles or bearers
        clause.modality = MUST_NOT if is_denied and clause.modality != NO_DUTY else clause.modality
        clause.conditions = clause.conditions + preface(words.part(0, start))
        return clause
    return None


def _binds(before: Words) -> bool:
    """In "If told that a train must stop, call …", the modal is only a part of the message."""
    is_one_condition = before.at(0).is_a("condition_opening") and before.where(",") == [len(before) - 1]
    reported = len(before.up_to("subordinator")) if is_one_condition else len(before)
    return any(at < reported or before[at - 1].role for at in before.where("binding"))


def _after_a_bare_condition(words: Words) -> list[int]:
    """Where the order starts in "If the points fail tell the Signaller"."""
    if not words.at(0).is_a("condition_opening") or words.where("modal"):
        return []
    return [
        at
        for at in words.where("verb")
        if words[at].kind in _USUAL_ORDERS or words[at].text == "use"
        if not words.at(at - 1).is_a("grammar", "vehicle", "pronoun", "plural")
        if words.at(at + 1).is_a("role", "determiner")
        if not any(word.base and word.is_a("plural") for word in words[at + 1 :])
    ]


def _opens_an_order(words: Words, at: int, form: str, *, is_expected: bool) -> bool:
    word, rest = words.at(at), words.part(at + 1)
    if form != BASE:
        return word.is_a(form) or (form != PASSIVE and bool(word.base))
    if not word.is_a("also_a_noun") and (word.is_a("verb") or not (is_expected and may_be_a_verb(word))):
        return word.is_a("verb")
    # A word that may be a noun is one if another verb follows in the same clause.
    own = rest.up_to("condition_opening", "role", "subordinator", "joint", "article")
    is_bound = any(not rest.at(n - 1).is_a("grammar") for n in rest.where("binding"))
    is_subject = is_bound or own.where("modal", "auxiliary") or rest.at(0).text == "of"
    if is_subject or (word.text == "note" and not is_expected):
        return False
    return is_verb(words, at) or (is_expected and (word.is_a("verb") or rest.at(0).is_a("opens_an_object")))
