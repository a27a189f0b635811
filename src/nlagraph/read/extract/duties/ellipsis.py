"""Supplies the modal that a routine, a terse sentence or a second passive leaves out."""

from dataclasses import replace

from nlagraph.read.extract.duties.conditions import conditions_in
from nlagraph.read.extract.duties.model import MUST, PASSIVE, Clause
from nlagraph.read.extract.duties.subjects import agent_in, phrase_start, subject_in
from nlagraph.read.extract.duties.verbs import participle_after_be, present_verb
from nlagraph.read.extract.duties.words import Word, Words

_LONGEST_TERSE_SUBJECT = 3
_OF_A_CLAUSE = ("condition_opening", "subordinator", "auxiliary", "present")


def with_implied_modals(words: Words, *, is_item: bool) -> Words:
    """An item of a list may be terse only because its lead has the rest of the sentence."""
    if any(not words[at].is_a("foretelling") for at in words.where("modal")):
        return words
    words = _after_roles(words, may_be_terse=not is_item and words.last.text == ".")
    forms = [_authorised] if is_item or words.where("modal") else [_authorised, _terse_passive, _ban, _need]
    return words if words.where("implied") else next(filter(None, (form(words) for form in forms)), words)


def _must(word: Word, *tags: str) -> Word:
    return Word(MUST, word.span, frozenset({"modal", "implied", "grammar", *tags}))


def _after_roles(words: Words, *, may_be_terse: bool) -> Words:
    """As in "Driver to stop", and "The Guard opens the gates and the Driver draws forward"."""
    completed, done = Words(), 0
    for role in words.where("role"):
        start, at = phrase_start(words, role), words.past_asides(role + 1)[0]
        is_terse = (
            may_be_terse and start == role and words.at(at).text == "to" and words.at(at + 1).is_a("verb")
        )
        is_routine = present_verb(words, role) and not words[at].is_a("describes", "describes_a_job")
        if not (is_terse or is_routine):
            continue
        is_joined = words.at(start - 1).is_a("joint" if is_routine else ",")
        is_inner = words.part(done, role).where("condition_opening", "subordinator")
        # The first must be the sentence's subject, and a later one must open a main clause.
        is_subject = (is_joined and not is_inner) if completed else subject_in(words.part(0, at))[0]
        if is_subject:
            completed += [*words[done : role + 1], _must(words[at]), *words[role + 1 : at]]
            done = at + is_terse
    return Words(completed + words[done:])


def _subject_before(words: Words, at: int) -> Words:
    is_prefaced = words[0].is_a("condition_opening", "preposition")
    marks = words.part(0, at).where("," if is_prefaced else ":")
    return words.part(marks[-1] + 1 if marks else 0, at)


def _terse_passive(words: Words) -> Words | None:
    """As in "Gates not to be left open"."""
    at = next((at for at, word in enumerate(words) if word.text == "to"), 0)
    end = at - words.at(at - 1).is_a("denying")
    subject = _subject_before(words, end)
    is_a_subject = 0 < len(subject) <= _LONGEST_TERSE_SUBJECT and not (
        subject.where("grammar", "verb") or subject.part(0, -1).where("plural")
    )
    # "Wagons to be repaired go to the shed" has a verb of its own.
    has_a_verb = end == at and words.at(at + 3).is_a("verb") and not words[at + 3].is_a("participle")
    is_passive = participle_after_be(words, at + 1) and words.part(at).where("auxiliary") == [1]
    if is_a_subject and is_passive and not has_a_verb and words.last.text == ".":
        return Words([*words[:end], _must(words[at]), *words[end:at], *words[at + 1 :]])
    return None


def _authorised(words: Words) -> Words | None:
    """As in "Movements are authorised by the Shunter"."""
    for at in words.where("auxiliary"):
        is_permitted = words[at].text in ("is", "are") and words.at(at + 1).kind == "permit"
        if is_permitted and agent_in(words.part(at + 1)) and not words.part(0, at).where("condition_opening"):
            return Words([*words[:at], _must(words[at]), replace(words[at], text="be"), *words[at + 1 :]])
    return None


def _ban(words: Words) -> Words | None:
    """As in "No shunting after dark"."""
    at = next((at + 1 for at in words.where("gerund") if words[at].kind == "other"), 0)
    subject, rest = _subject_before(words, at), words.part(at)
    is_a_ban = subject.at(0).text == "no" and subject.where("grammar") == [0] and rest.at(0).is_a("grammar")
    if not is_a_ban or rest.up_to("condition_opening").where("auxiliary", "present", "describes"):
        return None
    return Words([*words[:at], _must(words[at - 1], "verbless"), *rest])


def _need(words: Words) -> Words | None:
    """A consent that is needed must be obtained, and a test or a Handsignaller must be arranged."""
    at = min(words.where("needs"), default=0)
    is_passive = words.at(at - 1).text in ("is", "are")
    subject = _subject_before(words, at - is_passive)
    needed = (subject if is_passive else words.part(at + 1)).up_to("preposition", "condition_opening", ".")
    is_doubtful = needed.where("nobody") or subject.where("nobody", "denying", *_OF_A_CLAUSE)
    is_arranged = is_passive and (needed.last.kind == "check" or needed.last.is_a("role", "precaution"))
    if not subject or is_doubtful or not (is_arranged or needed.last.is_a("consent")):
        return None
    action = "arrange" if is_arranged else "obtain"
    verb = Word(action, words[at].span, frozenset({"verb", "participle"}), action, "request")
    be = [replace(verb, text="be")] if is_passive else []
    return Words([*words[: at - is_passive], _must(verb), *be, verb, *words[at + 1 :]])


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
