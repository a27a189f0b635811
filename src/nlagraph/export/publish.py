"""Makes another store hold the editions, and a view for each period in which the same ones are in force."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from pyoxigraph import BlankNode, NamedNode, Quad, Store, Triple

from nlagraph.errors import InputError
from nlagraph.export.description import describe_caveats, describe_graphs
from nlagraph.export.graph_store import GraphStore
from nlagraph.export.graphs import NamedGraph, named_graph, stated_graphs, view_graph
from nlagraph.export.periods import nearest_periods
from nlagraph.graph.dataset_terms import DATASET, DCTERMS, SD
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.ontology import ONTOLOGY_IRI
from nlagraph.vocabulary import ID

Action = Literal["added", "replaced", "unchanged", "removed"]


@dataclass(frozen=True)
class Change:
    graph: str
    title: str
    action: Action


class PublishError(InputError):
    """`pending` holds the titles of the graphs that were not reached, led by the one that failed."""

    def __init__(self, error: InputError, done: Sequence[Change], pending: Sequence[str]) -> None:
        outcome = f"{len(done)} of {len(done) + len(pending)} graphs are done; publish again to finish"
        super().__init__(error.source, f"{error.cause}. {outcome}")
        self.done = tuple(done)
        self.pending = tuple(pending)


def publish(
    holdings: Holdings,
    url: str,
    *,
    as_of: date | None = None,
    views: int = 10,
    seconds: float = 120,
    on_change: Callable[[Change], object] | None = None,
) -> list[Change]:
    """Load the graphs that differ, and remove those of the last publication that are not in this one.

    A view repeats its editions, so only the `views` that lie nearest to `as_of`, or today, are loaded.
    """
    store = GraphStore(url, seconds)
    before = _last_publication(store)
    graphs = [*stated_graphs(holdings, holdings.editions)]
    graphs += [view_graph(holdings, each) for each in nearest_periods(holdings, as_of or date.today(), views)]
    names = {graph.name for graph in graphs}
    steps: list[tuple[NamedNode, str, NamedGraph | None]] = [(each.name, each.title, each) for each in graphs]
    steps += [(name, title, None) for name, title in before.items() if name not in names]
    caveats = describe_caveats([*holdings.file_caveats, *holdings.caveats_on(holdings.editions)])
    # Last, so that it never promises what is not there, nor forgets what is still to be removed.
    description = named_graph(DATASET, "The description of the dataset", [*describe_graphs(graphs), *caveats])
    steps.append((description.name, description.title, description))
    done: list[Change] = []
    for name, title, graph in steps:
        try:
            action = _load(store, graph, is_listed=name in before) if graph else _remove(store, name)
        except InputError as error:
            raise PublishError(error, done, [title for _, title, _ in steps[len(done) :]]) from error
        done.append(Change(name.value, title, action))
        if on_change:
            on_change(done[-1])
    return done


def _last_publication(store: GraphStore) -> dict[NamedNode, str]:
    """The title of each graph, by its name."""
    try:
        triples = store.get(DATASET)
    except InputError as error:
        advice = (
            "Nothing was loaded, since it could not be read by the Graph Store Protocol,"
            " whose address often ends in /store or /data"
        )
        raise InputError(error.source, f"{error.cause}. {advice}") from error
    parts = {t.object for t in triples if (t.subject, t.predicate) == (DATASET, SD.namedGraph)}
    titles = {t.subject: getattr(t.object, "value", "") for t in triples if t.predicate == DCTERMS.title}
    return {
        name: titles.get(part, name.value)
        for part, predicate, name in sorted(triples, key=str)
        if part in parts and predicate == SD.name and isinstance(name, NamedNode)
    }


def _load(store: GraphStore, graph: NamedGraph, *, is_listed: bool) -> Action:
    held = store.get(graph.name)
    if held and _comparable(held) == _comparable(graph.triples):
        return "unchanged"
    # Turtle written by hand can give an edition any IRI.
    if held and not (is_listed or graph.name == ONTOLOGY_IRI or graph.name.value.startswith(ID.iri)):
        raise store.connection.error(f"has a graph {graph.name} that is not ours to replace")
    store.put(graph.name, graph.triples)
    return "replaced" if held else "added"


def _remove(store: GraphStore, name: NamedNode) -> Action:
    store.delete(name)
    return "removed"


def _comparable(triples: Iterable[Triple]) -> Counter[tuple[object, ...]]:
    """Stores differ in how they write numbers and label blank nodes."""
    store = Store()
    store.extend(Quad(triple.subject, triple.predicate, triple.object) for triple in triples)
    return Counter(tuple(None if isinstance(t, BlankNode) else t for t in quad.triple) for quad in store)
