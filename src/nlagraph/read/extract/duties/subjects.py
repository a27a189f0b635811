"""Finds who acts and who is addressed. A role counts only where the grammar leaves no doubt of its part."""

from itertools import dropwhile

from nlagraph.read.extract.duties.verbs import finite_verbs
from nlagraph.read.extract.duties.words import Word, Words

_MOST_ADJECTIVES = 3
_OPEN_A_PHRASE = ("preposition", "coordinator", "subordinator", "condition_opening", "determiner")
_BETWEEN_ROLES = ([","], ["and"], ["or"], ["/"], ["&"], ["nor"], [",", "and"], [",", "or"])


def phrase_start(words: Words, index: int) -> int:
    """Where the phrase of the role at the index starts, as "the relevant" does for a Signaller."""
    start = index
    while start > index - _MOST_ADJECTIVES and not words.at(start - 1).is_a("grammar", "verb"):
        start -= 1
    if start < index - 1 and start and not words[start - 1].is_a("determiner", "preposition", "mark"):
        # With no article, the words before it may be those of something else.
        return index
    while words.at(start - 1).is_a("determiner"):
        start -= 1
    # As in "none of the Drivers".
    is_partitive = words.at(start - 1).text == "of" and words.at(start - 2).is_a("nobody", "determiner")
    return start - 2 if is_partitive else start


def roles_from(words: Words, index: int) -> tuple[list[Word], int]:
    """The role at the index with those that are joined to it, and the index after the last."""
    roles, end = [index], index + 1
    for later in (at for at in words.where("role") if at > index):
        joint = [word.text for word in words[roles[-1] + 1 : phrase_start(words, later)]]
        if joint not in _BETWEEN_ROLES:
            break
        roles.append(later)
        # Commas part the roles of a list only if a conjunction ends it.
        end = end if joint == [","] else later + 1
    return [words[at] for at in roles if at < end], end


def subject_in(words: Words) -> tuple[list[Word], int]:
    """Given the words before a verb, the roles that are its subject, and where the subject starts."""
    # A condition may run into the main clause with no comma.
    is_prefaced = bool(words.part(0, 3).where("condition_opening")) or (
        words.at(0).is_a("preposition", "aside") and not words[0].is_a("determiner")
    )
    own = _after_a_statement(words)
    named = [index for index in words.where("role") if index >= own]
    for index in named:
        start = max(own, phrase_start(words, index))
        if is_prefaced and _ends_a_preface(words, start, index):
            start = index
        before, (roles, end) = words.at(start - 1), roles_from(words, index)
        is_opening = before.is_a(".", ",", ";", ":", "(", "-", "contrary") or before.text == "then"
        is_opening |= before.text == "where" and start > 2
        is_run_on = is_prefaced and end == len(words) and not before.is_a(*_OPEN_A_PHRASE)
        # As in "The siding falls steeply, and the Shunter".
        is_joined = start == own or (before.text in ("and", "but") and index == named[0] and not is_prefaced)
        if (is_opening or is_run_on or is_joined) and _is_tail(words.part(end)):
            return roles, start
    return [], own or _start_of_a_thing(words, is_prefaced=is_prefaced)


def _ends_a_preface(words: Words, start: int, role: int) -> bool:
    """In "In wet weather Drivers", the words before the role are the only object that "in" can have."""
    return words[role].is_a("plural") and 0 < start < role and all(map(_governs, words[:start]))


def _after_a_statement(words: Words) -> int:
    """Where the subject starts in "The grade is steep, so Drivers". It is 0 if no statement comes first."""
    joints = words.where("consequence")
    if not joints and words.where("coordinator") and not words.where("condition_opening", "subordinator"):
        done = max([min(finite_verbs(words), default=len(words)), *words.where(",")])
        later = [at for at, word in enumerate(words) if at > done and word.text in ("and", "but")]
        # The last conjunction may be one inside the subject.
        joints = [at for at in later if words[at - 1].text == ","] or [
            at for at in later if not words[at - 1].is_a("role", "vehicle")
        ]
    start = words.past_asides(joints[-1] + 1)[0] if joints else 0
    return start if start < len(words) else 0


def _start_of_a_thing(words: Words, *, is_prefaced: bool) -> int:
    """A subject may have commas of its own, as "no wagon, van or locomotive" does."""
    if not is_prefaced:
        return max((at + 1 for at in words.where(";", ":") if at + 1 < len(words)), default=0)
    commas = [at + 1 for at in words.where(",", ";", ":") if at + 1 < len(words)]
    commas = commas[:-1] if words[-1].text == "," else commas
    denied, definite = ([at for at in commas if words[at].is_a(tag)] for tag in ("nobody", "determiner"))
    run_on = [at for at in words.where("determiner", "nobody") if at > 1 and not _governs(words[at - 1])]
    return max(denied or definite or commas or run_on or [len(words) - 1])


def _governs(word: Word) -> bool:
    return word.is_a("verb", "gerund", *_OPEN_A_PHRASE)


def _is_tail(words: Words) -> bool:
    """Whether the words between a role and its verb only say more of the role."""
    words = Words(word for word in words if not word.is_a("aside") and (len(words), word.text) != (1, ":"))
    first, is_closed = words.at(0), words.last.text == ","
    goes_on = first.is_a("preposition", "participle", "gerund", "relative", "(", ",")
    if is_closed:
        return goes_on or first.is_a("condition_opening")
    return not words or (goes_on and not words.where(","))


def role_after(words: Words, *markers: str) -> list[Word]:
    """The first roles after one of the markers, before any clause. "" marks the start, and "'" an owner."""
    for index, word in enumerate(words):
        is_infinitive = word.text == "to" and words.at(index + 1).is_a("verb")
        if is_infinitive or word.is_a("condition_opening") or word.text in ("that", "which", "whether"):
            break
        if word.role:
            start = phrase_start(words, index)
            marker = "'" if words.at(index + 1).text == "'" else words[start - 1].text if start else ""
            if marker in markers or words.at(start).text in set(markers) - {""}:
                return roles_from(words, index)[0]
    return []


def agent_in(words: Words) -> list[Word]:
    """Given a passive verb or what follows it, the roles by whom it is done and not some later verb."""
    words = Words(dropwhile(lambda word: word.is_a("participle", "coordinator"), words))
    only = [at for at, word in enumerate(words) if word.text == "only" and words.at(at + 1).text == "by"]
    # After an article, a participle only describes a noun.
    verbs = (at for at in words.where("participle") if not words.at(at - 1).is_a("determiner"))
    own = words.part(only[0]) if only else words.part(0, next(verbs, None))
    return role_after(own, "by")
