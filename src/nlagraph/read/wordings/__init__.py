"""The lexicon and frames that say how an NLA words things, from the shipped files and any of the user's."""

from nlagraph.read.wordings.files import load_wordings
from nlagraph.read.wordings.lexicon import Frame, Wordings
from nlagraph.read.wordings.notation import Phrase, one_of, opening_at

__all__ = ["Frame", "Phrase", "Wordings", "load_wordings", "one_of", "opening_at"]
