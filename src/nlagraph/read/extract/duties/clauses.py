"""Parses one sentence or item into duties: its main clauses, their verbs, and what goes with each verb."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from nlagraph.read.extract.duties.subjects import role_after, subject_in
from nlagraph.read.extract.duties.words import CONDITION, DENIAL, MODAL, ROLE, Vocabulary, Word

MUST, MUST_NOT, NO_DUTY = "must", "must not", "none"
BASE, PASSIVE, GERUND, PRESENT = "base", "passive", "gerund", "present"

# After these kinds of verb, "no" tells what is found or said, and forbids nothing.
_OF_FINDINGS = ("check", "message", "record")
_JOINTS = (",", ";", ":", "-", "/")


@dataclass
class Clause:
    """A subject and its modal. Without a verb, it is the lead of a list that has the verbs."""

    subject: list[Word] = field(default_factory=list)
    modality: str = MUST
    conditions: list[list[Word]] = field(default_factory=list)
    # The words of the subject, and of all that follows the modal from the first verb on.
    before: list[Word] = field(default_factory=list)
    rest: list[Word] = field(default_factory=list)
    modal: Word | None = None
    form: str = BASE
    is_unparsed: bool = False


@dataclass
class Duty:
    clause: Clause
    verb: Word
    action: str
    modality: str
    is_passive: bool
    # What follows the verb, and in that the conditions that govern it.
    words: list[Word] = field(default_factory=list)
    conditions: list[list[Word]] = field(default_factory=list)


class Parser:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary

    def clauses(self, words: list[Word], lead: Clause | None, bearers: list[Word]) -> list[Clause]:
        """`lead` governs the words as an item of its list. An order with no lead is one to the `bearers`."""
        first = self._order(words, lead, bearers) or self._in_the_present(words)
        clauses, done = ([first], len(words) - len(first.rest)) if first else ([], 0)
        for index, modal in enumerate(words):
            if modal.kind != MODAL or index < done:
                continue
            start = self._clause_start(words, done, index) if clauses else self._first_start(words, index)
            clause = (
                None
                if start is None
                else self._clause(words[start:index], modal, words[index + 1 :], clauses, lead)
            )
            if clause and start is not None:
                if clauses:
                    clauses[-1].rest = clauses[-1].rest[
                        : max(1, len(clauses[-1].rest) - (len(words) - start))
                    ]
                clauses.append(clause)
                done = index + 1
        return clauses

    def _order(self, words: list[Word], lead: Clause | None, bearers: list[Word]) -> Clause | None:
        """A verb opens it, perhaps after a condition, a purpose or a role's name."""
        is_prefaced = bool(words) and (
            words[0].kind in (CONDITION, ROLE) or words[0].text in self.vocabulary["preposition"]
        )
        starts = [
            0,
            *(at + 1 for at, word in enumerate(words) if is_prefaced and word.text in (",", ":", "then")),
        ]
        for start in starts:
            at, is_denied = self._past_asides(words, start)
            is_after_a_modal = start > 1 and words[start - 2].kind == MODAL
            if at == len(words) or is_after_a_modal or any(self._is_binding(word) for word in words[:at]):
                return None
            is_expected = bool(lead and lead.modal) and not start
            is_passive = is_expected and self._is_passive(words, at)
            if lead and lead.form == PASSIVE:
                is_order = self.vocabulary.is_participle(words[at].text)
            else:
                is_order = is_passive or self._is_order(words, at, is_expected=is_expected)
            if is_order:
                named = [word for word in words[:1] if word.kind == ROLE and start == 2]
                clause = replace(lead, modal=None) if lead else Clause()
                clause.subject = clause.subject if lead and lead.modal else named or clause.subject or bearers
                clause.rest, clause.form = words[at + is_passive :], PASSIVE if is_passive else clause.form
                clause.modality = MUST_NOT if is_denied and clause.modality != NO_DUTY else clause.modality
                clause.conditions = clause.conditions + self.conditions(words[:start])
                return clause
        return None

    def _is_order(self, words: list[Word], at: int, *, is_expected: bool) -> bool:
        """A word that may be a noun is a verb unless another verb follows in the same clause."""
        vocabulary, word = self.vocabulary, words[at]
        for later in words[at + 1 :]:
            if later.kind in (CONDITION, ROLE) or later.text in (
                *vocabulary["subordinator"],
                ",",
                "sure",
                "ensure",
                "and",
                "the",
            ):
                break
            if later.kind == MODAL or later.text in vocabulary["auxiliary"]:
                return word.text in vocabulary["verb"] and word.text not in vocabulary["also_a_noun"]
        if is_expected:
            return not vocabulary.is_grammar(word) and (
                word.text in vocabulary["verb"] or self._is_new_verb(words, at)
            )
        is_subject = word.text in vocabulary["also_a_noun"] and any(
            map(self._is_bare_modal, pairwise(words[at:]))
        )
        is_before_an_aside = word.text in vocabulary["verb"] and [
            one.text for one in words[at + 1 : at + 3]
        ] == [",", "in"]
        return (self.is_verb(words, at) or is_before_an_aside) and not is_subject

    def _is_binding(self, word: Word) -> bool:
        return word.kind == MODAL and self.vocabulary.says(word, "binding")

    def _is_bare_modal(self, pair: tuple[Word, Word]) -> bool:
        before, word = pair
        return self._is_binding(word) and not self.vocabulary.is_grammar(before)

    def _is_new_verb(self, words: list[Word], at: int) -> bool:
        """The first word of an item under "must:" need not be listed, if an object follows it."""
        return not words[at].text.endswith("s") and (
            self._has_object(words, at) or bool(self.vocabulary.base_of(words[at].text))
        )

    def is_verb(self, words: list[Word], at: int) -> bool:
        word = words[at].text
        return word in self.vocabulary["verb"] and (
            word not in self.vocabulary["also_a_noun"] or self._has_object(words, at)
        )

    def _has_object(self, words: list[Word], at: int) -> bool:
        after = words[at + 1 : at + 3]
        if len(after) == 2 and after[0].text in ("and", "or") and after[1].text in self.vocabulary["verb"]:
            return after[1].text not in self.vocabulary["also_a_noun"] or self._has_object(words, at + 2)
        return any(
            word.kind == ROLE
            or word.text in self.vocabulary["opens_an_object"]
            or (not word.text.isalpha() and word.text[0].isalnum())
            for word in after[:1]
        )

    def _is_passive(self, words: list[Word], at: int) -> bool:
        verb = self._past_asides(words, at + 1)[0]
        return (
            verb < len(words) and words[at].text == "be" and self.vocabulary.is_participle(words[verb].text)
        )

    def _past_asides(self, words: list[Word], at: int) -> tuple[int, bool]:
        """The index of the next word that may be a verb, and whether a denial was passed."""
        is_denied = False
        while at < len(words) and (words[at].kind == DENIAL or self.vocabulary.is_aside(words[at])):
            is_denied |= words[at].kind == DENIAL
            at += 1
        return at, is_denied

    def _in_the_present(self, words: list[Word]) -> Clause | None:
        """As in "The Shunter locks the frame", or "Movements are authorised by the Shunter"."""
        vocabulary = self.vocabulary
        if any(word.kind == MODAL and not vocabulary.says(word, "foretelling") for word in words):
            return None
        for at, word in enumerate(words[1:], 1):
            base = vocabulary.base_of(word.text) if word.text.endswith(("s", "ed")) else ""
            if (
                words[at - 1].kind == ROLE
                and words[at - 1].span.plain.endswith("s")
                and self.is_verb(words, at)
            ):
                base = word.text
            elif base == word.text:
                continue
            if base not in vocabulary["verb"] or base in vocabulary["describes"]:
                continue
            if words[at - 1].text in ("is", "are") and vocabulary["verb"][base] == "permit":
                is_main = not any(one.kind == CONDITION for one in words[:at])
                if is_main and role_after(vocabulary, words[at:], ("by",)):
                    return Clause(before=words[: at - 1], rest=words[at:], form=PASSIVE)
            elif not word.text.endswith("ed") and base not in vocabulary["describes_a_job"]:
                roles, start = subject_in(vocabulary, words[:at])
                if roles and (words[at - 1].kind == ROLE or vocabulary.is_aside(words[at - 1])):
                    return Clause(
                        roles,
                        MUST,
                        self.conditions(words[:start]),
                        words[start:at],
                        words[at:],
                        form=BASE if base == word.text else PRESENT,
                    )
        return None

    def _first_start(self, words: list[Word], index: int) -> int | None:
        """None where the modal is that of a condition or of a relative clause."""
        vocabulary, later = self.vocabulary, words[index + 1 :]
        commas = [at + 1 for at, word in enumerate(words[:index]) if word.text in (",", ";", "(")]
        own = words[max(commas, default=0) : index]
        is_binding = vocabulary.says(words[index], "binding")
        has_another = any(word.kind == MODAL for word in later)
        if own and own[-1].text in ("that", "which", "who") and (has_another or own[-1].text != "who"):
            return None
        if any(word.text in ("that", "whether") for word in own) and not is_binding and has_another:
            return None
        if any(word.kind == CONDITION for word in own[:2] if is_binding) or (
            not is_binding and any(word.kind == CONDITION for word in own)
        ):
            ends = [at for at, word in enumerate(later) if word.text in (",", ":")]
            is_opened = own[0].kind == CONDITION and not subject_in(vocabulary, own)[0]
            if (ends and (any(word.kind == MODAL for word in later[ends[0] :]) or not is_binding)) or not (
                is_binding or own[0].kind == CONDITION
            ):
                return None
            if is_opened and not is_binding and has_another:
                return None
        return (
            max((at for at in commas if words[at - 1].text == "("), default=0)
            if self._is_in_brackets(words, index)
            else 0
        )

    def _is_in_brackets(self, words: list[Word], index: int) -> bool:
        marks = [word.text for word in words[:index] if word.text in ("(", ")")]
        return marks[-1:] == ["("]

    def _clause_start(self, words: list[Word], done: int, index: int) -> int | None:
        """A later modal opens a main clause only after a conjunction. Otherwise it is part of a message."""
        vocabulary = self.vocabulary
        if words[index - 1].text == "who" and words[index - 2].text == "," and words[index - 3].kind == ROLE:
            return index - 1
        joints = [
            at
            for at in range(done + 1, index)
            if words[at].text in (*vocabulary["coordinator"], ";", "(", ":")
        ]
        # The last conjunction may be one inside the subject.
        parted = [at for at in joints if words[at - 1].text == "," or words[at].text in (";", "(", "but")]
        if joints and all(map(vocabulary.is_aside, words[joints[-1] + 1 : index])):
            return joints[-1] + 1
        if not joints:
            return None
        joint, is_binding = (parted or joints)[-1], vocabulary.says(words[index], "binding")
        own = words[joint + 1 : index]
        is_in_message = any(word.text in vocabulary["subordinator"] for word in words[done:joint]) and not (
            parted and is_binding
        )
        is_inner = any(word.text in vocabulary["subordinator"] for word in (own[0], own[-1]))
        is_conditional = any(word.kind == CONDITION for word in own) and not is_binding
        return None if is_in_message or is_inner or is_conditional else joint + 1

    def _clause(
        self, before: list[Word], modal: Word, after: list[Word], earlier: list[Clause], lead: Clause | None
    ) -> Clause | None:
        vocabulary = self.vocabulary
        is_denied = any(word.kind == DENIAL for word in before[:1])
        if (is_denied and len(before) == 1) or vocabulary.says(modal, "before_its_subject"):
            # As in "On no account may the Driver reverse", the subject follows the modal.
            verbs = (
                at
                for at, word in enumerate(after)
                if at and (word.text in vocabulary["verb"] or word.text == "be")
            )
            verb = next(verbs, 0)
            before, after = after[: verb - (after[verb - 1].text == "to")] if verb else [], after[verb:]
        elif [word.text for word in before[-1:]] == ["'"]:
            before = before[-2:-1]
        roles, start = subject_in(vocabulary, before)
        clause = Clause(roles, modal.text, self.conditions(before[:start]), before[start:], modal=modal)
        own = [word for word in clause.before if not vocabulary.is_aside(word) and word.text != ","]
        above = earlier[-1] if earlier else lead
        if above and (not own or (len(own) == 1 and before[-1].text == ",")):
            clause.subject, clause.before = above.subject, above.before
            clause.conditions = self.conditions(before) if own else clause.conditions
        elif [word.text for word in own] == ["who"] and above:
            clause.subject = [
                word for word in above.rest if word.kind == ROLE and word.span.end < modal.span.start
            ][-1:]
        elif len(own) == 1 and own[0].text in vocabulary["pronoun"] and vocabulary.says(modal, "binding"):
            named = [word for word in before if word.kind == ROLE]
            clause.subject = named if len(named) == 1 else []
        # A stray item with a subject of its own is no step of the list above it.
        if above and (earlier or not above.modal or not own):
            clause.conditions = above.conditions + clause.conditions
        if is_denied or self._says(clause.before, "@denying_subject"):
            clause.modality = MUST_NOT
        return clause if modal.text != NO_DUTY and self._find_verb(clause, modal, after) else None

    def _find_verb(self, clause: Clause, modal: Word, after: list[Word]) -> bool:
        """False where the words only foretell or describe."""
        vocabulary, (at, is_denied) = self.vocabulary, self._past_asides(after, 0)
        says = vocabulary.says
        if at < len(after) and (after[at].text == "," or after[at].kind == CONDITION):
            ends = [n for n, word in enumerate(after) if n > at and word.text in (",", ":")]
            verbs = [n for n in ends if after[n].text == ":" or self._may_follow_an_aside(after, n + 1)]
            end = verbs[0] if verbs else len(after)
            clause.conditions = clause.conditions + self.conditions(after[at + (after[at].text == ",") : end])
            is_denied |= end - at <= 2 and any(word.kind == DENIAL for word in after[at:end])
            at, is_denied_after = self._past_asides(
                after, end + (end < len(after) and after[end].text == ",")
            )
            is_denied |= is_denied_after
        while at < len(after) and after[at].text in _JOINTS:
            at, is_denied_after = self._past_asides(after, at + 1)
            is_denied |= is_denied_after
        clause.modality = MUST_NOT if is_denied else clause.modality
        if says(modal, "verbless") and modal.span.plain.split()[-1] not in ("to", "from"):
            clause.rest, clause.form = [modal, *after], PASSIVE
            return says(modal, "verbless") and not modal.span.plain.endswith("authorised")
        if says(modal, "responsible"):
            at += at < len(after) and after[at].text == "the"
            clause.rest, clause.form = after[at:], GERUND
            return bool(clause.subject) and (
                not clause.rest or after[at].text.endswith("ing") or bool(vocabulary.base_of(after[at].text))
            )
        if at < len(after) and self._is_passive(after, at):
            at, clause.form = self._past_asides(after, at + 1)[0], PASSIVE
        clause.rest = [] if self._says(after[at:], "@lead_words") else after[at:]
        clause.form = PASSIVE if [word.text for word in after[at:]] == ["be", ":"] else clause.form
        if says(modal, "binding"):
            first = clause.rest[:1]
            clause.is_unparsed = any(
                vocabulary.is_grammar(word) and word.text not in ("be", "have") for word in first
            )
            return True
        return self._is_a_duty(clause, modal)

    def _may_follow_an_aside(self, words: list[Word], at: int) -> bool:
        at = self._past_asides(words, at)[0]
        return at < len(words) and (words[at].text in self.vocabulary["verb"] or words[at].text == "be")

    def _is_a_duty(self, clause: Clause, modal: Word) -> bool:
        vocabulary = self.vocabulary
        if not clause.rest:
            return bool(clause.subject)
        verb, is_passive = clause.rest[0], clause.form == PASSIVE
        base = vocabulary.base_of(verb.text)
        if vocabulary.is_grammar(verb) or (
            (base or verb.text) in vocabulary["describes"] and not vocabulary.says(modal, "is_to")
        ):
            return False
        is_personal = bool(role_after(vocabulary, clause.rest, ("by",)) if is_passive else clause.subject)
        if is_personal or vocabulary.says(modal, "foretelling"):
            return is_personal and (bool(base) or not vocabulary.says(modal, "foretelling"))
        is_of_vehicles = any(word.text in vocabulary["vehicle"] for word in clause.before)
        return (bool(base) and (is_passive or is_of_vehicles)) or (is_passive and modal.text != "may")

    def duties(self, clause: Clause) -> list[Duty]:
        """One for each of its coordinated verbs. Verbs that stand together share what follows the last."""
        found = list(self._verbs(clause))
        ends = [at for at, _ in found[1:]] + [len(clause.rest)]
        shared: list[Word] = []
        for (at, duty), end in reversed(list(zip(found, ends, strict=True))):
            words = clause.rest[at + 1 : end]
            while words and (
                self._is_joint(words[-1])
                or words[-1].text in (".", ")")
                or self._past_asides(words, len(words) - 1)[0] == len(words)
            ):
                words.pop()
            duty.words = shared = words or shared
            inner = next(
                (n for n, word in enumerate(shared) if word.text in ("that", "whether")), len(shared)
            )
            # A condition inside a message is a part of what is said.
            is_said = duty.action in self.vocabulary["addresses_directly"] and not self.conditions(
                shared[:inner]
            )
            duty.conditions = clause.conditions + ([] if is_said else self.conditions(shared))
            if (
                self._says(shared, "@denying_object")
                and self.vocabulary["verb"].get(duty.action) not in _OF_FINDINGS
            ):
                duty.modality = MUST_NOT
        return [duty for _, duty in found]

    def _verbs(self, clause: Clause) -> Iterator[tuple[int, Duty]]:
        vocabulary, words, modality = self.vocabulary, clause.rest, clause.modality
        yield 0, Duty(clause, words[0], self._first_action(clause), modality, clause.form == PASSIVE)
        last, inner, own = 0, "", modality
        for at in range(1, len(words) - 1):
            word = words[at]
            if word.text == "to" and words[at + 1].text in vocabulary["verb"] and at > last + 1:
                inner = "infinitive"
            elif word.kind == CONDITION or word.text in vocabulary["subordinator"]:
                inner = inner or "clause"
            elif word.text in vocabulary["auxiliary"] and inner == "clause":
                inner = "finished clause"
            verb, is_denied = self._past_asides(words, at + 1)
            is_joined = self._is_joint(word) or word.kind == DENIAL
            if last < verb < len(words) and self._is_coordinated(clause, at, verb, last, inner, is_joined):
                is_passive = clause.form == PASSIVE and vocabulary.is_participle(words[verb].text)
                modality = MUST if word.text == "but" and modality == MUST_NOT else modality
                is_denied |= word.kind == DENIAL or (word.text == "or" and own == MUST_NOT)
                own = MUST_NOT if is_denied else modality
                yield verb, Duty(clause, words[verb], vocabulary.base_of(words[verb].text), own, is_passive)
                last, inner = verb, ""

    def _is_coordinated(
        self, clause: Clause, joint: int, at: int, last: int, inner: str, is_joined: bool
    ) -> bool:
        vocabulary, words = self.vocabulary, clause.rest
        text = words[at].text
        base = vocabulary.base_of(text)
        if base not in vocabulary["verb"]:
            return False
        is_clerical = vocabulary["verb"][base] in ("message", "record")
        if not is_joined:
            # An item whose bullet is lost may run on from the one above.
            is_next_item = (
                not clause.modal and vocabulary["verb"][base] == "record" and text == base and at == joint + 1
            )
            return (
                is_next_item
                and not vocabulary.is_grammar(words[joint])
                and [word.text for word in words[at + 1 : at + 2]] == ["the"]
            )
        is_adjacent = all(self._is_joint(word) or vocabulary.is_aside(word) for word in words[last + 1 : at])
        if text != base or (clause.form == PASSIVE and text in vocabulary["own_participle"]):
            forms = {
                PASSIVE: vocabulary.is_participle(text),
                GERUND: text.endswith("ing"),
                PRESENT: text.endswith("s"),
            }
            is_verb = is_adjacent or (
                words[joint].text in vocabulary["coordinator"] and self._has_object(words, at)
            )
            return forms.get(clause.form, False) and is_verb and not inner
        if clause.form in (GERUND, PRESENT) or (clause.form == PASSIVE and not clause.subject):
            return False
        is_parted = any(word.text in (",", ";", "-") for word in words[joint - 1 : joint + 1])
        if inner == "infinitive":
            own = {word.role.text for word in clause.subject if word.role}
            told = {
                word.role.text for word in role_after(vocabulary, words[at + 1 :], ("", "to")) if word.role
            }
            is_relayed = bool(own & told) or any(word.text == "their" for word in words[at + 1 : at + 2])
            if is_relayed or not (is_clerical or (is_parted and words[joint].text != ",")):
                return False
        return (is_adjacent or self.is_verb(words, at)) and (
            inner != "clause" or is_parted or is_clerical or self._has_object(words, at)
        )

    def _is_joint(self, word: Word) -> bool:
        return word.text in _JOINTS or word.text in self.vocabulary["coordinator"]

    def _first_action(self, clause: Clause) -> str:
        vocabulary, verb = self.vocabulary, clause.rest[0]
        if verb.kind == MODAL:
            # "Shunting is prohibited" has its verb in its subject.
            bases = (vocabulary.base_of(word.text) for word in clause.before if word.text.endswith("ing"))
            return next(filter(None, bases), "use")
        if clause.form == BASE and verb.text not in vocabulary["verb_form"]:
            return verb.text if not verb.text.endswith("ing") else vocabulary.base_of(verb.text) or verb.text
        return vocabulary.base_of(verb.text) or _unlisted_base(verb.text)

    def conditions(self, words: list[Word]) -> list[list[Word]]:
        """Each runs from its opening word to the next that follows a comma, or to the end."""
        starts = [at for at, word in enumerate(words) if word.kind == CONDITION]
        starts = starts[:1] + [
            at for at in starts[1:] if words[at - 1].text == "," and words[at - 2].kind != CONDITION
        ]
        conditions = [words[start:end] for start, end in pairwise([*starts, len(words)])]
        for condition in conditions:
            while self._is_joint(condition[-1]) or condition[-1].text == ".":
                condition.pop()
        return conditions

    def _says(self, words: list[Word], phrase: str) -> bool:
        plain = words[0].span.text.plain[words[0].span.start : words[-1].span.end] if words else ""
        return bool(self.vocabulary.wordings.pattern(phrase).search(plain))


def _unlisted_base(word: str) -> str:
    """By the usual rules of spelling, which restore a final e after some letters."""
    stem = word.removesuffix("ed").removesuffix("ing")
    if stem.endswith("i"):
        return stem[:-1] + "y"
    if len(stem) > 3 and stem[-1] == stem[-2] and stem[-1] not in "lsf":
        return stem[:-1]
    return stem + "e" * stem.endswith(
        ("at", "is", "iz", "ur", "c", "v", "u", "g", "bl", "pl", "dl", "as", "ut", "id")
    )
