"""Gives a clause a duty for each of its coordinated verbs."""

from collections.abc import Iterator
from itertools import pairwise

from nlagraph.read.extract.duties.conditions import conditions_in, restriction_in, trimmed
from nlagraph.read.extract.duties.model import GERUND, MUST, MUST_NOT, PASSIVE, PRESENT, Clause, Duty
from nlagraph.read.extract.duties.subjects import role_after
from nlagraph.read.extract.duties.verbs import has_object, is_verb
from nlagraph.read.extract.duties.words import Words, roles_named

# After these kinds of verb, "no" tells what is found or said, and forbids nothing.
_OF_FINDINGS = ("check", "message", "record")


def duties_of(clause: Clause) -> list[Duty]:
    """Verbs that stand together share what follows the last."""
    found = list(_verbs(clause))
    predicate = clause.predicate
    starts = [0, *(_step_start(predicate, one, other) for (one, _), (other, _) in pairwise(found))]
    restriction = restriction_in(clause.subject, clause.roles)
    words, shared = Words(), list[Words]()
    steps = list(zip(found, pairwise([*starts, len(predicate)]), strict=True))
    for (at, duty), (start, end) in reversed(steps):
        between = predicate.part(len(trimmed(predicate.part(0, start))), start)
        duty.joint = next((word.text for word in between if word.is_a("coordinator", ";")), ",")
        if predicate.at(end).is_a("contrary"):
            words = Words()
        elif duty.verb.is_a("stands_alone") and not _suits_any_verb(words):
            # In "stop and call the Signaller", nobody stops the Signaller.
            words = words.part(len(words.up_to("condition_opening")))
        duty.words = words = trimmed(predicate.part(at + 1, end)) or words
        is_said = duty.verb.is_a("addresses_directly") and _is_condition_of_the_message(words)
        # In "stop, or else the train will derail", the last words are only a reason.
        own = [one for one in conditions_in(words) if not (is_said or one.at(0).is_a("contrary"))] or shared
        above = [] if predicate.part(0, at).where("contrary") else clause.conditions
        duty.conditions = restriction + above + conditions_in(predicate.part(start, at)) + own
        # In "must not stop or reverse while it is wet", the condition is of both.
        shared = own if duty.modality == MUST_NOT and predicate.at(at - 1).text in ("or", "nor", ",") else []
        if words.at(0).is_a("nobody") and duty.verb.kind not in _OF_FINDINGS:
            duty.modality = MUST_NOT
    return [duty for _, duty in found]


def _suits_any_verb(words: Words) -> bool:
    """As trains do, and a phrase such as "at the board"."""
    return bool(words.where("vehicle")) or (words.at(0).is_a("preposition") and words.at(1).is_a("article"))


def _step_start(words: Words, last: int, verb: int) -> int:
    """In "phone the Signaller and, if there is no answer, wait", the second step starts at its condition."""
    for at in words.part(0, verb).where("condition_opening"):
        joint = at - 1 - words.at(at - 1).is_a(",")
        # In "when it is wet and when it is dark", the two conditions are of one step.
        is_a_second = joint == at - 1 and words.part(last, joint).where("condition_opening")
        is_joined = joint > last and words[joint].is_a("coordinator", ";") and not is_a_second
        if is_joined or (at > last and words[at].is_a("contrary")):
            return at
    return verb


def _is_condition_of_the_message(words: Words) -> bool:
    """As in "tell the Driver that … if …", or "tell the Driver to wait until …"."""
    before = words.up_to("condition_opening")
    is_told_to = any(word.text == "to" and after.is_a("verb") for word, after in pairwise(before))
    is_until = words.at(len(before)).text == "until"
    return any(word.text in ("that", "whether", ":") for word in before) or (is_told_to and is_until)


def _verbs(clause: Clause) -> Iterator[tuple[int, Duty]]:
    words = clause.predicate
    usual = modality = clause.modality
    yield 0, Duty(clause, words[0], modality, clause.form == PASSIVE)
    # The last verb, and the kind of phrase that has opened since, to which a later verb may belong.
    last, inner = 0, ""
    for joint, word in enumerate(words):
        at, is_denied = words.past_asides(joint + 1)
        # As in "is allowed to set back but not to pass".
        at += is_denied and word.text == "but" and words.at(at).text == "to"
        if joint > last + 1 and word.text == "to" and words.at(joint + 1).is_a("verb"):
            inner = "infinitive"
        elif joint > last and (word.is_a("condition_opening", "subordinator") or _opens_speech(words, joint)):
            inner = inner or "clause"
        elif word.is_a("auxiliary") and inner == "clause":
            inner = "clause with its verb"
        if last < joint < at < len(words) and _is_coordinated(clause, last, joint, at, inner):
            usual = MUST if usual == MUST_NOT and _ends_a_prohibition(clause, last, joint) else usual
            is_denied |= word.is_a("denying") or (word.text == "or" and modality == MUST_NOT)
            modality = MUST_NOT if is_denied else usual
            is_passive = clause.form == PASSIVE and words[at].is_a("participle")
            yield at, Duty(clause, words[at], modality, is_passive)
            last, inner = at, ""


def _opens_speech(words: Words, at: int) -> bool:
    return words[at].text == '"' and words.at(at - 1).is_a(":", ",")


def _ends_a_prohibition(clause: Clause, last: int, joint: int) -> bool:
    """As in "Do not enter; call the Signaller". A list of what is forbidden has a colon or ends with "or"."""
    words, verb = clause.predicate, clause.predicate.at(joint + 1)
    is_instead = "instead" in (verb.text, words[joint - 1].text)
    if is_instead or words[joint].text == "but" or words[joint].is_a("contrary"):
        return True
    has_a_colon = words.span.text.plain.endswith(": ", 0, words[0].span.start)
    is_a_list = has_a_colon or any(word.text in ("or", "nor") for word in words[joint:])
    # A comma is weaker, so it ends only an order, and only before the usual thing to do in its place.
    is_usual = verb.text == "wait" or (verb.kind == "message" and verb.text != "pass")
    is_a_remedy = is_usual and not (last or clause.modal)
    return not is_a_list and (words[joint].text == ";" or (words[joint].text == "," and is_a_remedy))


def _is_coordinated(clause: Clause, last: int, joint: int, at: int, inner: str) -> bool:
    words, word = clause.predicate, clause.predicate[at]
    if words[joint].is_a("contrary"):
        return word.is_a("verb") and not words.part(at).where("modal")
    # In "make sure that trains do not enter", the denial is the trains'.
    has_its_own_verb = inner and (
        words[joint - 1].is_a("modal") or any(one.text in ("do", "does") for one in words[joint - 1 : at])
    )
    if has_its_own_verb and (clause.modal or words[joint].is_a("denying")):
        return False
    if not words[joint].is_a("joint", "denying"):
        # An item whose bullet is lost may run on from the one above.
        is_an_item = word.kind == "record" and word.is_a("verb") and words.at(at + 1).text == "the"
        return is_an_item and not clause.modal and not words[joint].is_a("grammar")
    is_adjacent = all(between.is_a("joint", "aside", "denying") for between in words[last + 1 : at])
    if word.kind and word.is_a(clause.form):
        is_followed = has_object(words, at) or words.at(at + 1).is_a("preposition")
        is_a_step = clause.form == PRESENT and has_object(words, at)
        return not inner and (is_adjacent or is_a_step or (words[joint].is_a("coordinator") and is_followed))
    if clause.form in (GERUND, PRESENT) or (clause.form == PASSIVE and not clause.roles):
        return False
    if inner == "infinitive" and not _leaves_the_message(clause, joint, at):
        return False
    is_parted = words[joint - 1].is_a(",") or word.kind in ("message", "record") or words[joint].is_a("mark")
    is_own = inner != "clause" or is_parted or has_object(words, at)
    is_forbidden = clause.modality == MUST_NOT and words[joint].text == "or"
    is_forbidden_too = is_forbidden and words.at(at + 1).text in ("on", "in")
    return is_own and (is_verb(words, at) or ((is_adjacent or is_forbidden_too) and word.is_a("verb")))


def _leaves_the_message(clause: Clause, joint: int, at: int) -> bool:
    """In "tell the Driver to stop and wait" the Driver waits, but in "… and record it" the teller records."""
    words = clause.predicate
    told = roles_named(role_after(words.part(at + 1), "", "to"))
    if words.at(at + 1).text in ("their", "its") or told & roles_named(clause.roles):
        return False
    return words[at].kind in ("message", "record") or words[joint - 1].text == "," or words[joint].text == ";"
