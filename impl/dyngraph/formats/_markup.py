"""GML and GraphML, parsed by networkx."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from dyngraph._core.errors import InputError, quoted
from dyngraph._core.limits import refuse_too_many_nodes
from dyngraph.formats._columns import role_of
from dyngraph.formats._numbers import parse_weight
from dyngraph.formats._records import Records
from dyngraph.formats._source import Source
from dyngraph.formats._times import Clock

if TYPE_CHECKING:
    import networkx

_GML_PIECE = re.compile(r'"[^"]*"|#[^\n]*|\bgraph\s*\[|[a-z_]\w*', re.IGNORECASE)
_XML_EDGE = re.compile(r"<!--.*?(?:-->|\Z)|(<(?:\w+:)?edge[\s/>])", re.DOTALL)
_GML_KEYS = {"node", "edge", "id", "label", "source", "target", "directed"}


def read_gml(source: Source) -> Records:
    """Parallel edges are kept, whether or not the file declares them."""
    import networkx

    def tidied(piece: re.Match[str]) -> str:
        word = piece[0].lower()
        if word.startswith("graph") and word.endswith("["):
            return "graph [ multigraph 1"
        if word == "multigraph":
            return "declared_multigraph"
        return word if word in _GML_KEYS else piece[0]

    text = _GML_PIECE.sub(tidied, "\n".join(source.lines()))
    graph = _parsed("GML", lambda: networkx.parse_gml(text.split("\n"), label="id"))
    labels = [data.get("label") for _, data in graph.nodes(data=True)]
    is_labelled = all(isinstance(x, str) for x in labels) and len(set(labels)) == len(labels)
    return _records("GML", graph, list(map(str, labels if is_labelled else graph)), source)


def read_graphml(source: Source) -> Records:
    """The file must hold one graph."""
    import networkx

    text = "\n".join(source.lines()).lstrip()
    if "<!ENTITY" in text:
        raise InputError("it defines XML entities, which GraphML has no use for")
    graph = _parsed("GraphML", lambda: networkx.parse_graphml(text, force_multigraph=True))
    written = sum(map(bool, _XML_EDGE.findall(text)))
    if written != graph.number_of_edges():
        raise InputError(
            f"only {graph.number_of_edges():,} of its {written:,} edges can be read: "
            "it has several graphs, or parallel edges that share an id"
        )
    return _records("GraphML", graph, list(map(str, graph)), source)


def _parsed(kind: str, parse: Callable[[], Any]) -> networkx.MultiGraph[Any]:
    try:
        with warnings.catch_warnings(action="ignore"):
            graph: networkx.MultiGraph[Any] = parse()
    except MemoryError:
        raise
    except Exception as error:  # networkx lets many kinds escape, from KeyError to RecursionError.
        raise InputError(f"it is not valid {kind}: {quoted(str(error))}") from None
    return graph


def _records(
    kind: str, graph: networkx.MultiGraph[Any], names: list[str], source: Source
) -> Records:
    refuse_too_many_nodes(len(names))
    records = Records(kind, may_mirror=graph.is_directed(), declared=len(names))
    records.numbers = {name: at for at, name in enumerate(names)}
    if len(records.numbers) < len(names):
        raise InputError("two nodes have ids that differ only in their type")
    number = {node: at for at, node in enumerate(graph)}
    attributes = []
    for u, v, data in graph.edges(data=True):
        records.add(number[u], number[v])
        attributes.append(data)
    records.clock = Clock(source.options.decimal, source.options.time_format)
    records.times = _column("time", attributes, records, source, records.clock.parse)
    records.weights = _column(
        "weight", attributes, records, source, lambda t: parse_weight(t, None)
    )
    return records


def _column(
    role: str,
    attributes: list[dict[str, Any]],
    records: Records,
    source: Source,
    parse: Callable[[str], Any],
) -> list[Any]:
    """The values of the first attribute that is named for `role`, if every edge has a sound one."""
    keys = dict.fromkeys(key for data in attributes for key in data)
    for key in (key for key in keys if role_of(str(key), exactly=True) == role):
        try:
            values = [parse(str(data.get(key, ""))) for data in attributes]
        except InputError as error:
            source.note(f"the attribute {quoted(key)} is ignored, since {error}")
        else:
            records.format += f", with the {role} in {quoted(key)}"
            return values
    return []
