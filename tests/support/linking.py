"""An invented line that runs due south, and datasets of places beside it."""

from nlagraph import Network
from nlagraph.vocabulary import slug

STATIONS = {"Ash": 10, "Birch Hill": 14, "St Cedar": 19, "Damson": 22}
_KM_PER_DEGREE = 111.2


def at(km, east=0.0):
    """`lat,lon` of a point that is `east` km off the line. The track winds by a tenth."""
    return f"{-10 - 0.9 * km / _KM_PER_DEGREE:.6f},{20 + east / _KM_PER_DEGREE:.6f}"


def railway(folder, stations=STATIONS, *, locations=None, signals=None, title="Ash line", date="2024-03-01"):
    """Writes an edition in which each station has platforms 1 and 2. A signal's km may be None."""
    lines = [
        "@prefix nla: <https://w3id.org/nlagraph/def#> .",
        "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .",
        f'<edition/{slug(title)}/{date}> a nla:Edition ; nla:title "{title}" ;',
        "  nla:coversRoute <route/test> ;",
        f'  nla:effectiveDate "{date}"^^<http://www.w3.org/2001/XMLSchema#date> .',
    ]
    for kind, things in (("Station", stations), ("Location", locations or {}), ("Signal", signals or {})):
        for name, km in things.items():
            iri = f"{kind.lower()}/{slug(name)}"
            lines.append(f'<{iri}> a nla:{kind} ; rdfs:label "{name}" ; nla:onRoute <route/test> .')
            lines += [] if km is None else [f"<{iri}> nla:km {km:.3f} ."]
            for n in "12" if kind == "Station" else "":
                lines.append(f"<{iri}> nla:hasPlatform <{iri}/{n}> .")
                lines.append(
                    f'<{iri}/{n}> a nla:Platform ; rdfs:label "{name} {n}" ; nla:platformNumber "{n}" .'
                )
    return write(folder / f"{slug(title)}-{date}.ttl", *lines)


def write(path, *lines):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return path


def station_rows(stations=STATIONS, but=()):
    """Rows of `id,name,lat,lon`. A station's id is its initial."""
    return [f"{name[0]},{name} Station,{at(km)}" for name, km in stations.items() if name not in but]


def link(dataset, *sources, **options):
    return Network.load(*sources).link(dataset, **options)


def targets(links, kind="station"):
    return {each.label: each.target_id for each in links.links if each.kind == kind}


def reasons(unlinked, kind="station"):
    return {each.label: each.reason for each in unlinked if each.kind == kind}


ALL_LINKED = {name: name[0] for name in STATIONS}
