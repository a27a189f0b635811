"""The template engine, set up so that users' text stays text and a page asks the network for nothing."""

import base64
import hashlib
from datetime import date
from decimal import Decimal
from functools import cache
from inspect import getmembers, isfunction
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from nlagraph.prose import DISCLAIMER, count
from nlagraph.report.audit import sentences
from nlagraph.report.html.quotes import places_of, quotes_of
from nlagraph.report.terminal import printable

_HERE = Path(__file__).parent


@cache
def environment(*folders: Path) -> Environment:
    """Each folder adds its `templates`, and what is in its `style` and `script`, to those of the reports."""
    style, script = (_joined([_HERE, *folders], part) for part in ("style", "script"))
    # Only served pages have a server to ask.
    server = " 'self'; connect-src 'self'" if folders else ""
    policy = (
        f"default-src 'none'; style-src {_hash(style)}; script-src {_hash(script)};"
        f" img-src data:{server}; form-action 'self'; base-uri 'none'"
    )
    engine = Environment(
        loader=FileSystemLoader([folder / "templates" for folder in (*folders, _HERE)]),
        autoescape=True,
        auto_reload=False,
        undefined=StrictUndefined,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    engine.filters.update(counted=count, in_words=_in_words, km=_km, places=places_of, quotes=quotes_of)
    # A page words an audit as the other formats do.
    engine.filters.update(getmembers(sentences, isfunction))
    engine.globals.update(
        CONTENT_POLICY=policy,
        DISCLAIMER=DISCLAIMER,
        SCRIPT=Markup(script),
        STYLE=Markup(style),
        # The address of a thing's page. Things in a report have none.
        href=lambda iri, edition=None: None,
        # The address of a line of an edition's document, which a report lacks too.
        cite=lambda edition, line: None,
    )
    return engine


def _joined(folders: list[Path], part: str) -> str:
    """In order of name, which puts base.css first and print.css last."""
    files = sorted((file for folder in folders for file in (folder / part).glob("*.*")), key=lambda f: f.name)
    return "".join(file.read_text(encoding="utf-8") for file in files)


def _hash(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"


def _shown(value: object) -> object:
    """Control characters and marks that reorder text are spelt out."""
    if isinstance(value, Markup) or not isinstance(value, str) or value.isprintable():
        return value
    return "\n".join("\t".join(map(printable, line.split("\t"))) for line in value.split("\n"))


def _in_words(day: date) -> str:
    return f"{day.day} {day:%B %Y}"


def _km(km: Decimal) -> str:
    """No wider than the diagram's column, however wrong it is."""
    return f"{km:.3f}" if abs(km) < 1000 else f"{km:.0f}" if abs(km) < 10**7 else f"{km:.0e}"
