"""Finds who acts and who is addressed. A role counts only where the grammar leaves no doubt of its part."""

from nlagraph.read.extract.duties.words import CONDITION, ROLE, Vocabulary, Word

_MOST_ADJECTIVES = 3


def phrase_start(vocabulary: Vocabulary, words: list[Word], index: int) -> int:
    """Where the phrase of the role at the index starts, as "the relevant" does for a Signaller."""
    start = index
    while start > max(0, index - _MOST_ADJECTIVES) and _is_adjective(vocabulary, words[start - 1]):
        start -= 1
    if start and words[start - 1].text not in vocabulary["determiner"]:
        # With no article, the words before it may be those of something else.
        return (
            index
            if words[start - 1].text not in (*vocabulary["preposition"], ",") and start < index - 1
            else start
        )
    while start and words[start - 1].text in vocabulary["determiner"]:
        start -= 1
    return start


def _is_adjective(vocabulary: Vocabulary, word: Word) -> bool:
    return not (vocabulary.is_grammar(word) or word.text in vocabulary["verb"] or word.text == "contacting")


def roles_from(vocabulary: Vocabulary, words: list[Word], index: int) -> tuple[list[Word], int]:
    """The role at the index with those that are joined to it, and the index after the last."""
    roles, end, waiting = [words[index]], index + 1, []
    position = end
    for later in (at for at in range(end, len(words)) if words[at].kind == ROLE):
        joint = [word.text for word in words[position : phrase_start(vocabulary, words, later)]]
        if joint not in ([","], ["and"], ["or"], ["/"], ["nor"], [",", "and"], [",", "or"]):
            break
        waiting.append(words[later])
        position = later + 1
        # Commas part the roles of a list only if a conjunction ends it.
        if joint != [","]:
            roles, waiting, end = roles + waiting, [], position
    return roles, end


def subject_in(vocabulary: Vocabulary, words: list[Word]) -> tuple[list[Word], int]:
    """Given the words before a verb, the roles that are its subject, and where the subject starts."""
    is_conditional = any(word.kind == CONDITION for word in words[:3]) or any(
        word.text in vocabulary["preposition"] for word in words[:1]
    )
    for index in (at for at, word in enumerate(words) if word.kind == ROLE):
        start = phrase_start(vocabulary, words, index)
        before = words[start - 1] if start else None
        roles, end = roles_from(vocabulary, words, index)
        is_opening = (
            not before
            or before.text in (",", ";", ":", "(", "-", "then")
            or (before.text == "where" and start > 2)
        )
        # A condition may run into the main clause with no comma.
        is_run_on = before and is_conditional and end == len(words) and not _governs(vocabulary, before)
        if (is_opening or is_run_on) and _is_tail(vocabulary, words[end:]):
            return roles, start
    commas = [at + 1 for at, word in enumerate(words[:-1]) if word.text in (",", ";", ":", "(")]
    if words and words[-1].text == ",":
        commas = commas[:-1]
    articles = [at for at, word in enumerate(words) if word.text in ("the", "a", "an", "all", "no")]
    run_on = [at for at in articles if is_conditional and at > 1 and not _governs(vocabulary, words[at - 1])]
    return [], max(commas or run_on or [len(words) - 1 if is_conditional else 0])


def _governs(vocabulary: Vocabulary, word: Word) -> bool:
    lists = ("preposition", "coordinator", "subordinator", "verb")
    return (
        word.kind == CONDITION
        or word.text.endswith("ing")
        or any(word.text in vocabulary[one] for one in lists)
    )


def _is_tail(vocabulary: Vocabulary, words: list[Word]) -> bool:
    """Whether the words between a role and its verb only say more of the role."""
    words = [word for word in words if not vocabulary.is_aside(word)]
    if not words:
        return True
    first, last, has_comma = words[0].text, words[-1].text, any(word.text == "," for word in words)
    goes_on = (
        first in vocabulary["preposition"]
        or first in ("who", "that", "(", ",")
        or first.endswith(("ing", "ed"))
    )
    return goes_on and (last == "," or not has_comma)


def role_after(vocabulary: Vocabulary, words: list[Word], markers: tuple[str, ...]) -> list[Word]:
    """The first roles after one of the markers, before any clause. The marker "" is the start."""
    is_leading = True
    for index, word in enumerate(words):
        is_infinitive = word.text == "to" and any(
            one.text in vocabulary["verb"] for one in words[index + 1 : index + 2]
        )
        is_another_verb = "by" in markers and vocabulary.is_participle(word.text) and not is_leading
        is_leading &= vocabulary.is_participle(word.text) or word.text in vocabulary["coordinator"]
        if (
            word.kind == CONDITION
            or word.text in ("that", "which", "whether")
            or is_infinitive
            or is_another_verb
        ):
            break
        if word.kind == ROLE:
            start = phrase_start(vocabulary, words, index)
            is_owner = index + 1 < len(words) and words[index + 1].text == "'"
            if ("'" if is_owner else words[start - 1].text if start else "") in markers:
                return roles_from(vocabulary, words, index)[0]
    return []
