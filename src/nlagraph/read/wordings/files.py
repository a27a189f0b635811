"""Loads wordings files. A later file adds to the terms and frames of the earlier ones."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from nlagraph.errors import InputError
from nlagraph.files import read_text
from nlagraph.read.wordings.lexicon import Frame, Wordings
from nlagraph.read.wordings.notation import NotationError, Phrase
from nlagraph.resources import WORDINGS

FORMAT_VERSION = 1

_PHRASES = ("triggers", "phrases", "leads", "bare")
_LISTS = (*_PHRASES, "needs", "lists", "examples", "counterexamples")
_KM_USES = ("needed", "expected", "optional", "never")
_NOT_FRAMES = ("format_version", "confusions", "conditions", "forms", "terms")


def load_wordings(paths: Iterable[Path] = ()) -> Wordings:
    """The shipped wordings, with those of the user's files and folders."""
    return _load(tuple((file, read_text(file)) for path in paths for file in _files(path)))


def _files(path: Path) -> list[Path]:
    files = sorted(path.rglob("*.toml")) if path.is_dir() else [path]
    if not files:
        raise InputError(path, "the folder holds no .toml file of wordings")
    return files


class _File:
    def __init__(self, path: Path, text: str) -> None:
        self.path, self.text = path, text
        try:
            self.data = tomllib.loads(text)
        except tomllib.TOMLDecodeError as error:
            raise InputError(path, f"is not valid TOML: {error}") from error
        if self.data.get("format_version") != FORMAT_VERSION:
            raise self.error(
                "format_version", f"a wordings file starts with format_version = {FORMAT_VERSION}"
            )

    def error(self, words: str, cause: str) -> InputError:
        found = re.search(rf"(?m)^[^#\n]*?(?<!\w){re.escape(words)}(?!\w)", self.text)
        line = self.text.count("\n", 0, found.start() if found else 0) + 1
        return InputError(self.path, f"line {line}: {cause}")

    def table(self, key: str, value: object) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise self.error(key, f"'{key}' must be a table")
        return value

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
    shipped = [_File(path, path.read_text(encoding="utf-8")) for path in _files(WORDINGS)]
    files = shipped + [_File(path, text) for path, text in own]
    wordings = Wordings(partial(_load, own))
    templates = {file: list(_add_lexicon(wordings, file)) for file in files}
    for file in files[len(shipped) :]:
        for template in templates[file]:
            _check(wordings, file, template)
    frames: dict[tuple[str, str], dict[str, Any]] = {}
    for file in files:
        for group, name, table in _frame_tables(
            file, {group for group, _ in frames} if file not in shipped else None
        ):
            _add_frame(wordings, file, name, table, frames.setdefault((group, name), {"kind": name}))
            if not frames[group, name].get("triggers"):
                raise file.error(f"{group}.{name}", f"the frame '{name}' needs triggers")
            if file not in shipped:
                _check_frame(wordings, file, group, name, frames)
    for (group, name), fields in frames.items():
        wordings.frames.setdefault(group, []).append(Frame(name, **fields))
    return wordings


def _add_lexicon(wordings: Wordings, file: _File) -> Iterator[str]:
    """Yields what it adds, to be checked once every term is known."""
    for key, letters in file.table("confusions", file.data.get("confusions", {})).items():
        if not re.fullmatch(r"\w=\w+", f"{key}={letters}", re.ASCII):
            raise file.error(key, "a confusion gives one character, and those that OCR prints for it")
        wordings.confusions[key] = wordings.confusions.get(key, "") + str(letters)
    conditions = file.table("conditions", file.data.get("conditions", {}))
    wordings.conditions |= set(conditions)
    for name, form in (conditions | file.table("forms", file.data.get("forms", {}))).items():
        earlier = [wordings.forms[name]] if name in wordings.forms else []
        wordings.forms[name] = "|".join(earlier + file.strings(name, form))
        yield f"@{name}"
    for name, term in file.table("terms", file.data.get("terms", {})).items():
        if name in wordings.forms:
            raise file.error(name, f"'{name}' is a form, so it is extended under [forms]")
        for value, templates in (term if isinstance(term, dict) else {"": term}).items():
            added = file.strings(value or name, templates)
            wordings.terms.setdefault(name, {}).setdefault(value, []).extend(added)
            yield from added


def _frame_tables(file: _File, groups: set[str] | None) -> Iterator[tuple[str, str, dict[str, Any]]]:
    for group, tables in file.data.items():
        if group not in _NOT_FRAMES:
            if groups is not None and group not in groups:
                raise file.error(group, f"'{group}' is none of {', '.join([*_NOT_FRAMES, *sorted(groups)])}")
            for name, table in file.table(group, tables).items():
                yield group, name, file.table(name, table)


def _add_frame(
    wordings: Wordings, file: _File, name: str, table: dict[str, Any], fields: dict[str, Any]
) -> None:
    for key, value in table.items():
        if key in _PHRASES:
            phrases: list[Phrase] = []
            for template in file.strings(key, value):
                with file.blamed(template):
                    phrases += wordings.choices(template)
            fields[key] = (*fields.get(key, ()), *phrases)
        elif key in _LISTS:
            fields[key] = (*fields.get(key, ()), *file.strings(key, value))
        elif {
            "kind": isinstance(value, str),
            "loose": isinstance(value, bool),
            "open": isinstance(value, bool),
            "km": value in _KM_USES,
        }.get(key):
            fields[key] = value
        else:
            keys = f"{', '.join(_LISTS)}, kind, loose and open (true or false) and km ({', '.join(_KM_USES)})"
            raise file.error(key, f"the frame '{name}' cannot have {key} = {value!r}; a frame has {keys}")


def _check(wordings: Wordings, file: _File, template: str) -> None:
    with file.blamed(template.removeprefix("@")):
        phrase = wordings.phrase(template)
        if phrase.pattern.groups != len(phrase.slots):
            raise NotationError("a form's groups must be written (?:like this)")


def _check_frame(
    wordings: Wordings, file: _File, group: str, name: str, frames: dict[tuple[str, str], dict[str, Any]]
) -> None:
    """A kind or a slot that the reader does not know would lose what it holds."""
    kinds: dict[str, set[tuple[str, str]]] = {}
    for frame in _load(()).frames[group]:
        slots = {
            slot[:2]
            for phrase in frame.triggers + frame.phrases + frame.leads + frame.bare
            for slot in phrase.slots
        }
        kinds.setdefault(frame.kind, {("km", "km")} if frame.km != "never" else set()).update(slots)
    fields = frames[group, name]
    if fields["kind"] not in kinds:
        raise file.error(
            f"{group}.{name}", f"the frame '{name}' needs a kind: one of {', '.join(sorted(kinds))}"
        )
    known = kinds[fields["kind"]]
    for template in (
        one for key in _PHRASES for one in file.strings(key, file.data[group][name].get(key, "a"))
    ):
        for slot in wordings.phrase(template).slots:
            if slot[:2] not in known:
                offered = ", ".join(f"{{{slot}:{term}}}" for slot, term in sorted(known))
                raise file.error(
                    template, f"'{fields['kind']}' has no slot {{{slot.name}:{slot.term}}}; it has {offered}"
                )
