"""Finds the roles in a sentence by their full titles, each with any post."""

import re
from collections.abc import Iterator

from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.model.claims import Mention
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span

_SHARING_A_HEAD = re.compile(r"([A-Z][a-z]+) and $")
_VOWEL = re.compile("[aeiou]", re.IGNORECASE)
_LONGEST_INITIALS = 4


def titles_in(sentence: Sentence, places: Places) -> Iterator[tuple[Span, Mention, Mention | None]]:
    """The whole phrase, the role and the post."""
    text, wordings = sentence.span.text, sentence.wordings
    for found in sentence.scan(wordings.frames["title"]):
        span, title = found.span, found["title"].split()
        # The first word of an order has a capital too.
        is_first = span.start == sentence.span.start and title[1:]
        if is_first and wordings.pattern("@addresses_directly").fullmatch(title[0]):
            span, title = text.span(span.start + len(title[0]), span.end), title[1:]
        name = found["role"] or " ".join(word.capitalize() for word in title).removesuffix("s")
        if found["owner"] and (exact := wordings.value("exact_role", span.plain)) != span.plain:
            name = exact
        elif not wordings.pattern("@home_owner").fullmatch(found["owner"]):
            name = f"{found['owner']} {name}".strip()
        goes_on = text.gap_before(span.end + 1) in " \n"
        end, post = _post(sentence.within(span.end, span.end + 100), places) if goes_on else (0, None)
        yield text.span(span.start, end or span.end), Mention("role", name, span), post
        # "The Civil and Signal Engineering Managers" are two.
        shared = _SHARING_A_HEAD.search(text.plain, max(sentence.span.start, span.start - 20), span.start)
        if shared and title[1:] and title[-1].endswith("s"):
            first = span.at(shared, 1)
            yield first, Mention("role", " ".join([shared[1], *name.split()[1:]]), first), None


def _post(after: Sentence, places: Places) -> tuple[int, Mention | None]:
    """A known place, or the initials of a control centre. Any other name needs "at" and its capitals."""
    found = after.find("@post")
    if not found:
        return 0, None
    span = found.slots["post"][0].span
    words, is_caseless = span.plain.split(), span.text.original.is_caseless
    if count := places.leading(words):
        known = span.text.span(span.start, span.start + len(" ".join(words[:count])))
        return (known if count < len(words) else found.span).end, Mention(
            "place", places.spelling(known.plain), known
        )
    is_initials = len(span) <= _LONGEST_INITIALS if is_caseless else span.printed.isupper()
    if span.start > found.span.start:
        is_post = is_initials or not is_caseless
    else:
        is_post = is_initials and not (is_caseless and _VOWEL.search(span.plain))
    return (found.span.end, Mention("place", span.printed, span)) if is_post else (0, None)
