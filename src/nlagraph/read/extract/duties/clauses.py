"""Finds the main clauses of a sentence or item. Most have a subject and a modal."""

from nlagraph.read.extract.duties.conditions import conditions_in, preface
from nlagraph.read.extract.duties.ellipsis import by_each_passive, with_implied_modals
from nlagraph.read.extract.duties.model import (
    BASE,
    GERUND,
    MAY,
    MUST,
    MUST_NOT,
    NO_DUTY,
    PASSIVE,
    PRESENT,
    Clause,
)
from nlagraph.read.extract.duties.orders import order_in
from nlagraph.read.extract.duties.pronouns import resolve_pronoun
from nlagraph.read.extract.duties.subjects import agent_in, phrase_start, role_after, subject_in
from nlagraph.read.extract.duties.verbs import finite_verbs, participle_after_be, present_verb
from nlagraph.read.extract.duties.words import Word, Words

_LONGEST_ADVERBIAL = 5
_QUESTION_WORDS = ("whether", "how", "what", "why")


def clauses_in(
    words: Words, lead: Clause | None, bearers: list[Word], earlier: Clause | None, *, is_item: bool
) -> list[Clause]:
    """`lead` governs the words as an item of its list. An order with no lead is one to the `bearers`."""
    order = order_in(words, lead, bearers)
    clauses, done = ([order], len(words) - len(order.predicate)) if order else ([], 0)
    earlier = order or earlier
    words = words if order else with_implied_modals(words, is_item=is_item)
    for index in words.where("modal"):
        start = _later_start(words, done, index) if clauses else _first_start(words, index)
        if start is None or index < done or words[index].text == NO_DUTY:
            continue
        if clauses and _is_repeated(words, index, clauses[-1]):
            clauses[-1].predicate.remove(words[index])
            continue
        clause = _clause(words.part(start, index), words[index], words.part(index + 1), earlier)
        _inherit(clause, clauses[-1] if clauses else lead, is_same_sentence=bool(clauses))
        if _is_a_duty(clause, words[index]):
            if earlier and clauses:
                length = len(earlier.predicate) - (len(words) - start)
                earlier.predicate = earlier.predicate.part(0, max(1, length))
            clauses.append(clause)
            earlier, done = clause, index + 1
    return [each for clause in clauses for each in by_each_passive(clause)]


def _is_repeated(words: Words, index: int, clause: Clause) -> bool:
    """In "must stop or must wait", the second verb is one more choice of the first clause."""
    is_same = words[index].text == clause.modality == MUST and words[index] in clause.predicate[1:]
    return is_same and words[index - 1].text == "or" and words.at(index + 1).is_a("verb")


def _first_start(words: Words, index: int) -> int | None:
    """None where the modal is that of a condition or of a relative clause."""
    marks = words.part(0, index).where(",", ";", "(", ")")
    end = next((at for at in words.where(";") if at > index), None)
    own, later = words.part(marks[-1] + 1 if marks else 0, index), words.part(index + 1, end)
    has_another, is_binding = bool(later.where("modal")), words[index].is_a("binding")
    may_be_inner = words.at(index - 1).text == "who" or (own.where("subordinator") and not is_binding)
    is_asked = not (is_binding or own.where("relative")) and any(word.text in _QUESTION_WORDS for word in own)
    if words.at(index - 1).text in ("that", "which") or is_asked or (has_another and may_be_inner):
        return None
    if own.part(0, 2 if is_binding else None).where("condition_opening"):
        # With no comma, a condition runs into its main clause: "Before work starts the line must be blocked".
        after_a_comma = later.part(len(later.up_to(",", ":")))
        is_ended = after_a_comma.where("modal") if is_binding else after_a_comma or has_another
        if is_ended or not (is_binding or own[0].is_a("condition_opening")):
            return None
    brackets = [at for at in marks if words[at].text in "()"]
    return brackets[-1] + 1 if brackets and words[brackets[-1]].text == "(" else 0


def _later_start(words: Words, done: int, index: int) -> int | None:
    """A later modal opens a main clause only after a conjunction. Otherwise it is a part of a message."""
    if [word.text for word in words[index - 2 : index]] == [",", "who"] and words.at(index - 3).role:
        return index - 1
    if contrary := [at for at in words.where("contrary") if done < at < index]:
        return contrary[-1]
    comma = max((at for at in words.where(",") if done < at < index), default=0)
    is_bound = words[index].is_a("binding", "implied") and words[index - 1].role
    if comma and is_bound and phrase_start(words, index - 1) == comma + 1:
        return comma + 1
    joints = [at for at in words.where("coordinator", "consequence", ";", "(", ":") if done < at < index]
    # In "unlock it so the Driver can enter", the last words only give a purpose.
    joints = [at for at in joints if words[at].text != "so" or words[index].is_a("binding")]
    if not joints or words.past_asides(joints[-1] + 1)[0] == index:
        return joints[-1] + 1 if joints else None
    # The last conjunction may be one inside the subject.
    parted = [at for at in joints if words[at - 1].text == "," or words[at].text in (";", "(", "but")]
    joint, is_binding = (parted or joints)[-1], words[index].is_a("binding")
    own = words.part(joint + 1, index)
    is_in_a_message = words.part(done, joint).where("subordinator") and not (parted and is_binding)
    is_told = own[0].text == '"' or (own[0].is_a("addresses_directly") and own.where("subordinator"))
    is_inner = own[0].is_a("subordinator") or own[-1].is_a("subordinator") or is_told
    is_a_condition = own.where("condition_opening") and not is_binding
    return None if is_in_a_message or is_inner or is_a_condition else joint + 1


def _clause(before: Words, modal: Word, after: Words, earlier: Clause | None) -> Clause:
    is_inverted = before.last.is_a("denying")
    is_denied = is_inverted or before.at(0).is_a("denying")
    conditions = []
    opens_with_a_role = any(phrase_start(after, at) == 0 for at in after.where("role")[:1])
    is_only_then = modal.text == MAY and before.at(0).text.startswith("only ") and opens_with_a_role
    if modal.is_a("before_its_subject") or is_inverted or is_only_then:
        # As in "On no account may the Driver reverse", the subject follows the modal.
        verbs = (n for n, word in enumerate(after) if n and (word.is_a("verb", ":") or word.text == "be"))
        in_the_present = (n for role in after.where("role") if (n := present_verb(after, role)))
        passives = [n for n in range(len(after.up_to("role", "mark"))) if participle_after_be(after, n)]
        verb = min(passives or [*verbs, *in_the_present], default=0)
        conditions = preface(before)
        before, after = after.part(0, verb - (after.at(verb - 1).text == "to")), after.part(verb)
    elif before.last.text == "'":
        before = before.part(-2, -1)
    elif before.last.text in ("and", "but"):
        # As in "The Guard has the key and must return it", the subject is that of the first verb.
        verbs_before = [at for at in finite_verbs(before) if not before.part(at, -2).where(",")]
        before = before.part(0, min(verbs_before, default=None))
    roles, start = subject_in(before)
    subject = before.part(start)
    if roles and any(subject.at(at + 1).is_a("condition_opening") for at in subject.where(",")[:1]):
        # As in "The Shunter, before coupling, must".
        conditions += conditions_in(subject)
    clause = Clause(roles, modal.text, conditions + preface(before.part(0, start)), subject, modal=modal)
    if not modal.is_a("verbless"):
        _find_predicate(clause, modal, after)
    elif after.last.is_a(":") and subject.at(1).text == "following":
        # As in "The following are prohibited:", its items name what is done.
        clause.roles, clause.form = role_after(after, "by", "for"), GERUND
    else:
        clause.predicate, clause.form = Words([modal, *after]), PASSIVE
    if subject.last.is_a("pronoun"):
        resolve_pronoun(clause, before.part(0, start), earlier)
    if is_denied or subject.at(0).is_a("nobody", "denying"):
        clause.modality = MUST_NOT
    return clause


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
        ends = (n for n in verbs if after[n].text == ":" or verbs[n].is_a("verb") or verbs[n].text == "be")
        end = next(ends, min(verbs, default=len(after)))
        aside = after.part(at + after.at(at).is_a(","), end)
        # "With the Signaller's consent" limits a permission, but "without delay" limits no obligation.
        clause.conditions += preface(aside) if modal.text == MAY else conditions_in(aside)
        is_denied |= after.at(at + 1).is_a("denying")
        at = end
    elif after.at(at).is_a("("):
        at = min(after.where(")"), default=at)
    while after.at(at).is_a(",", ";", ":", "-", ")"):
        is_denied |= after[at].is_a("nobody")
        at, is_denied_too = after.past_asides(at + 1)
        is_denied |= is_denied_too
    clause.modality = MUST_NOT if is_denied else clause.modality
    if modal.is_a("responsible"):
        clause.predicate, clause.form = after.part(at + (after.at(at).text == "the")), GERUND
    elif [word.text for word in after[at:]] == ["be", ":"]:
        clause.form = PASSIVE
    elif participle := participle_after_be(after, at):
        clause.predicate, clause.form = after.part(participle), PASSIVE
    else:
        clause.predicate, clause.form = after.part(at), PRESENT if after.at(at).is_a(PRESENT) else BASE


def _inherit(clause: Clause, above: Clause | None, *, is_same_sentence: bool) -> None:
    """A stray item with a subject of its own is no step of the list above it."""
    own = Words(word for word in clause.subject if not word.is_a("aside"))
    # In "…, and, if it is wet, must stop" what looks like a subject is a condition.
    is_a_condition = not clause.roles and own.last.is_a(",") and own[0].is_a("condition_opening", "mark")
    is_elided = not own or is_a_condition
    if above and [word.text for word in own] == ["who"]:
        named = [word for word in above.predicate if word.role and word.span.end <= own.span.start]
        clause.roles = named[-1:]
    elif above and is_elided:
        clause.conditions += conditions_in(own)
        clause.roles, clause.subject = above.roles, above.subject
    is_contrary = any(condition.at(0).is_a("contrary") for condition in clause.conditions)
    if above and not is_contrary and (is_elided or is_same_sentence or not above.modal):
        clause.conditions = above.conditions + clause.conditions


def _is_a_duty(clause: Clause, modal: Word) -> bool:
    """False where the words only foretell or describe. What binds but has no verb is marked as unparsed."""
    verb, is_passive = clause.predicate.at(0), clause.form == PASSIVE
    if modal.is_a("binding"):
        is_no_verb = verb.is_a("grammar") and verb.text not in ("be", "have")
        clause.is_unparsed = bool(clause.predicate) and is_no_verb
        return True
    if modal.is_a("verbless") or not clause.predicate:
        return modal.is_a("verbless") or bool(clause.roles)
    if modal.is_a("responsible"):
        return bool(clause.roles) and bool(verb.base or verb.is_a(GERUND))
    if verb.is_a("grammar") or (verb.is_a("describes") and not modal.is_a("is_to", "implied")):
        return False
    is_personal = bool(agent_in(clause.predicate) if is_passive else clause.roles)
    if modal.is_a("foretelling"):
        # "Trains cannot be stabled without approval" forbids, unless it is only what someone is told.
        needs_consent = clause.predicate.where("consent") and not clause.subject.where("subordinator")
        return bool(verb.base and (is_personal or (needs_consent and clause.modality == MUST_NOT)))
    is_of_vehicles = modal.is_a("before_its_subject") or bool(clause.subject.where("vehicle", "nobody"))
    is_of_things = (verb.base or modal.text != MAY) if is_passive else (verb.base and is_of_vehicles)
    return is_personal or bool(is_of_things)
