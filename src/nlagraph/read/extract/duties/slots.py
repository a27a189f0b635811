"""Fills the slots of a duty's claim: who acts, who is told, what is awaited, and its limits."""

from nlagraph.read.extract.duties.clauses import Duty
from nlagraph.read.extract.duties.subjects import phrase_start, role_after
from nlagraph.read.extract.duties.words import ROLE, Vocabulary, Word
from nlagraph.read.extract.sentences import Sentence, merged
from nlagraph.read.model.claims import Claim, Mention, slots_of
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import Part

_MARKERS = {"message": ("to", "with", "contacting"), "request": ("from", "for", "with", "'")}
_LONGEST_GIST = 4
_LIMITS = ("speed", "reduction", "time", "distance", "rule")


def duty_claim(vocabulary: Vocabulary, part: Part, span: Span, duty: Duty) -> Claim:
    clause, wordings, kind = duty.clause, vocabulary.wordings, vocabulary["verb"].get(duty.action, "other")
    is_direct = duty.action in vocabulary["addresses_directly"]
    bearers = role_after(vocabulary, duty.words, ("by",)) if duty.is_passive else clause.subject
    told = role_after(
        vocabulary, duty.words, _MARKERS.get(kind, ()) + ("",) * (is_direct and not duty.is_passive)
    )
    told = clause.subject if duty.is_passive and is_direct and clause.subject else told
    # A passive's subject is what is acted on, and so is that of a duty which no person bears.
    conditional = {id(word) for condition in duty.conditions for word in condition}
    own = [word for word in duty.words if id(word) not in conditional]
    objects = [_joined("object", words) for words in ([] if clause.subject else clause.before, own) if words]
    figures = [
        Sentence(wordings, part, one.span).scan(wordings.frames["figure"])
        for one in objects
        if one.span.has_digit
    ]
    limits = merged(claim for found in figures for claim in found)
    is_open = (
        duty.action in vocabulary["needs_an_addressee"]
        and bearers
        and not any(word.role for word in clause.rest)
    )
    is_open = is_open and not duty.is_passive
    is_unaddressed = (
        is_open
        and own
        and own[0].text in vocabulary["opens_a_request"]
        and "from" not in [one.text for one in own]
    )
    slots = slots_of(
        span,
        bearer=[word.role for word in bearers if word.role],
        bearer_post=[word.post for word in bearers if word.post],
        modality=Mention("modality", duty.modality, (clause.modal or duty.verb).span),
        action=Mention(kind, duty.action, duty.verb.span),
        recipient=[word.role for word in told if word.role],
        recipient_post=[word.post for word in told if word.post],
        object=objects,
        condition=[_joined("condition", condition) for condition in duty.conditions],
        awaits=[role for condition in duty.conditions for role in _awaited(vocabulary, condition)],
        only=[Mention("only", word.text, word.span) for word in clause.before[:1] if word.text == "only"],
        gist=_gist(vocabulary, [] if clause.subject or not duty.is_passive else clause.before, own),
        recipient_is="qualified" * (len(bearers) > 1 or _is_qualified(vocabulary, duty.words, told, bearers)),
        voice="passive" * duty.is_passive,
        addressed_to="nobody" if is_unaddressed else "",
    )
    return Claim("duty", part, span, {**slots, **{name: limits[name] for name in _LIMITS if name in limits}})


def _gist(vocabulary: Vocabulary, subject: list[Word], words: list[Word]) -> Mention | None:
    """The first few words of what is acted on, for the duty's label."""
    words = (subject or words)[:_LONGEST_GIST]
    is_small = [not (word.role or word.text[0].isdigit()) and vocabulary.is_grammar(word) for word in words]
    first = is_small.index(False) if False in is_small else len(words)
    end = is_small.index(True, first) if True in is_small[first:] else len(words)
    names = [_title(word.role) if word.role else word.span.plain for word in words[:end]]
    return Mention("gist", " ".join(names), _joined("gist", words[:end]).span) if first < end else None


def _title(role: Mention) -> str:
    return role.text + "s" * role.span.plain.endswith("s")


def _is_qualified(vocabulary: Vocabulary, words: list[Word], told: list[Word], bearers: list[Word]) -> bool:
    """Whether the words tell the recipient from another in the same role, as "the next Driver" does."""
    if not told or told[0] not in words:
        return False
    at, posts = words.index(told[0]), {word.post.text if word.post else "" for word in told + bearers}
    adjectives = words[phrase_start(vocabulary, words, at) : at]
    after = {word.text for word in words[at + 1 : at + 2]}
    return (
        len(posts) > 1
        or any(word.text != "the" for word in adjectives)
        or not after.isdisjoint(vocabulary["qualifies_a_role"])
    )


def _joined(kind: str, words: list[Word]) -> Mention:
    span = words[0].span.text.span(words[0].span.start, words[-1].span.end)
    return Mention(kind, span.printed, span)


def _awaited(vocabulary: Vocabulary, words: list[Word]) -> list[Mention]:
    """The roles whose word the condition waits for. Each has the type "message" or "certificate"."""
    wordings, awaited = vocabulary.wordings, []
    for index, word in enumerate(words):
        if word.kind == ROLE and word.role:
            start, plain = phrase_start(vocabulary, words, index), word.span.text.plain
            marker = words[start - 1].text if start else ""
            before = plain[words[0].span.start : word.span.start]
            said = wordings.pattern("@has_said").match(plain, word.span.end, words[-1].span.end)
            if marker == "by" and wordings.pattern("@is_told").search(before):
                awaited.append(Mention("message", word.role.value, word.role.span))
            elif said or (marker == "from" and wordings.pattern("@assurance").search(before)):
                awaited.append(Mention("certificate", word.role.value, word.role.span))
    return awaited
