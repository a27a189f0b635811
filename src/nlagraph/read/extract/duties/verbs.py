"""Tells verbs from nouns."""

from nlagraph.read.extract.duties.words import Word, Words


def is_verb(words: Words, at: int) -> bool:
    """A word that is also a noun needs an object. One that is not listed needs an article or a role."""
    word, after = words.at(at), words.at(at + 1)
    if word.is_a("verb"):
        return not word.is_a("also_a_noun") or has_object(words, at)
    return may_be_a_verb(word) and after.is_a("role", "article")


def may_be_a_verb(word: Word) -> bool:
    is_inflected = word.is_a("participle", "gerund", "plural")
    return word.is_a("verb") or not (is_inflected or word.is_a("grammar", "aside", "pronoun", "vehicle"))


def has_object(words: Words, at: int) -> bool:
    """A number is one only beside "points" or "lever", since "release 60" is a thing."""
    after = words.at(at + 1)
    if after.text in ("and", "or") and words.at(at + 2).is_a("verb"):
        return is_verb(words, at + 2)
    is_numbered = (after.is_a("number") and words.at(at + 2).text == "points") or (
        after.text == "lever" and words.at(at + 2).is_a("number")
    )
    return after.is_a("role", "opens_an_object", "nobody") or is_numbered


def present_verb(words: Words, role: int) -> int:
    """Where a verb in the present tense follows the role at that index, or else 0."""
    at, is_denied = words.past_asides(role + 1)
    is_plural = words[role].is_a("plural") and words.at(at).is_a("verb") and is_verb(words, at)
    return at if (is_plural or words.at(at).is_a("present")) and not is_denied else 0


def finite_verbs(words: Words) -> list[int]:
    """Only the sure ones: a word such as "is", or a verb in the present tense after a role."""
    present = [at for role in words.where("role") if (at := present_verb(words, role))]
    return sorted(words.where("auxiliary", "modal") + present)


def participle_after_be(words: Words, at: int) -> int:
    verb = words.past_asides(at + 1)[0]
    is_a_state = [word.text for word in words[verb : verb + 2]] == ["prepared", "to"]
    return verb if words.at(at).text == "be" and words.at(verb).is_a("participle") and not is_a_state else 0
