"""Finds the conditions of a duty."""

from itertools import pairwise

from nlagraph.read.extract.duties.words import Word, Words

_OF_ANY_TRAIN = ("of", "train", "trains")


def conditions_in(words: Words) -> list[Words]:
    """Each runs from its opening word to the next that follows a comma, or to the end."""
    openings = words.where("condition_opening")
    starts = openings[:1] + [at for at in openings[1:] if words[at - 1].text == "," and at - 2 != openings[0]]
    return [trimmed(words.part(start, end)) for start, end in pairwise([*starts, len(words)])]


def preface(words: Words) -> list[Words]:
    """Words such as "At night" are a condition too. "To open it" and "As it is steep" give only a reason."""
    is_circumstance = words.at(0).is_a("preposition") and words[0].text not in ("to", "as")
    return conditions_in(words) or ([trimmed(words)] if is_circumstance else [])


def restriction_in(subject: Words, roles: list[Word]) -> list[Words]:
    """A duty of "Drivers who are late" binds only those, but one of "the Driver of a train" binds any."""
    tail = subject.part(subject.index(roles[-1]) + 1) if roles and roles[-1] in subject else Words()
    is_of_any = all(word.is_a("determiner", "aside") or word.text in _OF_ANY_TRAIN for word in tail)
    is_described = tail.at(0).is_a("relative", "preposition", "participle", "gerund")
    return [trimmed(subject)] if is_described and not is_of_any else []


def trimmed(words: Words) -> Words:
    """Less the full stop, or the words that join them to the next verb, as ", and then" does."""
    end = len(words)
    while end and words[end - 1].is_a("joint", "aside", "denying", "consequence", "(", "."):
        end -= 1
    while words.at(end).is_a("aside") and not words[end].is_a("joint"):
        end += 1
    return words.part(0, end)
