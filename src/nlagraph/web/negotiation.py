"""Chooses a media type by an Accept header: https://www.rfc-editor.org/rfc/rfc9110#name-accept."""

from collections.abc import Iterator, Sequence


def negotiate(accept: str | None, offered: Sequence[str]) -> str | None:
    """The offer that the client likes best, or None if it takes none.

    Among equal weights, a named type beats a wildcard, then the client's order decides, then ours.
    """
    ranges = list(_ranges(accept if accept and accept.strip() else "*/*"))

    def rank(offer: str) -> tuple[float, int, int]:
        patterns = ["*/*", offer.partition("/")[0] + "/*", offer]
        matches = [(patterns.index(name), -at, q) for at, (name, q) in enumerate(ranges) if name in patterns]
        specificity, earliness, weight = max(matches, default=(0, 0, 0.0))
        return weight, specificity, earliness

    return max((offer for offer in offered if rank(offer)[0] > 0), key=rank, default=None)


def parse_media_type(header: str) -> tuple[str, dict[str, str]]:
    """The type and its parameters, all in lower case."""
    name, *parameters = header.lower().split(";")
    pairs = (parameter.partition("=") for parameter in parameters)
    return name.strip(), {key.strip(): value.strip(' \t"') for key, _, value in pairs}


def _ranges(accept: str) -> Iterator[tuple[str, float]]:
    for part in accept.split(","):
        name, parameters = parse_media_type(part)
        try:
            weight = float(parameters.get("q", 1))
        except ValueError:
            weight = 1
        # Java's HTTP client sends a bare star.
        yield "*/*" if name == "*" else name, weight
