"""Finds the duties that have no modal: an order, or a routine in the present tense."""

from dataclasses import replace

from nlagraph.read.extract.duties.subjects import phrase_start, subject_in
from nlagraph.read.extract.duties.verbs import (
    BASE,
    MUST,
    MUST_NOT,
    NO_DUTY,
    PASSIVE,
    PRESENT,
    Clause,
    agent_of,
    conditions_in,
    is_verb,
    may_be_a_verb,
    participle_after_be,
    preface,
)
from nlagraph.read.extract.duties.words import Word, Words
from nlagraph.read.model.text import CELL

_USUAL_ORDERS = ("message", "check", "record", "request")


def order_in(words: Words, lead: Clause | None, bearers: list[Word]) -> Clause | None:
    """A verb opens it, perhaps after a condition, a purpose or a role's name."""
    is_governed = bool(lead and lead.modal)
    is_prefaced = words.at(0).is_a("condition_opening", "preposition", "role") or words.at(1).text == ":"
    later = [n + 1 for n, word in enumerate(words) if is_prefaced and word.text in (",", ":", "then")]
    later = later or _after_a_bare_condition(words)
    # In a table, the role has a cell of its own.
    is_in_a_cell = words.at(0).role and words.span.text.gap_before(words[0].span.end + 1) == CELL
    for start in [1] if is_in_a_cell else [0, *later]:
        at, is_denied = words.past_asides(start)
        if words.at(start - 2).is_a("modal") or words.part(0, at).where("binding"):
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


def _after_a_bare_condition(words: Words) -> list[int]:
    """Where the order starts in "If the points fail tell the Signaller"."""
    if not words.at(0).is_a("condition_opening") or words.where("modal"):
        return []
    return [
        at
        for at in words.where("verb")
        if words[at].kind in _USUAL_ORDERS or words[at].text == "use"
        if not (words.at(at - 1).is_a("grammar", "vehicle", "pronoun") or words.at(at - 1).text.endswith("s"))
        if words.at(at + 1).is_a("role", "determiner")
        if not any(word.base and word.text.endswith("s") for word in words[at + 1 :])
    ]


def _opens_an_order(words: Words, at: int, form: str, *, is_expected: bool) -> bool:
    word, rest = words.at(at), words.part(at + 1)
    if form != BASE:
        return word.is_a("participle") if form == PASSIVE else bool(word.base) or word.text.endswith("ing")
    if word.is_a("verb") and not word.is_a("also_a_noun"):
        return True
    # A word that may be a noun is one if another verb follows in the same clause.
    ends = rest.where("condition_opening", "role", "subordinator", "joint")
    ends += [n for n, later in enumerate(rest) if later.text == "the"]
    has_another_verb = rest.part(0, min(ends, default=None)).where("modal", "auxiliary")
    is_subject = (
        any(not rest.at(n - 1).is_a("grammar") for n in rest.where("binding")) or rest.at(0).text == "of"
    )
    if has_another_verb or is_subject or (word.text == "note" and not is_expected):
        return False
    is_unlisted_verb = may_be_a_verb(word) and (is_verb(words, at) or rest.at(0).is_a("opens_an_object"))
    return (
        (word.is_a("verb") or is_unlisted_verb) if is_expected else word.is_a("verb") and is_verb(words, at)
    )


def routine_in(words: Words) -> Clause | None:
    """As in "The Shunter locks the frame", or "Movements are authorised by the Shunter"."""
    if set(words.where("modal")) - set(words.where("foretelling")):
        return None
    for at, word in enumerate(words):
        before = words.at(at - 1)
        if not word.kind or word.is_a("describes", "describes_a_job"):
            continue
        if (
            before.text in ("is", "are")
            and word.kind == "permit"
            and not words.part(0, at).where("condition_opening")
        ):
            if agent_of(words.part(at)):
                return Clause(subject=words.part(0, at - 1), predicate=words.part(at), form=PASSIVE)
        elif before.is_a("role", "aside"):
            is_plural = before.role and before.role.span.plain.endswith("s") and is_verb(words, at)
            roles, start = subject_in(words.part(0, at))
            if roles and (is_plural or (word.text.endswith("s") and not word.is_a("verb"))):
                conditions, form = conditions_in(words.part(0, start)), BASE if is_plural else PRESENT
                return Clause(roles, MUST, conditions, words.part(start, at), words.part(at), form=form)
    return None


def by_each_subject(routine: Clause) -> list[Clause]:
    """As in "The Guard opens the gates and the Driver draws forward"."""
    words = routine.predicate
    for at in words.where("role") if routine.form == PRESENT else ():
        start, verb = phrase_start(words, at), words.past_asides(at + 1)[0]
        is_joined = words.at(start - 1).is_a("joint") and not words.part(0, at).where(
            "condition_opening", "subordinator"
        )
        if (
            is_joined
            and words.at(verb).kind
            and words[verb].text.endswith("s")
            and not words[verb].is_a("verb", "describes")
        ):
            later = replace(
                routine, roles=[words[at]], subject=words.part(start, verb), predicate=words.part(verb)
            )
            return [replace(routine, predicate=words.part(0, start)), *by_each_subject(later)]
    return [routine]
