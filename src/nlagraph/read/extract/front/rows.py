"""Cuts the section table into rows by what its words say, since its cells may be wrapped and interleaved."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.model.claims import Mention
from nlagraph.read.model.text import CELL, Edit, Span, Text
from nlagraph.read.wordings import Wordings

_IN_WORDS = {"term": "@cell_term|@around_sections", "name": "@name_word", "other": "@other_word"}
_BULLETED_ROW = re.compile(r"- [^\t\n\v-]{2,60}(?:-| to )")
_A_NAME = re.compile(r"[A-Za-z]{4}")
_TRACKS = {"1": "single line", "2": "double line", "3": "three tracks", "4": "four tracks"}
# An empty cell. "Nil" would seem to deny what stands in the cell before.
_NOTHING = ","
_AND = re.compile(r",?\sand\s")
_SLASH = re.compile(r" ?/ ?")
_PIECE = re.compile(r"(?:\d{1,2}[.)] )?([^\n\v.]+\.?)")


@dataclass
class Row:
    start: list[Mention]
    end: list[Mention] = field(default_factory=list)
    # The words of the System and Details cells.
    rest: list[Mention] = field(default_factory=list)
    # Whether it is a sentence that says more of a section which has been named already.
    is_again: bool = False

    @property
    def span(self) -> Span:
        last = max(token.span.end for token in [*self.start, *self.end, *self.rest])
        return self.start[0].span.text.span(self.start[0].span.start, last)


def with_plain_cells(wordings: Wordings, text: Text) -> Text:
    """A dash joins the ends of each section and nothing else, and "Yes" and "As above" are put in full."""
    edits: list[Edit] = []
    headings: list[str] = []
    above: list[str] = []
    is_numbered = False
    for cells in (cells for row, cells in text.rows() if row.has_cells):
        if cells[1:] and wordings.pattern("@row_numbers|no [.]").fullmatch(cells[0].plain):
            is_numbered = True
        if is_numbered and cells[1:] and not cells[0].find(_A_NAME):
            edits.append((cells.pop(0).start, cells[0].start, ""))
        if wordings.pattern("@table_header").match(text.plain, cells[0].start):
            headings = [cell.plain for cell in cells]
        elif headings[1:2] and wordings.pattern("@second_end").fullmatch(headings[1]) and cells[1:]:
            edits.append((cells[0].end, cells[1].start, "–"))
        elif headings and (slash := cells[0].find(_SLASH)):
            edits.append((*slash.span(), "–"))
        # An empty cell leaves no trace, and only the last is likely to be empty.
        is_whole = all(map(wordings.pattern("@remarks_column").fullmatch, headings[len(cells) :]))
        for heading, cell in zip(headings, cells, strict=False) if len(headings) >= len(cells) else ():
            if words := _in_full(wordings, heading, cell.plain, is_aligned=is_whole):
                edits.append((cell.start, cell.end, words))
        printed = [cell.printed for cell in cells]
        for index, cell in enumerate(cells[1:], 1):
            if cell.plain == "-" and index > 1:
                edits.append((cell.start, cell.end, _NOTHING))
            elif len(above) == len(cells) and wordings.pattern("@ditto").fullmatch(cell.plain):
                printed[index] = above[index]
                edits.append((cell.start, cell.end, printed[index]))
        above = printed
    return text.reworded(sorted(edits))


def _in_full(wordings: Wordings, heading: str, cell: str, *, is_aligned: bool) -> str:
    """What a cell means under its heading. It is empty where the cell says that by itself."""
    if is_aligned and (answer := wordings.pattern("{yes}|no|n").fullmatch(cell)):
        return heading if answer[1] else _NOTHING
    if wordings.pattern("@tracks_column").fullmatch(heading):
        return _TRACKS.get("2" if wordings.pattern("@both_lines").fullmatch(cell) else cell, "")
    # A row that gives a system for the Up line, beside one for the Down, is of a double line.
    is_second = heading.startswith("up ") and wordings.pattern("@line_column").fullmatch(heading)
    return f"{cell} {_TRACKS['2']}" if is_second and wordings.pattern("@system").match(cell) else ""


def with_shared_cells(rows: list[Row]) -> list[Row]:
    """In "Ash–Birch and Birch–Cedar are single line", the first section has the words of the last."""
    is_shared = False
    for row, following in reversed(list(pairwise(rows))):
        between = row.span.text.plain[row.end[-1].span.end : following.span.start]
        is_shared = bool(_AND.fullmatch(between)) or (is_shared and between == ", ")
        row.rest = following.rest if is_shared else row.rest
    return rows


def words_of(tokens: list[Mention]) -> str:
    return " ".join(token.text for token in tokens)


def cut_rows(table: Sentence, is_known: Callable[[str], bool]) -> tuple[list[Row], list[Mention]]:
    """The rows, and any words that belong to none."""
    groups: list[list[Mention]] = [[]]
    tokens = table.tokens(
        header="@table_header", term="@cell_term", dash="@row_dash", name="@name_word", other="@other_word"
    )
    for index, token in enumerate(tokens):
        if token.type == "dash" and _joins_names(tokens, index):
            groups.append([])
        elif token.type not in ("dash", "header"):
            groups[-1].append(token)
    if len(groups) == 1:
        return [], groups[0]
    stray, start = _split(groups[0], 0, is_known)
    rows = [Row(start)]
    for group in groups[1:]:
        row, is_last = rows[-1], group is groups[-1]
        own, following = (group, []) if is_last else _split(group, 1, is_known)
        names = _names(own)
        repeated = _names(following)
        same = len(repeated) if words_of(names[: len(repeated)]).lower() == words_of(repeated).lower() else 0
        length = _name_length(own, is_known)
        # The next row may have lost a word of the name.
        is_fuller = length > same and (is_known(words_of(names[:length])) or _ends_a_cell(names[length - 1]))
        row.end = names[: length if is_fuller or not same else same]
        row.rest += _without(own, row.end)
        if repeated:
            rows.append(Row(following))
    for row in rows:
        row.rest = _without(row.start, _names(row.start)) + row.rest
        row.start = _names(row.start)
        stray += (
            _run_on_row(table.wordings, row) if row.start and row.end else [*row.start, *row.end, *row.rest]
        )
    stray.sort(key=lambda token: token.span.start)
    return [row for row in rows if row.start and row.end], stray


def rows_in_words(part: Sentence) -> list[tuple[Span, list[Row]]]:
    """Each sentence or item that names sections, in an NLA that has no table of them."""
    part.hide([claim.span for claim in part.find_all("@system|@row_tracks|@provision")])
    named = list(part.find_all("@section_in_words"))
    first = {(one["start"], one["end"]): one for one in reversed(named)}
    starts, ends = Counter(start for start, _ in first), Counter(end for _, end in first)
    # The ends of the whole line are also those of its first and last sections.
    named = [one for one in named if starts[one["start"]] == 1 or ends[one["end"]] == 1]
    if len(named) < 2 and not part.has("section"):
        return []
    found = []
    for piece in part.span.find_all(_PIECE):
        if own := [one for one in named if piece.start() <= one.span.start < piece.end()]:
            edges = [
                piece.start(1),
                *(at for one in own for at in (one.span.start, one.span.end)),
                piece.end(),
            ]
            lead, *rests = (
                part.within(*edges[at : at + 2]).tokens(**_IN_WORDS) for at in range(0, len(edges), 2)
            )
            is_of_all = any(word.text.lower() in ("all", "each", "both") for word in lead + rests[-1])
            rests = [lead + rest + rests[-1] * (is_of_all and rest is not rests[-1]) for rest in rests]
            rows = [
                Row(
                    [*one.all("start")],
                    [*one.all("end")],
                    rest,
                    first[one["start"], one["end"]] is not one and piece[0].endswith("."),
                )
                for one, rest in zip(own, rests, strict=True)
            ]
            found.append((part.span.at(piece), rows))
    return found


def _ends_a_cell(token: Mention) -> bool:
    return token.span.text.gap_before(token.span.end + 1) == CELL


def _run_on_row(wordings: Wordings, row: Row) -> list[Mention]:
    """A row that has lost its dash lies among the cells of the row before, and is taken out of them."""
    tracks = wordings.pattern("@row_tracks")
    systems = [index for index, token in enumerate(row.rest) if tracks.match(token.text)]
    names = [index for index, token in enumerate(row.rest) if token.type == "name"]
    first = next(
        (index for index in names if len(systems) > 1 and systems[0] < index < systems[1]), len(row.rest)
    )
    row.rest, run_on = row.rest[:first], row.rest[first:]
    return run_on


def _joins_names(tokens: list[Mention], index: int) -> bool:
    """A dash in an empty cell, or a bullet, has no name before it on its line."""
    before, after = tokens[max(0, index - 1)], tokens[min(index + 1, len(tokens) - 1)]
    dash = tokens[index].span
    is_spaced = bool(dash.text.gap_before(dash.start)) and bool(dash.text.gap_before(dash.end + 1))
    # A wrapped name may start its line with its dash too, but has no other there.
    is_bullet = dash.text.is_break_before(dash.start) and _BULLETED_ROW.match(dash.text.plain, dash.start)
    return (before.type == "name" and not is_bullet) or (
        after.type == "name" and not is_spaced and dash.plain == "-"
    )


def _names(tokens: list[Mention]) -> list[Mention]:
    return [token for token in tokens if token.type == "name"]


def _without(tokens: list[Mention], taken: list[Mention]) -> list[Mention]:
    starts = {token.span.start for token in taken}
    return [token for token in tokens if token.span.start not in starts]


def _split(
    group: list[Mention], kept: int, is_known: Callable[[str], bool]
) -> tuple[list[Mention], list[Mention]]:
    """Between two dashes lie one section's end and the next one's start, which are usually the same."""
    names = _names(group)
    longest = min(len(names) - kept, 7)
    if longest <= 0:
        return group, []
    counts = range(longest, 0, -1)
    lowered = [token.text.lower() for token in names[:7] + names[-7:]]
    repeats = [n for n in counts if kept and 2 * n <= len(names) and lowered[:n] == lowered[-n:]]
    starts_line = [n for n in counts if names[-n].span.text.is_break_before(names[-n].span.start)]
    known = [n for n in counts if is_known(words_of(names[-n:]))]
    run = _run_length(group[::-1], longest)
    whole = [n for n in repeats if 2 * n == len(names)]
    count = (
        whole or [n for n in known if n in starts_line] or starts_line[-1:] or repeats or known or [run]
    )[0]
    at = next(index for index, token in enumerate(group) if token is names[-count])
    return group[:at], group[at:]


def _run_length(tokens: list[Mention], longest: int) -> int:
    """How many names stand together, from the first of them, with no other word or cell between."""
    count = 0
    for token in tokens:
        if token.type == "name" and count < longest:
            count += 1
        elif count:
            break
    return count


def _name_length(own: list[Mention], is_known: Callable[[str], bool]) -> int:
    names = _names(own)[:7]
    run = _run_length(own, 7)
    in_cell = next(
        (n for n in range(1, run) if names[n].span.text.gap_before(names[n].span.start) == CELL), run
    )
    known = next((n for n in range(len(names), 0, -1) if is_known(words_of(names[:n]))), 0)
    has_cells = in_cell < run or (run < len(own) and own[run].type == "term")
    return max(known, in_cell) if has_cells else known or run
