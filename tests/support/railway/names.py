"""Invented names, none of which is given twice."""

from itertools import chain, count, cycle, product

_SOUNDS = (
    ("B", "Br", "C", "Cr", "D", "Dr", "F", "G", "Gl", "H", "J", "K", "L", "M", "N", "P", "Qu", "R", "T", "V"),
    ("a", "e", "i", "o"),
    ("l", "m", "n", "r", "s", "th", "v", "x"),
    ("a", "en", "er", "i", "ing", "o", "ow"),
    ("beck", "by", "combe", "dale", "fell", "ford", "garth", "holt", "mere", "stow", "thorpe", "wick"),
)
_SECOND_WORDS = ("Junction", "Creek", "Heights", "Park", "Bay")
_ROADS = ("Street", "Road", "Lane", "Parade")


class Names:
    def __init__(self, random):
        self._random = random
        self._given = set()
        # Three digits, as in real NLAs, for as long as they last.
        self._numbers = chain(range(999, 99, -1), count(1000))
        prefixes = ["".join(pair) for pair in product("FGHJPQRTVZ", "CFHJKPQRTV")]
        random.shuffle(prefixes)
        self._prefixes = cycle(prefixes)

    def word(self):
        while True:
            word = "".join(map(self._random.choice, _SOUNDS))
            if word not in self._given:
                self._given.add(word)
                return word

    def place(self):
        if self._random.random() < 0.25:
            return f"{self.word()} {self._random.choice(_SECOND_WORDS)}"
        return self.word()

    def road(self):
        return f"{self.word()} {self._random.choice(_ROADS)}"

    def nla_number(self):
        return str(next(self._numbers))

    def signal_prefix(self):
        """These come round again, but not on one route."""
        return next(self._prefixes)
