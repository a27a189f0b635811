"""A clause, and the duty that each of its verbs lays."""

from dataclasses import dataclass, field

from nlagraph.read.extract.duties.words import Word, Words

MUST, MUST_NOT, MAY, NO_DUTY = "must", "must not", "may", "none"
# Each but the first is also the tag of a verb in that form.
BASE, PASSIVE, GERUND, PRESENT = "base", "participle", "gerund", "present"

# The usual rules of spelling restore a final e after these letters.
_BEFORE_AN_E = ("at", "is", "iz", "ur", "c", "v", "u", "g", "bl", "pl", "dl", "as", "ut", "id")


@dataclass
class Clause:
    """A subject and its modal. With no verb, it is the lead of a list that has the verbs."""

    roles: list[Word] = field(default_factory=list)
    modality: str = MUST
    conditions: list[Words] = field(default_factory=list)
    subject: Words = field(default_factory=Words)
    # From the first verb on.
    predicate: Words = field(default_factory=Words)
    # None for an order.
    modal: Word | None = None
    form: str = BASE
    is_unparsed: bool = False


@dataclass
class Duty:
    clause: Clause
    verb: Word
    modality: str
    is_passive: bool
    # The conjunction or mark that joins it to the duty before.
    joint: str = ""
    # What follows the verb, and all the conditions that govern it.
    words: Words = field(default_factory=Words)
    conditions: list[Words] = field(default_factory=list)

    @property
    def action(self) -> str:
        if self.verb.is_a("modal"):
            # "Shunting is prohibited" has its verb in its subject.
            return next((word.base for word in self.clause.subject if word.base and word.is_a(GERUND)), "use")
        if self.verb.base or self.clause.form == BASE:
            return self.verb.base or self.verb.text
        stem = self.verb.text.removesuffix("ed").removesuffix("ing")
        if len(stem) > 3 and stem[-1] == stem[-2] and stem[-1] not in "lsf":
            return stem[:-1]
        return stem[:-1] + "y" if stem.endswith("i") else stem + "e" * stem.endswith(_BEFORE_AN_E)
