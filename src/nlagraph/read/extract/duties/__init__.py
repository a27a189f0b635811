"""Reads who must do what. An item takes its bearer from the lead of its list, or from a role's heading."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from nlagraph.read.extract.duties.choices import Step, with_choices
from nlagraph.read.extract.duties.clauses import clauses_in
from nlagraph.read.extract.duties.conditions import conditions_in
from nlagraph.read.extract.duties.model import BASE, MUST_NOT, NO_DUTY, Clause
from nlagraph.read.extract.duties.pieces import first_piece
from nlagraph.read.extract.duties.slots import duty_claim
from nlagraph.read.extract.duties.steps import duties_of
from nlagraph.read.extract.duties.subjects import subject_in
from nlagraph.read.extract.duties.words import Word, Words
from nlagraph.read.extract.sentences import Sentence, with_slots
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

_SENTENCE = re.compile(r"\S.*?(?:\.(?=\s)|$)", re.DOTALL)
# In words, with its colon: "Down freight trains:".
_LONGEST_SUBJECT = 4
_BEFORE_A_LIST = re.compile(r"(?:only )?\w+(?: that)?:")
_UNPARSED = "it is not clear who must do what"


@dataclass
class _List:
    """A lead with no modal only gives its items their conditions or their subject."""

    lead: Clause
    items: int = 0
    # Whether its first item has a bullet or a number.
    is_marked: bool = False


class DutyReader:
    """Reads the sentences of one instruction in turn."""

    def __init__(self, wordings: Wordings, part: Part, places: Places) -> None:
        self.wordings, self.part, self.places = wordings, part, places
        # The roles of the last heading, and the conditions of the whole procedure.
        self._bearers: list[Word] = []
        self._standing: list[Words] = []
        self._list: _List | None = None
        self._last: Clause | None = None

    def claims(self, statement: Span) -> list[Claim]:
        """A statement is a sentence with any list that it opens."""
        steps: list[Step] = []
        joints: list[Mention] = []
        # The duties of which the last has the open list for its object, as in "Tell the Signaller:".
        owners: list[Claim] = []
        joint = ","
        for sentence, words, is_marked in self._pieces(statement):
            found = list(self._read(sentence, words, is_marked=is_marked, is_content=bool(owners)))
            opens_a_list = words.last.text == ":" or (words.last.text in (";", "-") and not is_marked)
            if found:
                steps.append((joint, found))
                owners = found if opens_a_list else owners
            elif owners:
                owners[-1] = _with_item(owners[-1], sentence.span)
            last = Words(word for word in words if word.text not in (",", ".", ";")).last
            joint = last.text if last.text in ("and", "or", ":") else ","
            if last.text in ("and", "or"):
                joints.append(Mention("joint", last.text, last.span))
        claims = with_choices(steps)
        if claims and len({joint.text for joint in joints}) > 1:
            claims[0] = with_slots(claims[0], mixed_joints=joints)
        return claims

    def end(self) -> Iterator[Claim]:
        """Closes any list. A lead that no item has followed is unread."""
        closed, self._list = self._list, None
        if closed and not closed.items and (modal := closed.lead.modal) and modal.is_a("binding"):
            yield self._unread(Words([*closed.lead.subject[:1], modal]).span)

    def _pieces(self, rest: Span) -> Iterator[tuple[Sentence, Words, bool]]:
        while rest:
            lead = self._list.lead if self._list else None
            sentence, words, is_marked = first_piece(self.wordings, self.part, self.places, rest, lead)
            if words:
                yield sentence, words, is_marked
            rest = rest.text.span(max(sentence.span.end, rest.start + 1), rest.end)

    def _read(
        self, sentence: Sentence, words: Words, *, is_marked: bool, is_content: bool
    ) -> Iterator[Claim]:
        """`is_content` where the words are an item of a list that is some verb's object."""
        roles = [word for word in words if word.role]
        if roles and _is_only_roles(words) and not is_marked and (self._standing or not is_content):
            yield from self.end()
            self._bearers, self._last = roles, None
            return
        is_apart = not is_marked and self._is_a_new_paragraph(sentence.span)
        listed = self._list
        if listed and is_apart and listed.items and (listed.is_marked or not listed.lead.modal):
            yield from self.end()
        lead = self._list.lead if self._list else None
        clauses = clauses_in(words, lead, self._bearers, self._last, is_item=is_content or bool(lead))
        self._last = clauses[-1] if clauses else None
        if self._list and lead:
            is_sentence = bool(words.where("modal", "auxiliary"))
            takes_orders = lead.modality != NO_DUTY and (lead.form == BASE or lead.modality == MUST_NOT)
            is_expected = lead.modal and takes_orders and not is_content
            is_no_item = is_apart or (is_sentence and not self._list.items)
            if lead.modal and all(one.modal for one in clauses) and is_no_item:
                yield from self.end()
            else:
                if is_expected and not (clauses or is_sentence) and (is_marked or not self._list.items):
                    yield self._unread(sentence.span)
                self._list.is_marked |= is_marked and not self._list.items
                self._list.items += 1
        yield from self._duties(sentence, words, clauses)
        self._note_lead(sentence, words, clauses)

    def _is_a_new_paragraph(self, span: Span) -> bool:
        printed, is_marked = span.text.printed, bool(self._list and self._list.is_marked)
        return span.text.is_break_before(span.start) and (
            printed[span.start - 2] == "." or (is_marked and printed[span.start].isupper())
        )

    def _duties(self, sentence: Sentence, words: Words, clauses: list[Clause]) -> Iterator[Claim]:
        for clause in clauses:
            if clause.is_unparsed:
                yield self._unread(sentence.span)
            elif not clause.predicate:
                if clause.modal and sentence.has("@one_of"):
                    clause.conditions.append(Words([clause.modal, words.last]))
                self._list = _List(clause)
            elif clause.modality != NO_DUTY:
                clause.conditions = self._standing + clause.conditions
                steps = [(duty.joint, [duty_claim(sentence, duty)]) for duty in duties_of(clause)]
                yield from with_choices(steps)

    def _note_lead(self, sentence: Sentence, words: Words, clauses: list[Clause]) -> None:
        """Words that lay no duty of their own may give a list its conditions or its subject."""
        opens_a_list = words[-1].text in (":", ";") and not (self._list and not self._list.items)
        last, is_conditional = words.at(len(words) - 2), words[0].is_a("condition_opening")
        is_ahead = is_conditional and sentence.has("@points_ahead")
        is_doubtful = any(one.is_unparsed or one.modality == MUST_NOT for one in clauses[-1:])
        if opens_a_list and (is_doubtful or last.text == "to" or (last.is_a("modal") and not clauses)):
            # Verbs give no orders under "The system will:", "Tell Drivers to:" or "… must not allow:".
            self._list = _List(Clause(modality=NO_DUTY, modal=Word("", last.span, frozenset())))
        elif opens_a_list and last.is_a("vehicle") and len(words) <= _LONGEST_SUBJECT and not clauses:
            self._list = self._list or _List(Clause(subject=words.part(0, -1)))
        elif is_conditional and (is_ahead or opens_a_list):
            roles, start = subject_in(words.part(0, -1))
            preface = words.part(0, start if roles or is_ahead else None)
            conditions = clauses[0].conditions if clauses else conditions_in(preface)
            if is_ahead:
                self._standing = [one for one in conditions if one not in self._standing]
            elif not self._list and (clauses or not words.where("modal")):
                self._list = _List(Clause([] if clauses else roles, conditions=conditions))

    def _unread(self, span: Span) -> Claim:
        return unread_claim(self.wordings, self.part, span, reason=_UNPARSED, may_state="an obligation")


def _with_item(duty: Claim, item: Span) -> Claim:
    """The items under "… unless:" complete that condition. Any others are what is acted on."""
    conditions = duty.all("condition")
    if conditions and _BEFORE_A_LIST.fullmatch(item.text.plain, conditions[-1].span.start, duty.span.end):
        span = item.text.span(conditions[-1].span.start, item.end)
        whole = conditions[-1]._replace(value=span.printed.rstrip("."), span=span)
        return with_slots(duty, condition=[*conditions[:-1], whole])
    return with_slots(duty, items=[*duty.all("items"), Mention("item", item.printed, item)])


def _is_only_roles(words: Words) -> bool:
    return all(word.role or word.text in ("and", "or", "&", "/", ",", ":", "the") for word in words)


def duties_in_entry(wordings: Wordings, entry: Claim, places: Places) -> Iterator[Claim]:
    """Those of a note, or of the response that a detector's entry gives."""
    for words in entry.all("wording") + entry.all("response"):
        reader = DutyReader(wordings, entry.part, places)
        for sentence in words.span.find_all(_SENTENCE):
            for claim in reader.claims(words.span.at(sentence)):
                yield with_slots(claim, entry=Mention("entry", entry.kind, entry.span))
