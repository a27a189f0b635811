"""Reads Systems of Safeworking: the route, its system and its sections."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher, get_close_matches
from itertools import pairwise

from nlagraph.read.extract.front.rows import (
    Row,
    cut_rows,
    rows_in_words,
    with_plain_cells,
    with_shared_cells,
    words_of,
)
from nlagraph.read.extract.instructions.citations import places_in, with_citations
from nlagraph.read.extract.sentences import Sentence, merged, with_slots
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.model.claims import Claim, Mention, Slots, slots_of
from nlagraph.read.model.document import Document
from nlagraph.read.model.km import BARE_KM
from nlagraph.read.model.places import Places, tidy_name
from nlagraph.read.model.text import BREAKS, CELL, Span
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

# What the sentences above a table say of each row that does not say it itself.
_SHARED = {"opening": ("tracks",), "branch": ("tracks", "line")}
_NAME = re.compile(r"[A-Z][a-z]+(?: [A-Z][a-z]+){0,3}")
_LINE = re.compile(r"[^\n\v]+")


def systems_claims(
    wordings: Wordings, part: Span, is_known: Callable[[str], bool]
) -> tuple[list[Claim], Span]:
    """The claims of each table and the sentences that open it, and the words below the last table.

    `is_known` tells whether the location details have a name or a km.
    """
    whole = with_plain_cells(wordings, part.as_text()).span()
    text, claims, done = whole.text, [], 0
    if header := whole.find(wordings.pattern("@table_of_lines_header")):
        table = text.span(header.end(), _table_end(wordings, text.span(header.end())))
        claims = [_line_row(wordings, table.at(row)) for row in table.find_all(_LINE)]
        return [*claims, *_opening(wordings, text.span(0, header.start()))], text.span(table.end)
    shared: Slots = {}
    of_all = _of_every_row(wordings, whole)
    for opening_end, table, rows, stray in _tables(wordings, whole, is_known):
        opening = list(_opening(wordings, text.span(done, opening_end), is_first=not done))
        if opening or not claims:
            shared = {slot: one.all(slot) for one in opening[:1] for slot in _SHARED[one.kind] if one[slot]}
        # A list, unlike a table, has no place in which a system is expected.
        systems = merged(one for one in [*claims, *opening] if one.kind in _SHARED).get("system", ())
        shared = {**shared, **slots_of(table, system=list(systems[-1:]) * (opening_end == table.start))}
        if stray:
            claims.append(_unread_rows(wordings, text.span(stray[0].span.start, stray[-1].span.end)))
        for row in with_shared_cells(rows):
            claims += _row(wordings, row, {**shared, **(of_all.slots if of_all else {})}, is_known)
        claims += opening
        done = table.end
    if not any(claim.kind == "section" or claim["rows"] for claim in claims) and _names_sections(
        whole, is_known
    ):
        return [*claims, _unread_rows(wordings, whole)], text.span(0, 0)
    return claims, text.span(
        max(done, of_all.span.end + 1) if of_all and done >= of_all.span.start - 2 else done
    )


def _of_every_row(wordings: Wordings, part: Span) -> Claim | None:
    """What sentences such as "Each is double line" say."""
    sentence = Sentence(wordings, Part.SYSTEMS, part)
    said = [sentence.within(one.span.start, one.span.end) for one in sentence.find_all("@of_every_section")]
    said = [one for one in said if not one.has("@doubt_of_a_row|@section_in_words")]
    slots = _said_in(*said)
    return Claim("", Part.SYSTEMS, said[-1].span, slots) if slots else None


def _names_sections(part: Span, is_known: Callable[[str], bool]) -> bool:
    """An NLA for one yard may name its neighbours, but not in cells, and not one of them twice."""
    names = [name[0] for name in _NAME.finditer(part.text.plain) if is_known(name[0])]
    return len(set(names)) > 1 and (CELL in part.text.plain or len(set(names)) > 2)


def _unread_rows(wordings: Wordings, span: Span) -> Claim:
    return unread_claim(
        wordings, Part.SYSTEMS, span, where="in the section table", obscures="edition", rows="some"
    )


def _tables(
    wordings: Wordings, part: Span, is_known: Callable[[str], bool]
) -> Iterator[tuple[int, Span, list[Row], list[Mention]]]:
    """Where the sentences above each table end, the table, its rows, and the words that belong to none."""
    text, headers = part.text, list(map(part.at, part.find_all(wordings.pattern("@table_header"))))
    if not headers:
        first = part.find(wordings.pattern("@first_row"))
        start = text.plain.rfind(":", 0, first.start()) + 1 if first else 0
        if not start and (listed := rows_in_words(Sentence(wordings, Part.SYSTEMS, part))):
            yield from ((words.start, words, rows, []) for words, rows in listed)
            return
        headers = [Span(text, start or part.end, start or part.end)]
    opened = headers[0]
    for header, following in zip(headers, [*headers[1:], None], strict=True):
        limit = following.start if following else part.end
        table = text.span(opened.end, _table_end(wordings, text.span(header.end, limit)))
        # A header with no sentence above it is a repeat.
        if not following or text.span(table.end, limit):
            yield opened.start, table, *cut_rows(Sentence(wordings, Part.SYSTEMS, table), is_known)
            opened = following or opened


def _table_end(wordings: Wordings, table: Span) -> int:
    """Where a note or a sentence follows the last row."""
    rows = table.find_all(wordings.pattern("@row_tracks"))
    last_row = max((row.end() for row in rows), default=table.start)
    sentence = wordings.pattern("@after_the_table").search(table.text.plain, last_row, table.end + 40)
    return min(sentence.start(), table.end) if sentence else table.end


def _opening(wordings: Wordings, span: Span, *, is_first: bool = True) -> Iterator[Claim]:
    if not span:
        return
    sentence = Sentence(wordings, Part.SYSTEMS, span)
    sentence.hide([claim.span for claim in sentence.find_all("@former_system")])
    start = sentence.find("@branch_km")
    if is_first:
        sentence.hide([claim.span for claim in sentence.find_all("@sentence_on_another_line")])
    local = [claim.span for claim in sentence.find_all("@local_system")]
    systems = [claim.slots["system"][0] for claim in sentence.find_all("{system}")]
    systems = [one for one in systems if not any(said.holds(one.span) for said in local)] or systems
    names = (sentence.find(phrase) for phrase in (["@route"] if is_first else ["@route", "@branch"]))
    # Two counts of tracks are those of two lines, so neither holds for every row.
    counts = {claim["tracks"] for claim in sentence.find_all("{tracks}")}
    found = [
        next(filter(None, names), None),
        sentence.find("@inside_yard"),
        start,
        sentence.find("@whole_line_tracks") if len(counts) == 1 else None,
    ]
    claim = Claim("opening" if is_first else "branch", Part.SYSTEMS, span, merged(filter(None, found)))
    yield with_slots(claim, system=systems[:1])
    unread = unread_claim(wordings, Part.SYSTEMS, span, where="under Systems of Safeworking")
    is_unclear = len({one.text for one in systems}) > 1 or (not systems and sentence.has("@some_system"))
    if is_unclear or unread["signals"] or len(unread.all("cited_km")) > len(claim.all("km")):
        yield unread


def _line_row(wordings: Wordings, row: Span) -> Claim:
    """An NLA for one yard may give the system of each line."""
    sentence = Sentence(wordings, Part.SYSTEMS, row)
    unread = unread_claim(wordings, Part.SYSTEMS, row, where="in the table of lines")
    system = sentence.find("{system}")
    if not system or unread["signals"] or unread["cited_km"] or sentence.has("@denial"):
        return unread
    lines = sentence.within(row.start, system.span.start).find_all("{line}")
    return Claim("line-system", Part.SYSTEMS, row, merged([*lines, system]))


def _row(wordings: Wordings, row: Row, shared: Slots, is_known: Callable[[str], bool]) -> Iterator[Claim]:
    cells = Sentence(wordings, Part.SYSTEMS, _joined(row.rest) if row.rest else row.span.text.span(0, 0))
    # What the row says is not there, it does not declare.
    denied = [claim.span for claim in cells.find_all("@no_provisions")]
    lacking = _said_in(*(cells.within(span.start, span.end) for span in denied))
    cells.hide(denied)
    found = _said_in(cells)
    is_negated = cells.has("@absence|unavailable|be <provided|fitted|installed>")
    slots = {name: found[name] for name in found if not (is_negated and name in ("staffs", "keys"))}
    section = Claim("section", Part.SYSTEMS, row.span, {**shared, **slots})
    yield with_slots(section, start=_name(row.start), end=_name(row.end), again="yes" * row.is_again)
    left = set(cells.words.lower().split())
    unknown = [token for token in row.rest if token.type != "term" and token.text.lower().split()[0] in left]
    is_plain = section["system"] and section["tracks"] and not cells.has("@doubt_of_a_row")
    # While an end names no known place, the rest of its name may be among the other words.
    is_named = all(is_known(words_of(end)) for end in (row.start, row.end))
    if is_plain and all(_is_a_remark(wordings, token, row, is_named=is_named) for token in unknown):
        unknown = []
    # The graph has no place for the km of a row's ends, so one that no entry has must not pass unseen.
    kms = [token for token in row.rest if BARE_KM.match(token.text)]
    unknown += [km for km in kms[:2] if len(kms) > 1 and not is_known(km.text.removesuffix("km"))]
    unknown += [
        found[slot][0] for slot in ("bidirectional", "staffs", "keys") if slot in found and slot in lacking
    ]
    # Two counts of tracks in one row contradict each other.
    counts = [claim.slots["tracks"][0] for claim in cells.find_all("{tracks} <line|track|- line|- track>")]
    unknown += counts * (len({count.text for count in counts}) > 1)
    details = cells.span.plain[found["staffs"][0].span.start :] if "staffs" in found else ""
    if unknown and not is_negated and _is_garbled(wordings, details, unknown):
        printed = row.span.printed[row.span.plain.lower().find(details[:4].lower()) :]
        yield Claim("garbled-cell", Part.SYSTEMS, row.span, slots_of(row.span, printed=printed))
    elif unknown:
        names = [token for token in unknown if token.type == "name"]
        # It takes the whole row, since the ids that waivers hold come from its words.
        yield unread_claim(
            wordings, Part.SYSTEMS, row.span, obscures="row", names=names, may_state="how a section is worked"
        )


def _said_in(*sentences: Sentence) -> Slots:
    """What the words say of how a section is worked."""
    found = (one.find(wording) for one in sentences for wording in one.wordings.terms["in_a_row"][""])
    return merged(filter(None, found))


def _is_a_remark(wordings: Wordings, token: Mention, row: Row, *, is_named: bool) -> bool:
    """Whether a word can be neither a part of a name nor a word on how the section is worked."""
    before = token.span.text.plain[row.end[-1].span.end : token.span.start]
    is_in_a_later_cell = before.count(CELL) > 1 and not any(gap in before for gap in BREAKS)
    telling = wordings.terms["of_how_it_is_worked"][""][0].split("|")
    is_telling = any(
        get_close_matches(part, telling, 1, 0.75) for part in re.findall("[a-z]+", token.text.lower())
    )
    return (token.type != "name" or (is_named and is_in_a_later_cell)) and not is_telling


def _name(tokens: list[Mention]) -> Mention:
    span = tokens[0].span.text.span(tokens[0].span.start, tokens[-1].span.end)
    return Mention("place", tidy_name(words_of(tokens)), span)


def _joined(tokens: list[Mention]) -> Span:
    """The words as a text of their own, without the other cells that are interleaved with them."""
    text, first = tokens[0].span.text, tokens[0].span.start
    gaps = ((one.span.end - first, other.span.start - first, " ") for one, other in pairwise(tokens))
    return text.span(first, tokens[-1].span.end).as_text().edited(gaps).span()


def _is_garbled(wordings: Wordings, details: str, unknown: list[Mention]) -> bool:
    usual = wordings.terms["usual_details"][""]
    is_near = any(SequenceMatcher(None, details[:200].lower(), one).ratio() > 0.75 for one in usual)
    return is_near and all(token.text.lower() in details.lower() for token in unknown)


def route_claim(wordings: Wordings, document: Document, systems: list[Claim], details: Span) -> Claim:
    """The line that the opening sentence names; else the usual line in these details; else the title."""
    named = [line for claim in systems if claim.kind == "opening" for line in claim.all("line")]
    running = Sentence(wordings, Part.DETAILS, details).find_all("@running_line")
    found = named or merged(running).get("line", ())
    usual = Counter(tidy_name(line.text) for line in found).most_common(1)
    span, name = (found[0].span, usual[0][0]) if usual else (document.title_span, document.title)
    return Claim("route", Part.SYSTEMS, span, slots_of(span, name=name))


def afterword_claim(wordings: Wordings, span: Span, places: Places) -> Claim:
    """Under the table, a note is an instruction; other sentences may qualify the sections they name."""
    sentence = Sentence(wordings, Part.SYSTEMS, span)
    named = list(places_in(sentence, places))
    # Words on staffs or keys that name no place may speak of any section.
    rows = "every row" * (not named and sentence.has("@provision"))
    if rows or not sentence.has("@first @note_type|@plain_afterword"):
        where = "under the section table"
        return unread_claim(wordings, Part.SYSTEMS, span, where=where, places=named, obscures=rows)
    note = Claim("table-note", Part.SYSTEMS, span, slots_of(span, wording=span.printed, places=named))
    return with_citations(wordings, note, set())
