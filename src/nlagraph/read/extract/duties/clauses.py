"""Finds the main clauses of a sentence or item: an order, a routine, or a subject and a modal."""

from dataclasses import replace

from nlagraph.read.extract.duties.subjects import agent_in, phrase_start, role_after, subject_in
from nlagraph.read.extract.duties.verbs import (
    BASE,
    GERUND,
    MUST,
    MUST_NOT,
    NO_DUTY,
    PASSIVE,
    PRESENT,
    Clause,
    conditions_in,
    is_verb,
    may_be_a_verb,
    trimmed,
)
from nlagraph.read.extract.duties.words import Word, Words
from nlagraph.read.model.text import CELL

_LONGEST_ADVERBIAL = 5


def clauses_in(words: Words, lead: Clause | None, bearers: list[Word]) -> list[Clause]:
    """`lead` governs the words as an item of its list. An order with no lead is one to the `bearers`."""
    first = _order(words, lead, bearers) or _routine(words)
    clauses, done = ([first], len(words) - len(first.predicate)) if first else ([], 0)
    for index in words.where("modal"):
        if index < done:
            continue
        start = _later_start(words, done, index) if clauses else _first_start(words, index)
        clause = (
            None if start is None else _clause(words.part(start, index), words[index], words.part(index + 1))
        )
        if start is None or not clause:
            continue
        _inherit(clause, clauses[-1] if clauses else lead, is_same_sentence=bool(clauses))
        if _is_a_duty(clause, words[index]):
            for earlier in clauses[-1:]:
                earlier.predicate = earlier.predicate.part(
                    0, max(1, len(earlier.predicate) - len(words) + start)
                )
            clauses.append(clause)
            done = index + 1
    return clauses


def _order(words: Words, lead: Clause | None, bearers: list[Word]) -> Clause | None:
    """A verb opens it, perhaps after a condition, a purpose or a role's name."""
    is_governed = bool(lead and lead.modal)
    is_prefaced = words.at(0).is_a("condition_opening", "preposition", "role") or words.at(1).text == ":"
    later = [n + 1 for n, word in enumerate(words) if is_prefaced and word.text in (",", ":", "then")]
    # In a table, the role has a cell of its own.
    is_in_a_cell = words.at(0).role and words.span.text.gap_before(words[0].span.end + 1) == CELL
    for start in [1] if is_in_a_cell else [0, *later]:
        at, is_denied = words.past_asides(start)
        if words.at(start - 2).is_a("modal") or words.part(0, at).where("binding"):
            return None
        if is_denied and at == len(words) - 1 and words[at].is_a(":"):
            # "Do not:" is the lead of a list.
            return Clause(bearers, MUST_NOT, _preface(words.part(0, start)), modal=words[at - 1])
        form = lead.form if lead else BASE
        if is_governed and (participle := _participle_after_be(words, at)):
            at, form = participle, PASSIVE
        elif not _opens_an_order(words, at, form, is_expected=not start and (is_governed or bool(bearers))):
            continue
        clause = replace(lead or Clause(), modal=None, predicate=words.part(at), form=form)
        if not is_governed:
            clause.roles = words[:1] if words[0].role and start in (1, 2) else clause.roles or bearers
        clause.modality = MUST_NOT if is_denied and clause.modality != NO_DUTY else clause.modality
        clause.conditions = clause.conditions + _preface(words.part(0, start))
        return clause
    return None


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


def _participle_after_be(words: Words, at: int) -> int:
    verb = words.past_asides(at + 1)[0]
    return verb if words.at(at).text == "be" and words.at(verb).is_a("participle") else 0


def _routine(words: Words) -> Clause | None:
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
            if _agent_of(words.part(at)):
                return Clause(subject=words.part(0, at - 1), predicate=words.part(at), form=PASSIVE)
        elif before.is_a("role", "aside"):
            is_plural = before.role and before.role.span.plain.endswith("s") and is_verb(words, at)
            roles, start = subject_in(words.part(0, at))
            if roles and (is_plural or (word.text.endswith("s") and not word.is_a("verb"))):
                conditions, form = conditions_in(words.part(0, start)), BASE if is_plural else PRESENT
                return Clause(roles, MUST, conditions, words.part(start, at), words.part(at), form=form)
    return None


def _agent_of(predicate: Words) -> list[Word]:
    after_the_verbs = next(
        (n for n, word in enumerate(predicate) if not word.is_a("participle", "coordinator")), 0
    )
    return agent_in(predicate.part(after_the_verbs))


def _first_start(words: Words, index: int) -> int | None:
    """None where the modal is that of a condition or of a relative clause."""
    marks = words.part(0, index).where(",", ";", "(", ")")
    own, later = words.part(marks[-1] + 1 if marks else 0, index), words.part(index + 1)
    has_another, is_binding = bool(later.where("modal")), words[index].is_a("binding")
    relative = words.at(index - 1).text
    if relative in ("that", "which") or (
        has_another and (relative == "who" or (own.where("subordinator") and not is_binding))
    ):
        return None
    if own.part(0, 2 if is_binding else None).where("condition_opening"):
        # With no comma, a condition runs into its main clause: "Before work starts the line must be blocked".
        after_a_comma = later.part(min(later.where(",", ":"), default=len(later)))
        is_ended = after_a_comma.where("modal") if is_binding else after_a_comma or has_another
        if is_ended or not (is_binding or own[0].is_a("condition_opening")):
            return None
    brackets = [at for at in marks if words[at].text in "()"]
    return brackets[-1] + 1 if brackets and words[brackets[-1]].text == "(" else 0


def _later_start(words: Words, done: int, index: int) -> int | None:
    """A later modal opens a main clause only after a conjunction. Otherwise it is a part of a message."""
    if [word.text for word in words[index - 2 : index]] == [",", "who"] and words.at(index - 3).role:
        return index - 1
    comma = max((at for at in words.where(",") if done < at < index), default=0)
    is_bound = words[index].is_a("binding") and words[index - 1].role
    if comma and is_bound and phrase_start(words, index - 1) == comma + 1:
        return comma + 1
    tags = ("coordinator", ";", "(", ":", *["consequence"] * words[index].is_a("binding"))
    joints = [at for at in words.where(*tags) if done < at < index]
    if not joints or words.past_asides(joints[-1] + 1)[0] == index:
        return joints[-1] + 1 if joints else None
    # The last conjunction may be one inside the subject.
    parted = [at for at in joints if words[at - 1].text == "," or words[at].text in (";", "(", "but")]
    joint, is_binding = (parted or joints)[-1], words[index].is_a("binding")
    own = words.part(joint + 1, index)
    is_in_a_message = words.part(done, joint).where("subordinator") and not (parted and is_binding)
    is_inner = own[0].is_a("subordinator") or own[-1].is_a("subordinator")
    is_a_condition = own.where("condition_opening") and not is_binding
    return None if is_in_a_message or is_inner or is_a_condition else joint + 1


def _clause(before: Words, modal: Word, after: Words) -> Clause | None:
    is_inverted = before.at(len(before) - 1).is_a("denying")
    is_denied = is_inverted or before.at(0).is_a("denying")
    conditions = []
    if modal.is_a("before_its_subject") or is_inverted:
        # As in "On no account may the Driver reverse", the subject follows the modal.
        verbs = (n for n, word in enumerate(after) if n and (word.is_a("verb", ":") or word.text == "be"))
        in_the_present = (n for n, word in enumerate(after) if word.kind and after.at(n - 1).role)
        verb = min([*verbs, *in_the_present], default=0)
        conditions = _preface(before)
        before, after = after.part(0, verb - (after.at(verb - 1).text == "to")), after.part(verb)
    elif before.at(len(before) - 1).text == "'":
        before = before.part(-2, -1)
    roles, start = subject_in(before)
    subject = before.part(start)
    named = [word for word in before if word.role]
    if len(subject) == len(named) == 1 and subject[0].is_a("pronoun") and modal.is_a("binding"):
        roles = named
    clause = Clause(roles, modal.text, conditions + _preface(before.part(0, start)), subject, modal=modal)
    _find_predicate(clause, modal, after)
    if is_denied or subject.at(0).is_a("nobody") or subject.where("denying")[:1] == [0]:
        clause.modality = MUST_NOT
    return None if modal.text == NO_DUTY else clause


def _preface(words: Words) -> list[Words]:
    """Words such as "At night" are a condition too. "To open the gate" only gives a purpose."""
    is_circumstance = (
        words.at(0).is_a("preposition") and words[0].text != "to" and not words.where("condition_opening")
    )
    return [trimmed(words)] if is_circumstance else conditions_in(words)


def _find_predicate(clause: Clause, modal: Word, after: Words) -> None:
    at, is_denied = after.past_asides(0)
    soon = [n for n in after.part(0, at + _LONGEST_ADVERBIAL).where("verb", ",", ":") if n > at][:1]
    if after.at(at).is_a("preposition", "condition_opening") and soon and after[soon[0]].is_a("verb"):
        # As in "must at all times keep".
        is_denied |= bool(after.part(at, soon[0]).where("denying", "nobody"))
        at = soon[0]
    elif after.at(at).text == "," or after.at(at).is_a("condition_opening"):
        # As in "must, if it is wet, stop", the verb follows an aside.
        verbs = {n: after.at(after.past_asides(n + 1)[0]) for n in after.where(",", ":") if n > at}
        ends = (
            n for n, verb in verbs.items() if after[n].text == ":" or verb.is_a("verb") or verb.text == "be"
        )
        end = next(ends, min(verbs, default=len(after)))
        clause.conditions += conditions_in(after.part(at, end))
        is_denied |= after.at(at + 1).is_a("denying")
        at = end
    elif after.at(at).is_a("("):
        at = min(after.where(")"), default=at)
    while after.at(at).is_a(",", ";", ":", "-", ")"):
        is_denied |= after[at].is_a("nobody")
        at, is_denied_too = after.past_asides(at + 1)
        is_denied |= is_denied_too
    clause.modality = MUST_NOT if is_denied else clause.modality
    is_a_lead = after.at(len(after) - 1).is_a(":") and clause.subject.at(1).text == "following"
    if modal.is_a("verbless") and is_a_lead:
        # As in "The following are prohibited:", its items name what is done.
        clause.roles, clause.form = role_after(after, "by", "for"), GERUND
    elif modal.is_a("verbless"):
        clause.predicate, clause.form = Words([modal, *after]), PASSIVE
    elif modal.is_a("responsible"):
        clause.predicate, clause.form = after.part(at + (after.at(at).text == "the")), GERUND
    elif [word.text for word in after[at:]] == ["be", ":"]:
        clause.form = PASSIVE
    else:
        participle = _participle_after_be(after, at)
        clause.predicate, clause.form = after.part(participle or at), PASSIVE if participle else BASE


def _inherit(clause: Clause, above: Clause | None, *, is_same_sentence: bool) -> None:
    """A stray item with a subject of its own is no step of the list above it."""
    own = Words(word for word in clause.subject if not word.is_a("aside"))
    # In "…, and, if it is wet, must stop" what looks like a subject is a condition.
    is_elided = not own or (
        not clause.roles and own[-1].text == "," and own.at(0).is_a("condition_opening", "mark")
    )
    if above and [word.text for word in own] == ["who"]:
        clause.roles = [word for word in above.predicate if word.role and word.span.end <= own[0].span.start][
            -1:
        ]
    elif above and is_elided:
        clause.conditions += conditions_in(own)
        clause.roles, clause.subject = above.roles, above.subject
    if above and (is_elided or is_same_sentence or not above.modal):
        clause.conditions = above.conditions + clause.conditions


def _is_a_duty(clause: Clause, modal: Word) -> bool:
    """False where the words only foretell or describe. What binds but has no verb is marked as unparsed."""
    verb, is_passive = clause.predicate.at(0), clause.form == PASSIVE
    if modal.is_a("binding"):
        clause.is_unparsed = (
            bool(clause.predicate) and verb.is_a("grammar") and verb.text not in ("be", "have")
        )
        return True
    if modal.is_a("verbless") or not clause.predicate:
        return modal.is_a("verbless") or bool(clause.roles)
    if modal.is_a("responsible"):
        return bool(clause.roles) and bool(verb.base or verb.text.endswith("ing"))
    if verb.is_a("grammar") or (verb.is_a("describes") and not modal.is_a("is_to")):
        return False
    is_personal = bool(_agent_of(clause.predicate) if is_passive else clause.roles)
    if modal.is_a("foretelling"):
        return is_personal and bool(verb.base)
    is_of_vehicles = modal.is_a("before_its_subject") or bool(clause.subject.where("vehicle", "nobody"))
    return (
        is_personal
        or (bool(verb.base) and (is_passive or is_of_vehicles))
        or (is_passive and modal.text != "may")
    )
