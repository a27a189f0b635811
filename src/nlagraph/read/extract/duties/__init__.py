"""Reads who must do what. An item takes its bearer from the lead of its list, or from a role's heading."""

import re
from collections.abc import Iterator
from itertools import pairwise

from nlagraph.read.extract.duties.clauses import BASE, NO_DUTY, Clause, Duty, Parser
from nlagraph.read.extract.duties.slots import duty_claim
from nlagraph.read.extract.duties.subjects import subject_in
from nlagraph.read.extract.duties.words import CONDITION, MODAL, ROLE, Word, vocabulary_of, words_of
from nlagraph.read.extract.sentences import Sentence, with_slots
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import ITEM, Span
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

# A line that ends with a colon or a full stop, or any line before a new paragraph or item.
_PIECE = re.compile(r"\S.*?(?:(?=[\v\r])|(?<=[:;.])(?=\n)|(?=\n[A-Z0-9(])|$)", re.DOTALL)
_LINE = re.compile(r"\S[^\n\v\r]*")
_BULLETED = re.compile(r"[^\v\r]+")
_SENTENCE = re.compile(r"\S.*?(?:\.(?=\s)|$)", re.DOTALL)
_UNPARSED = "it is not clear who must do what"


class DutyReader:
    """Reads the sentences of one instruction in turn."""

    def __init__(self, wordings: Wordings, part: Part, places: Places) -> None:
        self.wordings, self.part, self.places = wordings, part, places
        self.vocabulary = vocabulary_of(wordings)
        self.parser = Parser(self.vocabulary)
        # The roles of the last heading, and the conditions of the whole procedure.
        self._bearers: list[Word] = []
        self._standing: list[list[Word]] = []
        # The lead of the open list, whether its items have bullets or numbers, and how many it has had.
        self._lead: Clause | None = None
        self._is_marked = False
        self._items = 0

    def claims(self, statement: Span) -> list[Claim]:
        """A statement is a sentence with any list that it opens."""
        claims: list[Claim] = []
        # The duty whose object is the open list, as in "Tell the Signaller:".
        listing: int | None = None
        joints: list[Mention] = []
        for piece in self._pieces(statement):
            number = self._number(piece)
            own = piece.text.span(number.span.end, piece.end) if number else piece
            words = words_of(Sentence(self.wordings, self.part, own), self.places)
            is_marked = bool(number) or piece.text.gap_before(piece.start) == ITEM
            found = list(self._read(own, words, is_marked=is_marked, is_content=listing is not None))
            last = [word for word in words if word.text not in (",", ".", ";")][-1:]
            joints += [Mention("joint", word.text, word.span) for word in last if word.text in ("and", "or")]
            if listing is not None and not found:
                claims[listing] = with_slots(
                    claims[listing], items=[*claims[listing].all("items"), Mention("item", own.printed, own)]
                )
            claims += found
            if found and words[-1].text in (":", ";", "-") and (words[-1].text == ":" or not is_marked):
                listing = len(claims) - 1
        if claims and len({joint.text for joint in joints}) > 1:
            claims[0] = with_slots(claims[0], mixed_joints=joints)
        return claims

    def end(self) -> Iterator[Claim]:
        """A lead that no item has followed."""
        lead, self._lead = self._lead, None
        if lead and lead.modal and not self._items and self.vocabulary.says(lead.modal, "binding"):
            start = (lead.before or [lead.modal])[0].span.start
            yield self._unread(lead.modal.span.text.span(start, lead.modal.span.end))

    def _pieces(self, statement: Span) -> Iterator[Span]:
        """A line of a list is an item. Elsewhere a line's end may be only a wrap."""
        text, start = statement.text, statement.start
        while (start := text.span(start, statement.end).start) < statement.end:
            is_bulleted = text.gap_before(start) == ITEM
            lines = (
                _BULLETED
                if is_bulleted and text.original.is_caseless
                else _LINE
                if self._lead and not is_bulleted
                else _PIECE
            )
            found = lines.match(text.printed, start, statement.end)
            assert found
            piece = statement.at(found)
            start = next(self._lost_breaks(piece), piece.end)
            yield text.span(piece.start, start)

    def _lost_breaks(self, piece: Span) -> Iterator[int]:
        """Items with no bullets look like one wrapped line, but a verb or number opens each."""
        is_listed = self._lead and self._lead.modal and piece.text.gap_before(piece.start) != ITEM
        if (
            not (is_listed or ": " in piece.printed)
            or piece.line == piece.text.locate(piece.end - 1)[0].number
        ):
            return
        words = words_of(Sentence(self.wordings, self.part, piece), self.places)
        for at, (before, word) in enumerate(pairwise(words), 1):
            if word.span.line > piece.text.locate(before.span.end - 1)[0].number:
                is_verb = self.parser.is_verb(words, at) and (
                    before.kind == ROLE or not self.vocabulary.is_grammar(before)
                )
                is_in_a_clause = any(
                    one.text in self.vocabulary["subordinator"] for one in words[max(0, at - 2) : at]
                )
                is_item = (is_verb and not is_in_a_clause) or self._number(
                    piece.text.span(word.span.start, piece.end)
                )
                if before.text == ":" or (is_listed and is_item):
                    yield word.span.start

    def _number(self, piece: Span) -> Claim | None:
        return Sentence(self.wordings, self.part, piece).find("@step_number")

    def _read(self, span: Span, words: list[Word], *, is_marked: bool, is_content: bool) -> Iterator[Claim]:
        """`is_content` where the words are an item of a list that is some verb's object."""
        text = span.text
        is_heading = self._is_heading(words) and not is_marked and (self._standing or not is_content)
        is_new = text.printed[span.start - 2] == "." or (
            self._is_marked and text.printed[span.start].isupper()
        )
        is_apart = is_new and not is_marked and text.is_break_before(span.start)
        if is_heading or (
            is_apart and self._items and (self._is_marked or not (self._lead and self._lead.modal))
        ):
            yield from self.end()
        if is_heading:
            self._bearers = [word for word in words if word.kind == ROLE]
            return
        lead, clauses = self._lead, self.parser.clauses(words, self._lead, self._bearers)
        is_order = any(not clause.modal for clause in clauses)
        is_sentence = any(word.kind == MODAL or word.text in self.vocabulary["auxiliary"] for word in words)
        if lead and lead.modal and not is_order and (is_apart or (is_sentence and not self._items)):
            yield from self.end()
        elif lead:
            is_expected = lead.modal and lead.modality != NO_DUTY and lead.form == BASE and not is_content
            if is_expected and not (clauses or is_sentence) and (is_marked or not self._items):
                yield self._unread(span)
            self._is_marked, self._items = self._is_marked if self._items else is_marked, self._items + 1
        for clause in clauses:
            if clause.is_unparsed:
                yield self._unread(span)
            elif not clause.rest:
                self._lead, self._items = clause, 0
            elif clause.modality != NO_DUTY:
                yield from (self._claim(span, duty) for duty in self.parser.duties(clause))
        self._note_lead(span, words, clauses)

    def _note_lead(self, span: Span, words: list[Word], clauses: list[Clause]) -> None:
        """Words that lay no duty of their own may give a list its conditions or its subject."""
        opens_a_list = words[-1].text in (":", ";") and not (self._lead and not self._items)
        if (
            opens_a_list
            and not clauses
            and len(words) > 1
            and (words[-2].kind == MODAL or words[-2].text == "to")
        ):
            # Under "The system will:", verbs give no orders.
            self._lead, self._items = Clause(modality=NO_DUTY, modal=words[-2]), 0
        elif words[0].kind == CONDITION:
            roles, start = subject_in(self.vocabulary, words[:-1])
            is_ahead = Sentence(self.wordings, self.part, span).has("@points_ahead")
            own = self.parser.conditions(words[:start] if roles or is_ahead else words)
            conditions = clauses[0].conditions if clauses else own
            if is_ahead:
                self._standing = conditions
            elif opens_a_list and not self._lead and (clauses or all(word.kind != MODAL for word in words)):
                self._lead, self._items = Clause([] if clauses else roles, conditions=conditions), 0

    def _is_heading(self, words: list[Word]) -> bool:
        others = {word.text for word in words if word.kind != ROLE}
        return any(word.kind == ROLE for word in words) and others <= {"and", "or", "&", "/", ",", ":", "the"}

    def _claim(self, span: Span, duty: Duty) -> Claim:
        duty.conditions = [one for one in self._standing if one not in duty.conditions] + duty.conditions
        return duty_claim(self.vocabulary, self.part, span, duty)

    def _unread(self, span: Span) -> Claim:
        return unread_claim(self.wordings, self.part, span, reason=_UNPARSED, may_state="an obligation")


def duties_in_entry(wordings: Wordings, entry: Claim, places: Places) -> Iterator[Claim]:
    """Those of a note, or of the response that a detector's entry gives."""
    for words in entry.all("wording") + entry.all("response"):
        reader = DutyReader(wordings, entry.part, places)
        for sentence in words.span.find_all(_SENTENCE):
            for claim in reader.claims(words.span.at(sentence)):
                yield with_slots(claim, entry=Mention("entry", entry.kind, entry.span))
