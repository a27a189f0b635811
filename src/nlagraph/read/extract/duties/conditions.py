"""Finds the conditions of a duty."""

from itertools import pairwise

from nlagraph.read.extract.duties.words import Words


def conditions_in(words: Words) -> list[Words]:
    """Each runs from its opening word to the next that follows a comma, or to the end."""
    openings = words.where("condition_opening")
    starts = openings[:1] + [at for at in openings[1:] if words[at - 1].text == "," and at - 2 != openings[0]]
    return [trimmed(words.part(start, end)) for start, end in pairwise([*starts, len(words)])]


def preface(words: Words) -> list[Words]:
    """Words such as "At night" are a condition too. "To open it" and "As it is steep" give only a reason."""
    is_circumstance = (
        words.at(0).is_a("preposition")
        and words[0].text not in ("to", "as")
        and not words.where("condition_opening")
    )
    return [trimmed(words)] if is_circumstance else conditions_in(words)


def trimmed(words: Words) -> Words:
    """Less the full stop, or the words that join them to the next verb, as ", and then" does."""
    end = len(words)
    while end and (
        words[end - 1].is_a("joint", "aside", "denying", "consequence", "(") or words[end - 1].text == "."
    ):
        end -= 1
    while words.at(end).is_a("aside") and not words[end].is_a("joint"):
        end += 1
    return words.part(0, end)
