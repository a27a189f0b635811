"""Standing worksites that an Automatic Track Warning System protects, with their limits and sensors."""

from collections.abc import Iterator, Set

from nlagraph.read.extract.sentences import Sentence, with_slots
from nlagraph.read.extract.signals import signals_in_list
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.model.claims import UNREAD, Claim
from nlagraph.read.model.places import Places, tidy_name
from nlagraph.read.model.text import Span


def worksite_claims(heading: Span, body: Sentence, places: Places, prefixes: Set[str]) -> Iterator[Claim]:
    wordings, text = body.wordings, body.span.text
    name, has_plan, has_site = heading.plain, False, False
    # Every entry has a colon, and most instructions have none.
    for claim in body.scan(wordings.frames["worksite"]) if ":" in body.words else ():
        # Outside a worksite, a sentence may speak of any kind of sensor.
        if not has_site and claim.kind in ("sensor", UNREAD) and ":" not in claim.span.plain:
            continue
        if claim.kind != "sensor" and not has_plan:
            name = _name_before(body, claim.span.start, places) or name
        if claim.kind == "worksite":
            lists = {f"{end}_signals": claim.one(f"{end}_list") for end in ("low", "high")}
            signals = {slot: signals_in_list(wordings, found.span) for slot, found in lists.items() if found}
            yield with_slots(claim, name=name, low_list=None, high_list=None, **signals)
            has_plan, has_site = False, True
        elif claim.kind == "sensor" and has_site and len(claim.all("number")) == len(claim.all("line")) > 1:
            for number, line in zip(claim.all("number"), claim.all("line"), strict=True):
                yield with_slots(claim, number=number, line=line)
        elif claim.kind == UNREAD or (claim.kind == "sensor" and not (has_site and _is_one_sensor(claim))):
            rest = wordings.pattern("@rest_of_an_entry").match(text.plain, claim.span.end, body.span.end)
            span = text.span(claim.span.start, rest.end()) if rest and claim.kind == UNREAD else claim.span
            has_site = has_site and not claim["site"]
            where = f"in the worksite at {tidy_name(name)[:60]}"
            yield unread_claim(
                wordings, body.part, span, prefixes, where=where, obscures="worksite" * has_site
            )
        else:
            has_plan |= claim.kind == "worksite-plan"
            yield claim


def _is_one_sensor(claim: Claim) -> bool:
    return len(claim.all("number")) == 1 >= len(claim.all("line"))


def _name_before(body: Sentence, start: int, places: Places) -> str:
    """The worksite's heading, where it has run into the text."""
    before = body.wordings.pattern("@name_before")
    name = before.search(body.span.text.plain, max(body.span.start, start - 100), start)
    words = name[0].split() if name else []
    return " ".join(words[-places.trailing(words) :])
