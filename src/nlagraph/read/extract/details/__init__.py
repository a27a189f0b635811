"""Reads Location details: finds the headings, and cuts the text under each into entries."""

from dataclasses import replace
from itertools import pairwise

from nlagraph.read.extract.details.copies import without_repeats
from nlagraph.read.extract.details.cutting import cut_entries
from nlagraph.read.extract.details.matching import Matcher
from nlagraph.read.extract.details.unread import described
from nlagraph.read.extract.memory import Memory
from nlagraph.read.extract.mentions import FEWER_DECIMALS
from nlagraph.read.extract.signals import signal_prefixes
from nlagraph.read.model.claims import UNREAD, Claim, Mention
from nlagraph.read.model.places import Places


def detail_claims(
    matcher: Matcher, headings: list[Claim], lost_pages: list[Claim], places: Places, memory: Memory
) -> list[Claim]:
    """Headings, entries, unread text and damage, in the order of the list."""

    def entries_before(start: int, heading: Claim | None) -> list[Claim]:
        block = matcher.text.span(start, heading.span.start if heading else None)
        return memory.claims(block, lambda: cut_entries(matcher, block, places), places)

    claims = entries_before(0, headings[0] if headings else None)
    for heading, following in pairwise([*headings, None]):
        assert heading
        claims += [heading, *entries_before(heading.span.end, following)]
    prefixes = signal_prefixes(claims)
    claims = [
        described(matcher.wordings, claim, prefixes) if claim.kind == UNREAD else claim for claim in claims
    ]
    kept, remarks = without_repeats(_in_house_precision(claims))
    ordered, waiting = [], lost_pages[::-1]
    for claim in _with_headings_first(kept):
        while waiting and waiting[-1].span.origin < claim.span.origin:
            ordered.append(waiting.pop())
        ordered += [claim, *remarks.get(claim.span, [])]
    return ordered + waiting[::-1]


def _in_house_precision(claims: list[Claim]) -> list[Claim]:
    """Where most km have two decimals, that is how the NLA gives them, and no digit is lost."""

    def has_two(km: Mention) -> bool:
        return km.repair == FEWER_DECIMALS and km.number.as_tuple().exponent == -2

    def trusted(slot: tuple[Mention, ...]) -> tuple[Mention, ...]:
        return tuple(one._replace(repair=None) if has_two(one) else one for one in slot)

    kms = [claim.km for claim in claims if claim.km]
    if sum(map(has_two, kms)) <= max(2, len(kms) / 2):
        return claims
    return [replace(one, slots={name: trusted(one.slots[name]) for name in one.slots}) for one in claims]


def _with_headings_first(claims: list[Claim]) -> list[Claim]:
    """A converter may put the first entry of a location above its heading."""
    ordered: list[Claim] = []
    for index, claim in enumerate(claims):
        strayed = _strayed(ordered[-60:], claims[index + 1 : index + 3]) if claim.kind == "heading" else 0
        ordered.insert(len(ordered) - strayed, claim)
    return ordered


def _strayed(before: list[Claim], after: list[Claim]) -> int:
    kinds = [claim.kind for claim in before]
    following = [claim for claim in after if claim.kind != "heading"]
    count = 2 if kinds[-2:] == ["control", "switching-in"] else int(kinds[-1:] == ["control"])
    if count:
        last_heading = max((index for index, kind in enumerate(kinds) if kind == "heading"), default=0)
        is_first = not any(claim.km for claim in before[-count - 1 :] if claim.kind != "heading")
        is_own = len(kinds) > count and is_first and "control" not in kinds[last_heading:-count]
        is_followed = any(claim.kind == "control" for claim in following)
        return 0 if is_own or before[-count]["own"] or is_followed else count
    numbered = [(claim.kind, claim["number"]) for claim in before[-1:] + following[:1]]
    return int(numbered == [("legend", "1"), ("legend", "2")])
