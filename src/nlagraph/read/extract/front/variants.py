"""Notices that the section table or a heading has dropped a word from the name of a location."""

from nlagraph.read.model.claims import Claim, slots_of
from nlagraph.read.model.places import lacks_one_word, shortened
from nlagraph.vocabulary import slug


def name_variants(sections: list[Claim], headings: list[Claim]) -> list[Claim]:
    """Two spellings are one place only where the table's chain, or its headings, need them to be."""
    variants: dict[str, Claim] = {}
    ends = [(section[end], section) for section in sections for end in ("start", "end")]
    for one, other in zip(ends[1::2], ends[2::2], strict=False):
        for (short, claim), (full, _) in ((one, other), (other, one)):
            if lacks_one_word(short, full) and "(" not in full:
                variants[slug(short)] = _variant(short, claim, full)
    tabled = {slug(name): (name, section) for name, section in ends if slug(name) not in variants}
    headed = {slug(heading["name"]): (heading["name"], heading) for heading in headings}
    for shorts, fulls in ((tabled, headed), (headed, tabled)):
        for full, _ in (fulls[key] for key in fulls if key not in shorts):
            for key in sorted(shortened(full)):
                if key in shorts and key not in fulls and "(" not in full:
                    variants.setdefault(key, _variant(*shorts[key], full))
    return list(variants.values())


def _variant(short: str, claim: Claim, full: str) -> Claim:
    return Claim("name-variant", claim.part, claim.span, slots_of(claim.span, printed=short, name=full))
