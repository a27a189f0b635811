"""The paragraphs and tables of a Word document as they would print, with tracked changes accepted."""

import re
from collections.abc import Iterator
from itertools import groupby, takewhile
from typing import NamedTuple

from nlagraph.read.formats.note_marks import at_its_mark, lowered
from nlagraph.read.formats.symbols import symbol, with_symbols
from nlagraph.read.formats.word.markup import Element, M, R, W, accepted, find, number, value
from nlagraph.read.formats.word.numbering import Numbering
from nlagraph.read.formats.word.package import Package
from nlagraph.read.formats.word.pictures import loss_in
from nlagraph.read.formats.word.styles import Look, Styles
from nlagraph.read.model.content import (
    AnchoredWord,
    Cell,
    Content,
    Hidden,
    Paragraph,
    Table,
    TextBox,
    leaves_of,
    paragraphs_in,
)
from nlagraph.read.model.line import UNSEEN, Anchor, Loss

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NOTES = {"footnoteReference": "footnote", "endnoteReference": "endnote"}
# The elements that show a picture or SmartArt, and the attribute that names its part.
_PICTURES = {"blip": "embed", "imagedata": "id", "relIds": "dm"}
_GROUPS = ("{*}wgp", "{*}wpc", "{*}group")
_PARTS_OF_AN_EQUATION = {f"{M}t": "{}", f"{M}den": "/{}", f"{M}sup": "^{}", f"{M}sub": " {}", f"{M}e": " {}"}
_MOST_COLUMNS = 63
_WORD = re.compile(r"\S+")


class _Piece(NamedTuple):
    text: str
    look: Look
    element: Element


class ContentReader:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._styles = Styles(package.linked("styles"))
        self._numbering = Numbering(package.linked("numbering"), self._styles)
        parts = (package.linked(kind) for kind in ("footnotes", "endnotes"))
        self._notes = {(n.tag, n.get(f"{W}id")): n for part in parts if part is not None for n in part}
        self._indexes = {element: index for index, element in enumerate(package.document.iter())}
        self._hidden: list[Hidden] = []

    def body(self) -> list[Content | Hidden]:
        body: list[Content | Hidden] = []
        for part in self._parts(self._package.document):
            body += [part, *self._hidden]
            self._hidden = []
        return body + self._hidden

    def read(self, container: Element) -> list[Content]:
        return list(self._parts(container))

    def _parts(self, container: Element) -> Iterator[Content]:
        # Paragraphs whose ends were deleted run on into the next.
        pieces: list[_Piece] = []
        for element in accepted(container, "p", "tbl"):
            if element.tag == f"{W}tbl":
                yield from self._paragraph(pieces, None)
                yield self._table(element)
                pieces = []
                continue
            attached = self._inline(element, pieces)
            if all(find(element, f"pPr/rPr/{change}") is None for change in ("del", "moveFrom")):
                yield from self._paragraph(pieces, element)
                pieces = []
            yield from attached
        yield from self._paragraph(pieces, None)

    def _paragraph(self, pieces: list[_Piece], element: Element | None) -> Iterator[Paragraph]:
        for cause, group in groupby(pieces, lambda piece: piece.look.hidden):
            if cause and any(map(str.isalnum, (text := _text(hidden := list(group))))):
                self._hidden.append(Hidden(cause, Paragraph(text, self._words(hidden))))
        shown = [piece for piece in pieces if not piece.look.hidden]
        text, styles = _text(shown), self._styles
        # A hidden paragraph takes no number in its list.
        is_counted = element is not None and (
            text or styles.look(find(element, "pPr"), element).hidden != UNSEEN
        )
        label = self._numbering.next_label(element) if is_counted else ""
        if text:
            is_bold = all(
                piece.look.is_bold for piece in shown if piece.element.tag == f"{W}t" and piece.text.strip()
            )
            words, has_heading_style = self._words(shown), styles.is_heading(element)
            yield Paragraph(text, words, has_heading_style, is_bold, label, styles.is_contents(element))

    def _words(self, pieces: list[_Piece]) -> list[AnchoredWord]:
        return [
            AnchoredWord(
                word[0], Anchor(self._indexes[element], word.start()) if element in self._indexes else None
            )
            for text, look, element in pieces
            if not look.is_raised
            for word in _WORD.finditer(text)
        ]

    def _inline(self, paragraph: Element, pieces: list[_Piece]) -> list[Content]:
        """Add the paragraph's words to the pieces, and give the boxes, notes and pictures that hang on it."""
        attached: list[Content] = []
        for run in accepted(paragraph, "r", f"{M}oMath"):
            if run.tag == f"{M}oMath":
                pieces.append(_Piece(_equation(run), self._styles.look(run.find(f".//{M}r"), paragraph), run))
                continue
            look = self._styles.look(run, paragraph)
            for element in accepted(run, "t", "sym", "ddList", "txbxContent", *_CHARACTERS, *_NOTES):
                name = element.tag.removeprefix(W)
                if name == "txbxContent":
                    # Striking out or whitening the place where a box is anchored leaves its words standing.
                    attached += self._unless(
                        UNSEEN * (look.is_vanished or _is_switched_off(element)),
                        [
                            TextBox(
                                self.read(element), next(element.iterancestors(*_GROUPS), None) is not None
                            )
                        ],
                    )
                elif name in _NOTES:
                    note = self._notes.pop((W + _NOTES[name], element.get(f"{W}id")), None)
                    content = self._unless(look.hidden, [] if note is None else self.read(note))
                    if self._styles.is_heading(paragraph) or not paragraphs_in(content):
                        attached += content
                    else:
                        words = " ".join(word for p in paragraphs_in(content) for word in p.text.split())
                        text = at_its_mark(words, _text(pieces[-5:]))
                        pieces.append(_Piece(text, look._replace(is_raised=False), note))
                        attached += [leaf for leaf in leaves_of(content) if isinstance(leaf, Loss)]
                else:
                    spell = {"sym": _symbol, "ddList": _chosen}.get(name)
                    text = spell(element) if spell else _CHARACTERS.get(name) or element.text or ""
                    text = with_symbols(text, look.font)
                    pieces.append(_Piece(text, look._replace(is_raised=False) if spell else look, element))
            if not look.is_vanished and run in self._indexes:
                attached += self._losses(run)
        return attached

    def _unless(self, cause: str, content: list[Content]) -> list[Content]:
        self._hidden += [Hidden(cause, paragraph) for paragraph in paragraphs_in(content) if cause]
        return [] if cause else content

    def _losses(self, run: Element) -> Iterator[Loss]:
        elements = run.iter(*(f"{{*}}{name}" for name in _PICTURES))
        # A picture may be given twice, the second time for older readers.
        shown = {e.get(R + _PICTURES[e.tag.rpartition("}")[2]]): e for e in reversed(list(elements))}
        for link, element in shown.items():
            part = self._package.links.get(link)
            if part and (loss := loss_in(self._package.archive.read(part.part), element)):
                yield loss

    def _table(self, table: Element) -> Table:
        rows = []
        for row in accepted(table, "tr"):
            if find(row, "trPr/del") is not None:
                continue
            cells = _empty_cells(number(row, "trPr/gridBefore") or 0)
            for cell in accepted(row, "tc"):
                if find(cell, "tcPr/cellDel") is None:
                    columns = number(cell, "tcPr/gridSpan") or 1
                    continues = value(cell, "tcPr/vMerge") in ("", "continue")
                    # Word shows only the first of the cells that are merged.
                    content = self._unless(UNSEEN * continues, self.read(cell))
                    cells += [Cell(content, continues, columns), *_empty_cells(columns - 1)]
            rows.append(cells)
        return Table(rows)


def _text(pieces: list[_Piece]) -> str:
    """Word may split a raised mark among several runs."""
    groups = groupby(pieces, lambda piece: piece.look.is_raised)
    stretches = [("".join(piece.text for piece in group), is_raised) for is_raised, group in groups]
    text = ""
    for (words, is_raised), (after, _) in zip(stretches, [*stretches[1:], ("", False)], strict=False):
        mark = words.strip()
        text += words.replace(mark, lowered(mark, text, after)) if is_raised and mark else words
    return text.strip()


def _is_switched_off(box: Element) -> bool:
    return any(
        "visibility:hidden" in shape.get("style", "")
        or any(p.get("hidden") in ("1", "true") for p in shape.findall("{*}docPr"))
        for shape in box.iterancestors("{*}shape", "{*}anchor", "{*}inline")
    )


def _chosen(choices: Element) -> str:
    """What a drop-down field shows. Word keeps it as a number, and other programs as text too."""
    runs = takewhile(
        lambda run: run.find(f"{W}fldChar[@{W}fldCharType='end']") is None,
        next(choices.iterancestors(f"{W}r")).itersiblings(),
    )
    if any(text.text for run in runs for text in run.iter(f"{W}t")):
        return ""
    index = number(choices, "default" if find(choices, "result") is None else "result") or 0
    return "".join(entry.get(f"{W}val", "") for entry in choices.findall(f"{W}listEntry")[index : index + 1])


def _symbol(element: Element) -> str:
    digits = element.get(f"{W}char", "")
    code = int(digits, 16) if re.fullmatch(r"[0-9A-Fa-f]{2,4}", digits) else 0
    return symbol(element.get(f"{W}font", ""), code)


def _equation(element: Element) -> str:
    """An equation on one line. Its parts are kept apart, so that two figures never become one."""
    if element.tag == f"{M}t":
        return element.text or ""
    text = "".join(map(_equation, accepted(element, *_PARTS_OF_AN_EQUATION)))
    return _PARTS_OF_AN_EQUATION.get(element.tag, "{}").format(text)


def _empty_cells(count: int) -> list[Cell]:
    return [Cell() for _ in range(min(count, _MOST_COLUMNS))]
