"""Reads the list of related documents."""

from itertools import pairwise

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.references import related_document
from nlagraph.read.instructions.signals import RULE_PREFIX
from nlagraph.read.instructions.unread import report_unread
from nlagraph.read.layout.flow import flowed
from nlagraph.read.layout.title import TITLE, tidy_title
from nlagraph.read.model.grammar import pattern
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA

_ITEM = pattern(
    rf"(?:\b(?:NLA|(?P<rule>{RULE_PREFIX}))[-\s]?|(?<!\S)(?=\d{{3}} (?-i:[A-Z])))(?P<number>\w?\d\w{{0,3}})\b"
)
_TITLE = pattern(rf"[-:\s]{{0,3}}(?P<title>{TITLE})")
_WORDS = pattern(r"\b(?!nil\b|none\b|number\b|title\b|documents?\b)[a-z]{4}")


def read_related(builder: Builder, part: Span) -> None:
    # A title runs on to the next number, whatever line ends lie between.
    whole = flowed(part.as_text(), joins_all=True).span()
    text = whole.text
    items = list(whole.find_all(_ITEM))
    starts = [item.start() for item in items] + [whole.end]
    _report_rest(builder, text.span(0, starts[0]))
    for item, (start, end) in zip(items, pairwise(starts), strict=True):
        if item["rule"]:
            continue
        title = _TITLE.match(text.plain, item.end(), end)
        span = text.span(start, title.end() if title else item.end())
        number = item["number"]
        if not (number.isdigit() and len(number) == 3):
            cause = "an NLA number has three digits"
            builder.damage(NLA.MalformedValue, f"NLA {number}", span, cause, printed=f"NLA {number}")
        related_document(builder, span, number, tidy_title(title["title"]) if title else "")
        _report_rest(builder, text.span(span.end, end))


def _report_rest(builder: Builder, rest: Span) -> None:
    if rest.find(_WORDS):
        report_unread(builder, rest, "under Related documents", obscures=[builder.facts.edition])
