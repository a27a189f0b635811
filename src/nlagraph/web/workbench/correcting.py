"""Turns what a user typed into a correction that matches in just the place that was meant."""

import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from operator import methodcaller

from nlagraph.errors import InputError
from nlagraph.web.workbench.decisions import Table
from nlagraph.web.workbench.jobs import MarkedText
from nlagraph.web.workbench.marks import Mark
from nlagraph.web.workbench.review import Review

Form = dict[str, str]

# The reasons that are recorded where none is given.
_MISREAD, _DEBRIS = "The printed words were not read as they are meant.", "Debris, with no meaning."
_HEADINGS = ("heading", "instruction")
# A word with the spaces before it, or the spaces at the end.
_WORD = re.compile(r"\s*\S+|\s+")
_WORDS_BESIDE = 6


@dataclass(frozen=True)
class Tried:
    """A correction, and the text as it is read with it."""

    table: Table
    text: MarkedText
    # The words that it applies to, and the claims that they give without it if it ignores them.
    places: list[Mark]
    facts_lost: list[Mark]
    # The names of the other documents that have the same words.
    also_in: list[str]


def correction_for(review: Review, form: Form) -> Tried:
    """The widest correction that is not ambiguous here or in another edition."""
    for table in _tables(review, form):
        try:
            corrections = review.corrections.with_table(table)
            added = set(corrections) - set(review.corrections.current())
            others = review.visit.service.documents_affected_by(added) if review.is_shared else ()
            with ThreadPoolExecutor() as threads:
                text, *rest = threads.map(methodcaller("read", corrections), [review.document, *others])
            if not (places := [mark for mark in text.marks if mark.correction in added]):
                raise InputError(
                    "The correction", "quotes words that are not there, or are corrected already"
                )
            claims = (mark for mark in review.text.marks if mark.things and not table["read_as"])
            lost = [mark for mark in claims if any(map(mark.overlaps, places))]
            reached = (
                each.edition.file for each in rest if any(one.correction in added for one in each.marks)
            )
            return Tried(
                table,
                text,
                places,
                lost,
                [name for name in reached if review.upload or name != text.edition.file],
            )
        except InputError as error:
            cause = re.sub(
                r"; quote more words.*", "; quote more words, or correct them everywhere", error.cause
            )
            problem = InputError("The correction", cause) if ": correction " in error.source else error
    raise problem


def _tables(review: Review, form: Form) -> Iterator[Table]:
    """As it was typed, then under its heading alone, then with the words beside it."""
    edition = review.text.edition
    table: dict[str, str | bool] = {key: form.get(key, "") for key in ("printed", "read_as")}
    table["reason"] = form.get("reason") or (_MISREAD if table["read_as"] else _DEBRIS)
    table["nla"] = edition.number if edition.number and edition.prints_number else edition.title
    yield table | ({"all": True} if form.get("all") else {})
    if form.get("all") or not (mark := review.mark(form.get("mark", ""))):
        return
    above = [e for e in review.text.marks if e.kind in _HEADINGS and e.stretches[0] <= mark.stretches[0]]
    if above:
        yield table | {"heading": dict(above[-1].slots).get("name") or above[-1].words}
    if table["printed"] == mark.words:
        before, after = _words_beside(mark, review.text)
        yield table | {key: f"{before}{table[key]}{after}".strip() for key in ("printed", "read_as")}


def _words_beside(mark: Mark, text: MarkedText) -> tuple[str, str]:
    """A few words from its own lines, on each side."""
    lines = {line.number: line.text for line in text.original.lines if line.text}
    first, last = mark.stretches[0], mark.stretches[-1]
    before, after = lines[first.line][: first.start], lines[last.line][last.end :]
    return "".join(_WORD.findall(before)[-_WORDS_BESIDE:]), "".join(_WORD.findall(after)[:_WORDS_BESIDE])
