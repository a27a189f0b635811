"""The public API: what the commands do, for programs."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from nlagraph.errors import InputError
from nlagraph.files import refuse_overwriting, write_atomically
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.rdf_file import FORMATS
from nlagraph.graph.turtle import edition_as_turtle
from nlagraph.resources import DATA
from nlagraph.sources import Loaded, Progress, Source, load_sources, read_file, reader_of
from nlagraph.vocabulary import NLA, RDFS

if TYPE_CHECKING:
    # Each method imports its own part, so that a command starts without loading the others.
    from nlagraph.audit.checking import Engine
    from nlagraph.audit.finding import Severity
    from nlagraph.audit.result import Audit
    from nlagraph.brief.result import Brief
    from nlagraph.compare.result import Comparison
    from nlagraph.explain.explanation import Explanation
    from nlagraph.export.file import Format, Vocabulary
    from nlagraph.export.publish import Change as GraphChange
    from nlagraph.link.options import About, Columns
    from nlagraph.link.result import Links
    from nlagraph.query.answer import Answer
    from nlagraph.query.questions.library import Question
    from nlagraph.read import Reader, Reading


class Network:
    """Some editions of some NLAs."""

    def __init__(self, loaded: Loaded) -> None:
        unused = [f"{error.source}: not used, since it could not be loaded" for error in loaded.errors]
        self.holdings = Holdings(loaded.editions.values(), loaded.linksets.values(), unused + loaded.unused)
        # The inputs that could not be read.
        self.errors = tuple(loaded.errors)
        # Notes on files that were passed over or read once. They bear on any result.
        self.file_caveats = tuple(loaded.caveats)
        self.caveats = self.file_caveats + self.holdings.caveats_on(self.editions)
        # Every file that was read or tried.
        self.files = tuple(loaded.reads)
        # What each file held, so that a server can read again only those that change.
        self.loaded = loaded

    @classmethod
    def load(
        cls,
        *sources: Source,
        wordings: Iterable[Source] | Source = (),
        corrections: Source | None = None,
        keep_going: bool = False,
        progress: Progress | None = None,
    ) -> "Network":
        """Read documents, RDF files and folders; with none, the shipped graph.

        A bad input raises InputError. With `keep_going` it is put in `errors`, and the rest are read.
        """
        return cls(_load(sources, reader_of(wordings, corrections), keep_going, progress))

    @property
    def editions(self) -> tuple[Edition, ...]:
        return self.holdings.editions

    def audit(
        self,
        *,
        as_of: date | None = None,
        shapes: Iterable[Source] = (),
        waivers: Source | None = None,
        engine: "Engine" = "default",
        fail_on: "Severity" = "error",
        baseline: Source | Edition | None = None,
        suggest: bool = True,
    ) -> "Audit":
        """Audit every edition or, given a date, the drafts and those in force then.

        With a `baseline`, an old edition, only new findings fail. To `suggest` fixes takes a few more audits.
        """
        from nlagraph.audit.run import run_audit
        from nlagraph.review import with_baseline, with_suggestions

        if not self.editions:
            raise self.errors[0]
        old = _editions_of(baseline, self.loaded.reader) if baseline else None
        audit = run_audit(self.holdings, as_of, list(map(Path, shapes)), _path(waivers), engine)
        audit = with_baseline(audit, old) if old else audit
        audit = with_suggestions(audit) if suggest else audit
        return replace(audit, errors=self.errors, caveats=self.file_caveats + audit.caveats, fail_on=fail_on)

    def extract(self, folder: Source, *, facts_only: bool = False) -> list[Path]:
        """Write a Turtle file for each edition."""
        paths = [Path(folder, f"{edition.file_stem}.ttl") for edition in self.editions]
        refuse_overwriting(paths, self.files)
        for path, edition in zip(paths, self.editions, strict=True):
            write_atomically(path, edition_as_turtle(edition, facts_only=facts_only))
        return paths

    def query(
        self,
        query: "str | Question",
        parameters: Mapping[str, str] | None = None,
        *,
        as_of: date | None = None,
    ) -> "Answer":
        """Ask a named question, or run SPARQL, on the editions in force on the date or today."""
        from nlagraph.query.asking import ask

        return ask(self.holdings, query, parameters, as_of)

    def brief(
        self,
        start: str | float,
        end: str | float,
        *,
        line: str | None = None,
        route: str | None = None,
        as_of: date | None = None,
        waivers: Source | None = None,
    ) -> "Brief":
        """What is on the stretch between two km or places, with the findings that are open there."""
        from nlagraph.audit.run import run_audit
        from nlagraph.brief.gathering import brief

        day = as_of or date.today()
        request = {"from": str(start), "to": str(end), "line": line or "", "route": route or ""}
        audit = partial(run_audit, self.holdings, day, waivers=_path(waivers))
        return brief(self.holdings, day, request, lambda editions: audit(only=editions).findings)

    def explain(self, thing: str, *, as_of: date | None = None) -> "Explanation":
        """All that is stated and inferred of a thing, given by name or IRI."""
        from nlagraph.explain.describing import explain

        return explain(self.holdings, thing, as_of)

    def link(
        self,
        dataset: Source,
        *,
        columns: "Columns | None" = None,
        naming: Source | None = None,
        about: "About | None" = None,
    ) -> "Links":
        """Link stations, platforms and signals to a GTFS feed, an OpenStreetMap file or a CSV."""
        from nlagraph.link.run import link_dataset

        links = link_dataset(self.holdings, Path(dataset), columns=columns, naming=_path(naming), about=about)
        return replace(links, caveats=(*links.caveats, *self._caveats_on(self.editions)))

    def export(
        self, format: "Format" = "trig", *, as_of: date | None = None, vocabulary: "Vocabulary" = "nla"
    ) -> bytes:
        """The graph as one file. Turtle holds one date's view."""
        from nlagraph.export.file import export

        return export(self.holdings, format, as_of, vocabulary, self._caveats_on)

    def publish(
        self,
        url: str,
        *,
        as_of: date | None = None,
        views: int = 10,
        seconds: float = 120,
        on_change: "Callable[[GraphChange], object] | None" = None,
    ) -> "list[GraphChange]":
        """Load the graph into another store by the Graph Store Protocol."""
        from nlagraph.export.publish import publish

        # An edition that could not be read would be removed from the store.
        if self.errors:
            raise self.errors[0]
        return publish(self.holdings, url, as_of=as_of, views=views, seconds=seconds, on_change=on_change)

    def _caveats_on(self, editions: Sequence[Edition]) -> list[str]:
        """What links or an export lack, so that a file which travels alone can say so."""
        caveats = [f"{error}; it is left out" for error in self.errors]
        caveats += [*self.file_caveats, *self.holdings.caveats_on(editions)]
        for edition in editions:
            triples = list(edition.graph)
            lost = {triple.subject for triple in triples if triple.object == NLA.LostPages}
            labels = (label.value for node, term, label in triples if node in lost and term == RDFS.label)
            caveats += [f"{edition.name}: {label}; what was on them is missing" for label in sorted(labels)]
        return caveats


def read_document(
    source: Source, *, wordings: Iterable[Source] | Source = (), corrections: Source | None = None
) -> "Reading":
    """What each stretch of one PDF, Word or text file is read as, and what is not read."""
    from nlagraph.read import Reader

    if Path(source).suffix.lower() in FORMATS:
        raise InputError(source, "is RDF, which holds no text to read; give the document itself")
    return (reader_of(wordings, corrections) or Reader()).read_file(Path(source))


def diff(
    old: Source | Edition,
    new: Source | Edition,
    *,
    wordings: Iterable[Source] | Source = (),
    corrections: Source | None = None,
) -> "Comparison":
    """What changed between two editions of an NLA, or two copies of one."""
    from nlagraph.compare.run import compare

    reader = reader_of(wordings, corrections)
    return compare(_one_edition(old, reader), _one_edition(new, reader))


def _load(
    sources: Sequence[Source],
    reader: "Reader | None",
    keep_going: bool = False,
    progress: Progress | None = None,
) -> Loaded:
    # The shipped graph loads too quickly to be worth sharing among workers.
    loaded = load_sources(
        sources or sorted(DATA.glob("*.ttl")), progress, None if sources else read_file, reader
    )
    if loaded.errors and not keep_going:
        raise loaded.errors[0]
    if not loaded.editions and not loaded.errors:
        raise InputError(", ".join(map(str, sources)), "holds no edition of an NLA")
    return loaded


def _editions_of(source: Source | Edition, reader: "Reader | None") -> Sequence[Edition]:
    return [source] if isinstance(source, Edition) else Network(_load([source], reader)).editions


def _one_edition(source: Source | Edition, reader: "Reader | None") -> Edition:
    editions = _editions_of(source, reader)
    if len(editions) > 1:
        raise InputError(source, f"holds {len(editions)} editions; give a file with one")
    return editions[0]


def _path(source: Source | None) -> Path | None:
    return None if source is None else Path(source)
