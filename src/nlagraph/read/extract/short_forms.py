"""Spells out short forms such as "Dn sig", so that no frame need know them."""

import re
from collections.abc import Iterator, Mapping

from nlagraph.read.model.text import Edit, Span, Text
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

_NUMBERED_LINES = re.compile(
    r"\b(?:((?:[A-Z][a-z]+ )?(?:[Rr]oads|[Ss]idings) )|Nos?\.? )"
    r"(\d(?:, \d){0,8},? (?:and|&) (?:No\.? )?\d\b)(?!\.\d)"
    r"((?: [A-Z][a-z]+){0,2} (?:sidings|roads))?"
)
_DEFINITION = re.compile(r"(\w{2,9})\s=\s([A-Za-z][\sA-Za-z-]*?)(?=[,;.\v]|\s\S+\s=|$)")


def spelt_out(wordings: Wordings, parts: Mapping[Part, Span]) -> dict[Part, Span]:
    """A document may define its own, in a key that states nothing else and is taken out."""
    texts = {part: span.as_text() for part, span in parts.items()}
    longs = {short: long for long, shorts in wordings.terms["long_form"].items() for short in shorts}
    for part in [part for part in texts if " = " in texts[part].printed]:
        key = wordings.pattern("@key_of_short_forms")
        for short, long in _DEFINITION.findall("\v".join(key.findall(texts[part].printed))):
            # Initials that stand for a name are a name too.
            if not (short.isupper() and long[0].isupper()):
                longs.setdefault(short.lower(), long.lower())
        texts[part] = texts[part].replaced(key, "").tidied()
    for part in (Part.DETAILS, Part.INSTRUCTIONS):
        texts[part] = texts[part].reworded([*_each_named(texts[part])])
    return {part: text.reworded([*_long_forms(wordings, text, longs)]).span() for part, text in texts.items()}


def _each_named(text: Text) -> Iterator[Edit]:
    """In "Stabling Roads 1, 2 and 3" and "Nos 1 and 2 sidings", each number is given the rest of its name."""
    for found in _NUMBERED_LINES.finditer(text.printed):
        before, after = (found[1] or "No. ").replace("s ", " "), (found[3] or "").removesuffix("s")
        if found[1] or found[3]:
            names = re.sub(r"(?:No\.? )?(\d+)", rf"{before}\g<1>{after}", found[2])
            yield *found.span(), names


def _long_forms(wordings: Wordings, text: Text, longs: Mapping[str, str]) -> Iterator[Edit]:
    # A full stop inside a sentence belongs to the short form.
    shorts = re.compile(rf"\b({'|'.join(map(re.escape, longs))})(s?)\b(?:\.(?= (?:[a-z]+ )*[a-z]*\d))?")
    for found in shorts.finditer(text.folded.encode("ascii", "replace").lower().decode()):
        if not wordings.pattern("@stays_short").match(text.folded, found.start()):
            long = longs[found[1]] + found[2] * (longs[found[1]][-1] != "s")
            yield *found.span(), long.capitalize() if text.printed[found.start()].isupper() else long
