"""What identifies an edition and its neighbours: its title, date, number, version and related documents."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from nlagraph.errors import InputError
from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.layout.flow import flowed
from nlagraph.read.layout.furniture import MONTH, MONTHS
from nlagraph.read.model.claims import Claim, slots_of
from nlagraph.read.model.document import Document
from nlagraph.read.model.grammar import pattern
from nlagraph.read.model.places import tidy_title
from nlagraph.read.model.text import ITEM, Span
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

_MONTHS = {name: number for number, name in enumerate(MONTHS.split("|"), 1)}
_DAY = r"(?P<day>\d{1,2})(?: ?(?:st|nd|rd|th))?"
_YEAR = r"(?P<year>\d{4}|'?\d{2}(?! \d\d?(?![\d:.])))(?!\d)"
_GAP = r"[-/.,\s]{0,3}"
_SPELLINGS = [
    pattern(r"\b(?P<year>\d{4})[-/.] ?(?P<month>\d{1,2})[-/.] ?(?P<day>\d{1,2})(?!\d)"),
    pattern(rf"\b{_DAY}(?: of)?{_GAP}(?P<month>{MONTH}){_GAP}{_YEAR}"),
    pattern(rf"\b(?P<month>{MONTH}) {_DAY},? (?P<year>\d{{4}})\b"),
    # Australian dates put the day first.
    pattern(rf"\b(?P<day>\d{{1,2}})[-/.\s]{{1,3}}(?P<month>\d{{1,2}})[-/.\s]{{1,3}}{_YEAR}"),
    pattern(r"\b(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)\b"),
]
_AFTER_A_NUMBER = pattern(r"(?<=[^\n\v.]\sNLA\s\d{3})\n")
_LONE_DIGIT = pattern(r"(?<![\w.:])[0-3]\x20$")
_NOT_A_DATE = pattern(r"[^\n\v\d]{0,20}\d[^\n\v]{0,20}(?![^\n\v])")


def issue_claims(wordings: Wordings, document: Document, source: object) -> Iterator[Claim]:
    start, *others = ends_of(document.title)
    ends = {"start": start, "end": others[-1]} if others else {}
    yield _claim("title", document.title_span, title=document.title, **ends)
    preamble = unread_claim(wordings, Part.DATE, document.preamble, where="before the first heading")
    if preamble["cited_km"] or preamble["signals"]:
        yield preamble
    if part := document.parts.get(Part.DATE):
        yield from _date_claims(wordings, part, source)
    elif said := Sentence(wordings, Part.DATE, document.preamble).find("@takes_effect"):
        # Without a part of its own, the date may stand with the title.
        words = said.slots["date"][0].span
        yield from (claim for claim in _date_claims(wordings, words, source) if claim.kind == "date")
    if found := document.first_furniture("number"):
        yield _claim("number", found.span, number=found.values["number"])
    if found := document.first_furniture("issue"):
        month = f"{found.values['year']}-{_MONTHS[found.values['month'][:3].lower()]:02}"
        yield _claim("issue", found.span, month=month, version=found.values["version"])


def ends_of(title: str) -> list[str]:
    """In "Ash–Birch and Cedar", Cedar is the end of a branch. A line's name is no part of an end."""
    start, *others = title.split(" (via ")[0].split(" via ")[0].split("–")
    return [start, *(re.split(r" and |, | \((?=[^()]* line\))", other)[0] for other in others)]


def _claim(kind: str, span: Span, **values: str) -> Claim:
    return Claim(kind, Part.DATE, span, slots_of(span, **values))


def _date_claims(wordings: Wordings, part: Span, source: object) -> Iterator[Claim]:
    near = part.text.span(part.start, min(part.end, part.start + 120))
    matches = (match for spelling in _SPELLINGS for match in near.find_all(spelling))
    own = [match for match in matches if _is_its_own(wordings, part.text.plain[part.start : match.start()])]
    rest = part
    if match := min(own, key=lambda found: found.start(), default=None):
        yield _claim("date", near.at(match), date=_date(match, near.at(match), source).isoformat())
        rest = part.text.span(match.end(), part.end)
    elif unclear := _NOT_A_DATE.match(part.text.plain, part.start, part.end):
        yield _claim("unclear-date", part.at(unclear))
    # A host's own lines may follow the date, but so may a part that is not a standard one.
    if Sentence(wordings, Part.DATE, rest).has("@of_the_railway"):
        yield unread_claim(wordings, Part.DATE, rest, where="after the effective date")


def _is_its_own(wordings: Wordings, before: str) -> bool:
    """Not the date of another edition or event, nor one whose day is split in two."""
    return not (wordings.pattern("@before_another_date").search(before) or _LONE_DIGIT.search(before))


def _date(match: re.Match[str], span: Span, source: object) -> date:
    """An impossible date is refused, since the edition could not be placed in time."""
    year, month = int(match["year"].lstrip("'")), match["month"]
    try:
        month_number = int(month) if month.isdigit() else _MONTHS[month[:3].lower()]
        return date(year + 2000 * (year < 100), month_number, int(match["day"]))
    except ValueError as error:
        cause = f"line {span.line}: the effective date '{span.printed}' is not a date (day, month, year)"
        raise InputError(source, cause) from error


def related_claims(wordings: Wordings, part: Span) -> Iterator[Claim]:
    lines = part.as_text().replaced(wordings.pattern("@line_start @other_document"), "")
    # A title runs on to the next number, whatever line ends lie between.
    whole = flowed(lines.replaced(_AFTER_A_NUMBER, ITEM), joins_all=True).span()
    text = whole.text
    items = list(Sentence(wordings, Part.RELATED, whole).find_all("@related_item"))
    starts = [item.span.start for item in items] + [whole.end]
    others = [text.span(0, starts[0])]
    for item, (start, end) in zip(items, pairwise(starts), strict=True):
        if not item["rule"]:
            after = Sentence(wordings, Part.RELATED, text.span(item.span.end, end)).find("@related_title")
            found = item if item["title"] else after or item
            title = [one._replace(value=tidy_title(one.text)) for one in found.all("title")]
            span = text.span(start, found.span.end)
            yield Claim("related", Part.RELATED, span, slots_of(span, number=item.one("number"), title=title))
            others.append(text.span(span.end, end))
    for other in (other for other in others if other.find(wordings.pattern("@unlisted_words"))):
        yield unread_claim(wordings, Part.RELATED, other, where="under Related documents", obscures="edition")
