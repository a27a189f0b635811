"""Reads signals and platforms out of a dataset's names, by patterns that are data."""

import re
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path

from nlagraph.errors import InputError
from nlagraph.files import read_toml
from nlagraph.link.names import SignalName, platform_in, platform_number, signal_name

_DEFAULT = Path(__file__).with_name("naming.toml")


@dataclass(frozen=True)
class Naming:
    ignore: tuple[re.Pattern[str], ...]
    skip: re.Pattern[str]
    area: re.Pattern[str]
    separator: re.Pattern[str]
    platform: re.Pattern[str]
    corrections: str

    @classmethod
    def load(cls, path: Path | None = None) -> "Naming":
        default = read_toml(_DEFAULT)
        given = read_toml(path) if path else {}
        for key, value in given.items():
            if key not in default:
                raise InputError(path, f"'{key}' is not one of {', '.join(default)}")
            if type(value) is not type(default[key]) or not all(isinstance(each, str) for each in value):
                wanted = "a list of strings" if key == "ignore" else "a string"
                raise InputError(path, f"'{key}' must be {wanted}")
        values = default | given
        try:
            patterns = {key: re.compile(values[key]) for key in ("skip", "area", "separator", "platform")}
            ignore = tuple(map(re.compile, values["ignore"]))
        except re.error as error:
            raise InputError(path, f"'{error.pattern!s}' is not a regular expression: {error}") from error
        if not patterns["platform"].groupindex.keys() >= {"station", "number"}:
            raise InputError(path, "'platform' needs the groups (?P<station>…) and (?P<number>…)")
        return cls(ignore=ignore, corrections=values["corrections"], **patterns)

    def signals(self, text: str) -> tuple[SignalName, ...]:
        """Empty unless the text starts with a signal's name."""
        text = _shortened(text)
        for pattern in self.ignore:
            text = pattern.sub("", text)
        area = found[0] if (found := self.area.search(text)) else ""
        first, *rest = (signal_name(part or "") for part in self.separator.split(text.replace(area, "", 1)))
        if first is None or self.skip.search(text):
            return ()
        later = (_after(first, name) for name in rest if name)
        return tuple(replace(name, area=area) for name in (first, *later))

    def platform_in(self, text: str) -> tuple[str, str] | None:
        """The station's name and the platform's number."""
        match = self.platform.search(text := _shortened(text))
        number = platform_number(match["number"] or "") if match else None
        return (match["station"] or "", number) if match and number else platform_in(text)

    def corrects(self, file: Path) -> bool:
        return fnmatchcase(file.name.casefold(), self.corrections.casefold())


def _shortened(name: str) -> str:
    """The patterns take more than linear time on long runs of blanks."""
    return " ".join(name[:200].split())


def _after(first: SignalName, later: SignalName) -> SignalName:
    """A later name leaves out what it shares with the first: `KB12.4/7` is KB12.4 and KB12.7."""
    if later.prefix:
        return later
    stem = "" if "." in later.number else "".join(first.number.rpartition(".")[:2])
    return replace(later, prefix=first.prefix, number=stem + later.number)
