"""Fills the slots of a duty's claim: who acts, who is told, what is awaited, and its limits."""

from collections.abc import Iterator

from nlagraph.read.extract.duties.model import Duty
from nlagraph.read.extract.duties.subjects import agent_in, phrase_start, role_after
from nlagraph.read.extract.duties.words import Word, Words, roles_named
from nlagraph.read.extract.sentences import Sentence, merged
from nlagraph.read.model.claims import Claim, Mention, slots_of
from nlagraph.read.wordings import Wordings

# The words after which each kind of verb has its recipient.
_MARKERS = {"message": ("to", "with", "contacting"), "request": ("from", "for", "with", "'")}
_LIMITS = ("speed", "reduction", "time", "distance", "rule")
_LONGEST_GIST = 4


def duty_claim(sentence: Sentence, duty: Duty) -> Claim:
    clause, verb, wordings = duty.clause, duty.verb, sentence.wordings
    bearers, told = agent_in(duty.words) if duty.is_passive else clause.roles, _recipients(duty)
    conditional = {word for condition in duty.conditions for word in condition}
    own = Words(word for word in duty.words if word not in conditional)
    # A subject that neither acts nor is told is what the duty is about.
    subject = Words() if clause.roles and clause.roles in (bearers, told) else clause.subject
    is_only_the_verb = all(verb.is_a("verbless") and word.is_a("nobody", "gerund") for word in subject)
    acted_on = subject if duty.is_passive and not is_only_the_verb else own
    objects = [_mention("object", words) for words in (subject, own) if words]
    figures = (Sentence(wordings, sentence.part, one.span) for one in objects if one.span.has_digit)
    limits = merged(claim for words in figures for claim in words.scan(wordings.frames["figure"]))
    # In a list of steps, "request the release" goes to whoever an earlier step has called.
    is_asked = own.at(0).is_a("opens_a_request") or (verb.base == "request" and clause.modal is not None)
    # Only the Signaller can give a release.
    is_addressed = any(word.role or word.text in ("from", "release") for word in clause.predicate)
    is_unaddressed = verb.is_a("needs_an_addressee") and is_asked and not is_addressed and not duty.is_passive
    slots = slots_of(
        sentence.span,
        bearer=[word.role for word in bearers if word.role],
        bearer_post=[word.post for word in bearers if word.post],
        modality=Mention("modality", duty.modality, (clause.modal or verb).span),
        action=Mention(verb.kind or "other", duty.action, verb.span),
        recipient=[word.role for word in told if word.role],
        recipient_post=[word.post for word in told if word.post],
        recipient_is="qualified" * _is_qualified(duty.words, told, bearers),
        addressed_to="nobody" * (is_unaddressed and bool(bearers)),
        object=objects,
        gist=None if acted_on.at(0).text == "by" else _gist(acted_on),
        condition=[_mention(_kind_of(wordings, condition), condition) for condition in duty.conditions],
        awaits=[role for condition in duty.conditions for role in _awaited(wordings, condition)],
        only=[Mention("only", word.text, word.span) for word in clause.subject[:1] if word.text == "only"],
        voice="passive" * duty.is_passive,
    )
    kept = {one: limits[one] for one in _LIMITS if one in limits}
    return Claim("duty", sentence.part, sentence.span, {**slots, **kept})


def _recipients(duty: Duty) -> list[Word]:
    """In "the Signaller must be told", it is the subject."""
    is_direct = duty.verb.is_a("addresses_directly")
    if is_direct and duty.is_passive and duty.clause.roles:
        return duty.clause.roles
    markers = _MARKERS.get(duty.verb.kind, ("to",))
    return role_after(duty.words, *markers, *[""] if is_direct and not duty.is_passive else [])


def _is_qualified(words: Words, told: list[Word], bearers: list[Word]) -> bool:
    """Whether the words tell the recipient from a bearer in the same role, as "the next Driver" does."""
    if roles_named(told).isdisjoint(roles_named(bearers)):
        return False
    at = words.index(told[0]) if told[0] in words else 0
    has_adjective = any(word.text != "the" for word in words[phrase_start(words, at) : at])
    is_of_a_train = words.at(at + 1).text == "of" and bool(words.part(at, at + 6).where("vehicle"))
    posts = {word.post.text if word.post else "" for word in told + bearers}
    is_described = has_adjective or words.at(at + 1).is_a("qualifies_a_role") or is_of_a_train
    return len(bearers) > 1 or len(posts) > 1 or is_described


def _gist(words: Words) -> Mention | None:
    """The first few words of what is acted on, for the duty's label. An ellipsis shows that more follow."""
    words = Words(word for word in words if word.text not in ("then", '"') and not word.is_a("nobody"))
    is_small = [
        word.is_a("grammar") and not word.is_a("role", "number", "owner") for word in words[:_LONGEST_GIST]
    ]
    if all(is_small):
        return None
    gist = words.part(0, [*is_small, True].index(True, is_small.index(False)))
    names = [word.role.text + "s" * word.is_a("plural") if word.role else word.span.plain for word in gist]
    is_whole = gist[-1].role or words.at(len(gist)).text in (".", ",", ";", ":")
    return Mention("gist", " ".join(names).replace(" '", "'") + "…" * (not is_whole), gist.span)


def _kind_of(wordings: Wordings, condition: Words) -> str:
    text = condition.span.plain
    kinds = (kind for kind in ("fault", "wait") if wordings.pattern(f"@of_a_{kind}").search(text))
    return next(kinds, "event")


def _mention(kind: str, words: Words) -> Mention:
    return Mention(kind, words.span.printed, words.span)


def _awaited(wordings: Wordings, words: Words) -> Iterator[Mention]:
    """The roles whose word the condition waits for. Each has the type "message" or "certificate"."""
    for index, word in enumerate(words):
        if word.role:
            marker, before = words.at(phrase_start(words, index) - 1).text, words.part(0, index + 1).span
            has_said = wordings.pattern("@has_said").match(before.text.plain, word.span.end, words.span.end)
            if marker == "by" and before.find(wordings.pattern("@is_told")):
                yield Mention("message", word.role.value, word.role.span)
            elif has_said or (marker == "from" and before.find(wordings.pattern("@assurance"))):
                yield Mention("certificate", word.role.value, word.role.span)
