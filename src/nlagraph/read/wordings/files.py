"""Loads wordings files. A later file adds to the terms and frames of the earlier ones."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from nlagraph.errors import InputError
from nlagraph.files import parse_toml, read_text
from nlagraph.read.wordings.lexicon import Frame, Wordings
from nlagraph.read.wordings.notation import NotationError, Phrase
from nlagraph.resources import ONTOLOGY, WORDINGS

FORMAT_VERSION = 1

_LEXICON = ("confusions", "conditions", "forms", "terms")
_USE = re.compile(r"[@{:](\w+)")
_PHRASES = ("triggers", "phrases", "leads", "bare")
_LISTS = (*_PHRASES, "needs", "lists", "each", "examples", "counterexamples")
_FLAGS = ("loose", "open", "whole", "apart")
_SETTINGS = {"km": ("needed", "expected", "optional", "never"), **dict.fromkeys(_FLAGS, (True, False))}


def load_wordings(paths: Iterable[Path] = ()) -> Wordings:
    """The shipped wordings, with those of the user's files and folders."""
    return _load(tuple((file, read_text(file)) for path in paths for file in _files(path)))


def _files(path: Path) -> list[Path]:
    files = sorted(path.rglob("*.toml")) if path.is_dir() else [path]
    if not files:
        raise InputError(path, "the folder holds no .toml file of wordings")
    return files


class _File:
    def __init__(self, path: Path, text: str, shipped: Wordings | None = None) -> None:
        """A user's file is checked against the `shipped` wordings."""
        self.path, self.text, self.shipped = path, text, shipped
        self.data = parse_toml(text, path)
        if self.data.pop("format_version", FORMAT_VERSION) != FORMAT_VERSION:
            raise self.error("format_version", f"the format version is not {FORMAT_VERSION}")

    def error(self, words: str, cause: str) -> InputError:
        """It names the first line on which the words stand."""
        found = re.search(rf"(?m)^[^#\n]*?(?<!\w){re.escape(words)}(?!\w)", self.text)
        line = self.text.count("\n", 0, found.start() if found else 0) + 1
        return InputError(self.path, f"line {line}: {cause}")

    def table(self, key: str, value: object = None) -> dict[str, Any]:
        table = self.data.get(key, {}) if value is None else value
        if not isinstance(table, dict):
            raise self.error(key, f"'{key}' must be a table")
        return table

    def strings(self, key: str, value: object) -> list[str]:
        values = [value] if isinstance(value, str) else value
        if not (isinstance(values, list) and values and all(isinstance(one, str) for one in values)):
            raise self.error(key, f"'{key}' must be a list of phrases in quotes")
        return values

    @contextmanager
    def blamed(self, template: str) -> Iterator[None]:
        try:
            yield
        except (NotationError, re.error, RecursionError) as error:
            raise self.error(template, f"in '{template}', {error}") from error


@lru_cache(maxsize=8)
def _load(own: tuple[tuple[Path, str], ...]) -> Wordings:
    files = [_File(path, path.read_text(encoding="utf-8")) for path in _files(WORDINGS)]
    files += [_File(path, text, _load(())) for path, text in own]
    wordings = Wordings(partial(_load, own), is_shipped=not own)
    added = [(file, template) for file in files for template in _add_lexicon(wordings, file)]
    for file, template in added:
        if file.shipped:
            with file.blamed(template.removeprefix("@")):
                if (phrase := wordings.phrase(template)).pattern.groups != len(phrase.slots):
                    raise NotationError("a form's groups must be written (?:like this)")
    used = {name for file in files if file.shipped for name in _USE.findall(str(file.data))}
    for file in files:
        _check_names(file, used)
        for group in [key for key in file.data if key not in _LEXICON]:
            if file.shipped and group not in file.shipped.frames:
                raise file.error(
                    group, f"'{group}' is none of {', '.join([*_LEXICON, *file.shipped.frames])}"
                )
            for name, table in file.table(group).items():
                _add_frame(wordings, file, group, name, file.table(name, table))
    return wordings


def _add_lexicon(wordings: Wordings, file: _File) -> Iterator[str]:
    """Yields what it adds, to be checked once every term is known."""
    for key, letters in file.table("confusions").items():
        if not re.fullmatch(r"\w=\w+", f"{key}={letters}", re.ASCII):
            raise file.error(key, "a confusion gives one character, and those that OCR prints for it")
        wordings.confusions[key] = wordings.confusions.get(key, "") + str(letters)
    wordings.conditions |= set(file.table("conditions"))
    for name, form in (file.table("conditions") | file.table("forms")).items():
        earlier = [wordings.forms[name]] if name in wordings.forms else []
        wordings.forms[name] = "|".join(earlier + file.strings(name, form))
        yield f"@{name}"
    for name, term in file.table("terms").items():
        if name in wordings.forms:
            raise file.error(name, f"'{name}' is a form, so it is extended under [forms]")
        for value, templates in (term if isinstance(term, dict) else {"": term}).items():
            _check_value(file, name, value)
            phrases = file.strings(value or name, templates)
            wordings.terms.setdefault(name, {}).setdefault(value, []).extend(phrases)
            yield from phrases


def _check_names(file: _File, used: set[str]) -> None:
    """A new term that none of the user's phrases uses would change nothing, so its name is misspelt."""
    if file.shipped:
        known = {*file.shipped.terms, *file.shipped.forms}
        for name in (*file.table("terms"), *file.table("forms"), *file.table("conditions")):
            if name not in known | used:
                near = "".join(f"; the nearest is '{one}'" for one in get_close_matches(name, known, 1))
                raise file.error(name, f"there is no term '{name}' to add to, and no phrase uses it{near}")


def _check_value(file: _File, term: str, value: str) -> None:
    """The words of a term must stand for something that the reader can put in the graph."""
    known = file.shipped.terms.get(term, {value: []}) if file.shipped else {value: []}
    if value in known or (value and term == "role"):
        return
    ontology = "".join(path.read_text(encoding="utf-8") for path in ONTOLOGY.glob("*.ttl"))
    classes = set(re.findall(r"nla:(\w+) a owl:Class", ontology))
    if not (value in classes and classes.issuperset(known)):
        choices = f"one of {', '.join(known)}" + (", or another class" if classes.issuperset(known) else "")
        form = "is a list of phrases" if "" in known else f"is a table, in which each key is {choices}"
        raise file.error(value or term, f"the term '{term}' {form}")


def _add_frame(wordings: Wordings, file: _File, group: str, name: str, table: dict[str, Any]) -> None:
    frames = wordings.frames.setdefault(group, [])
    earlier = next((frame for frame in frames if frame.name == name), None)
    frame = earlier or Frame(name, str(table.get("kind", name)), ())
    if file.shipped and not earlier:
        frame = _like_its_kind(frame, frames, file, group)
    for key, value in table.items():
        if key in _LISTS:
            added = file.strings(key, value)
            more = [*_phrases(wordings, file, group, frame.kind, added)] if key in _PHRASES else added
            value = (*getattr(frame, key), *more)
        elif value not in _SETTINGS.get(key, (frame.kind,) if key == "kind" else ()):
            keys = f"{', '.join(_LISTS + _FLAGS)}, kind and km ({', '.join(map(str, _SETTINGS['km']))})"
            raise file.error(key, f"the frame '{name}' cannot have {key} = {value!r}; a frame has {keys}")
        frame = replace(frame, **{key: value})
    if not frame.triggers:
        raise file.error(f"{group}.{name}", f"the frame '{name}' needs triggers")
    frames[:] = [frame if one is earlier else one for one in frames] if earlier else [*frames, frame]


def _like_its_kind(frame: Frame, frames: list[Frame], file: _File, group: str) -> Frame:
    """A user's new frame has all that the first of its kind has, except the triggers."""
    model = next((one for one in frames if one.kind == frame.kind), None)
    if model is None:
        kinds = ", ".join(sorted({one.kind for one in frames}))
        raise file.error(f"{group}.{frame.name}", f"the frame '{frame.name}' needs a kind: one of {kinds}")
    return replace(model, name=frame.name, triggers=(), examples=(), counterexamples=())


def _phrases(
    wordings: Wordings, file: _File, group: str, kind: str, templates: list[str]
) -> Iterator[Phrase]:
    """A slot that the reader does not know would lose what it holds."""
    known = _slots_of(file.shipped, group, kind) if file.shipped else None
    for template in templates:
        with file.blamed(template):
            phrases = wordings.choices(template)
        if known is not None and (unknown := _slots_in(phrases) - known):
            cause = f"the kind '{kind}' has no slot {min(unknown)}; it has {', '.join(sorted(known))}"
            raise file.error(template, cause)
        yield from phrases


def _slots_of(wordings: Wordings, group: str, kind: str) -> set[str]:
    frames = [frame for frame in wordings.frames[group] if frame.kind == kind]
    phrases = [phrase for frame in frames for key in _PHRASES for phrase in getattr(frame, key)]
    km = {"{km}"} if any(frame.km != "never" for frame in frames) else set()
    return _slots_in(phrases) | km


def _slots_in(phrases: list[Phrase]) -> set[str]:
    slots = {(name, term) for phrase in phrases for name, term, _ in phrase.slots if name != "_"}
    return {f"{{{name}}}" if name == term else f"{{{name}:{term}}}" for name, term in slots}
