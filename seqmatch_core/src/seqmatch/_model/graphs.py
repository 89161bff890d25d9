"""To and from networkx."""

from collections.abc import Hashable, Iterable, Sequence

import networkx as nx
import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Ints
from seqmatch._model.record import InstanceRecord
from seqmatch._model.timeline import Timeline


def read_graphs(
    graphs: Iterable[nx.Graph], workers: Iterable[Hashable] | None
) -> tuple[InstanceRecord, tuple[list[Hashable], list[Hashable]]]:
    periods = [] if isinstance(graphs, nx.Graph) else list(graphs)
    if not periods or not all(isinstance(graph, nx.Graph) for graph in periods):
        raise InputError("from_graphs takes a list of networkx graphs, one for each period.")
    chosen = None if workers is None else set(workers)
    sides: tuple[dict[Hashable, int], dict[Hashable, int]] = ({}, {})
    spans, demand, there = [], [], []
    for t, graph in enumerate(periods):
        side = {node: _side(t, node, data, chosen) for node, data in graph.nodes(data=True)}
        at = {node: sides[s].setdefault(node, len(sides[s])) for node, s in side.items()}
        there += [(t, at[node]) for node, s in side.items() if not s]
        demand += [(t, at[node], graph.nodes[node].get("headcount", 1)) for node, s in side.items() if s]
        for a, b in graph.edges():
            if side[a] == side[b]:
                raise InputError(f"Graph {t}: the edge {a!r}–{b!r} must join a worker and a job. Check the sides.")
            spans.append((at[b], at[a], t, t + 1) if side[a] else (at[a], at[b], t, t + 1))
    headcount, present = np.zeros((len(periods), len(sides[1]))), np.zeros((len(periods), len(sides[0])), bool)
    for t, job, count in demand:
        try:
            headcount[t, job] = count
        except (TypeError, ValueError):
            raise InputError(f"Graph {t}: the headcount {count!r} is no number. Use a whole number.") from None
    for t, worker in there:
        present[t, worker] = True
    timeline = Timeline.of_graphs(tuple(map(str, range(len(periods)))))
    return InstanceRecord(
        workers=_names(sides[0]),
        jobs=_names(sides[1]),
        timeline=timeline,
        headcount=headcount,
        spans=spans,
        present=present,
    ), (list(sides[0]), list(sides[1]))


def to_graphs(instance: BaseInstance, plan: Ints) -> list[nx.Graph]:
    """Each period's matching, on the nodes that came in. Names shared by both sides become (side, name)."""
    workers: Sequence[Hashable]
    jobs: Sequence[Hashable]
    workers, jobs = instance._nodes or (instance.workers, instance.jobs)
    if not set(workers).isdisjoint(jobs):
        workers, jobs = [("worker", node) for node in workers], [("job", node) for node in jobs]
    graphs = []
    for held in plan.tolist():
        pairs = [(workers[w], jobs[j]) for w, j in enumerate(held) if j != instance.idle]
        graph = nx.Graph()
        graph.add_nodes_from((worker for worker, _ in pairs), bipartite=0)
        graph.add_nodes_from((job for _, job in pairs), bipartite=1)
        graph.add_edges_from(pairs)
        graphs.append(graph)
    return graphs


def _side(period: int, node: Hashable, data: dict[str, object], workers: set[Hashable] | None) -> int:
    if workers is not None:
        return int(node not in workers)
    if data.get("bipartite") not in (0, 1):
        raise InputError(
            f"Graph {period}: is the node {node!r} a worker or a job? "
            "Set its 'bipartite' attribute to 0 (worker) or 1 (job), or pass workers=."
        )
    return int(data["bipartite"] == 1)


def _names(nodes: Iterable[Hashable]) -> list[str]:
    """The nodes as text, quoted if that is what tells 7 from "7"."""
    plain = [str(node) for node in nodes]
    return plain if len(set(plain)) == len(plain) else [repr(node) for node in nodes]
