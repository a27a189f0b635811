"""What identifies an edition: its date, number and version."""

import re
from datetime import date

from nlagraph.errors import InputError
from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.references import appendix
from nlagraph.read.instructions.unread import has_km_or_signal, report_unread
from nlagraph.read.layout.furniture import MONTH, MONTHS
from nlagraph.read.model.document import Document
from nlagraph.read.model.grammar import EXACT_KM, pattern
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA, Part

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
_ANOTHER_DATE = pattern(r"\b(?:replac|supersed|cancel|previous|issued|printed|approved)[^.\n\v\d]{0,40}$")
_LONE_DIGIT = pattern(r"(?<![\w.:])[0-3]\x20$")
_NOT_A_DATE = pattern(r"[^\n\v\d]{0,20}\d[^\n\v]{0,20}(?![^\n\v])")
_OF_THE_RAILWAY = pattern(rf"{EXACT_KM}|\b(?:signals?|signaller|must)\b")


def effective_date(document: Document, source: object) -> tuple[date, Span] | None:
    """None for a draft. An impossible date is refused, since the edition could not be placed in time."""
    if not (part := document.parts.get(Part.DATE)):
        return None
    near = part.text.span(part.start, min(part.end, part.start + 120))
    matches = [
        match for spelling in _SPELLINGS for match in near.find_all(spelling) if _is_its_own(match, near)
    ]
    if not matches:
        return None
    match = min(matches, key=lambda found: found.start())
    span = near.at(match)
    year, month = int(match["year"].lstrip("'")), match["month"]
    try:
        month_number = int(month) if month.isdigit() else _MONTHS[month[:3].lower()]
        return date(year + 2000 * (year < 100), month_number, int(match["day"])), span
    except ValueError as error:
        line = span.text.locate(span.start)[0].number
        cause = f"line {line}: the effective date '{span.printed}' is not a date (day, month, year)"
        raise InputError(source, cause) from error


def _is_its_own(match: re.Match[str], part: Span) -> bool:
    """Not the date of another edition or event, nor one whose day is split in two."""
    before = part.text.plain[part.start : match.start()]
    return not (_ANOTHER_DATE.search(before) or _LONE_DIGIT.search(before))


def read_issue(builder: Builder, document: Document, effective: tuple[date, Span] | None) -> None:
    facts, edition = builder.facts, builder.facts.edition
    _read_title(builder, document.title, document.title_span)
    if has_km_or_signal(document.preamble):
        report_unread(builder, document.preamble, "before the first heading")
    parts = [str(part) for part in Part if part in document.parts]
    facts.add(edition, coversRoute=builder.things.route, hasPart=parts)
    if part := document.parts.get(Part.DATE):
        _read_date(builder, part, effective)
    if found := document.first_furniture("number"):
        facts.state(edition, found.span, printedNumber=found.values["number"])
    if found := document.first_furniture("issue"):
        month = f"{found.values['year']}-{_MONTHS[found.values['month'][:3].lower()]:02}"
        facts.state(edition, found.span, publishedMonth=month, version=found.values["version"])


def _read_title(builder: Builder, title: str, span: Span) -> None:
    facts, place = builder.facts, builder.things.place
    facts.enter(facts.edition, span, title=title, editionOf=appendix(builder, title))
    start, *others = title.split(" (via ")[0].split(" via ")[0].split("–")
    if others:
        facts.state(facts.edition, span, titleFrom=place(start), titleTo=place(others[-1]))


def _read_date(builder: Builder, part: Span, effective: tuple[date, Span] | None) -> None:
    if effective:
        builder.facts.state(builder.facts.edition, effective[1], effectiveDate=effective[0])
    elif unclear := _NOT_A_DATE.match(part.text.plain, part.start, part.end):
        span = part.at(unclear)
        builder.damage(NLA.MalformedValue, "Effective date", span, "it is not a date", printed=span.printed)
    # A host's own lines may follow the date, but so may a part that is not a standard one.
    rest = part.text.span(effective[1].end, part.end) if effective else part
    if rest.find(_OF_THE_RAILWAY):
        report_unread(builder, rest, "after the effective date")
