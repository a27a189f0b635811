"""The lexicon and frames that say how an NLA words things, from the shipped files and any of the user's."""

from nlagraph.read.wordings.files import load_wordings
from nlagraph.read.wordings.lexicon import Frame, Wordings
from nlagraph.read.wordings.notation import Phrase, opening_at, possible, words_in

__all__ = ["Frame", "Phrase", "Wordings", "load_wordings", "opening_at", "possible", "words_in"]
