"""To and from networkx."""

from collections.abc import Hashable, Iterable

import networkx as nx
import numpy as np

from seqmatch._errors import InputError
from seqmatch._model.instance import BaseInstance, Nodes
from seqmatch._model.intervals import Ints
from seqmatch._model.record import InstanceRecord
from seqmatch._model.timeline import Timeline

_WORKER_SIDE = 0
_JOB_SIDE = 1


def read_graphs(graphs: Iterable[nx.Graph], workers: Iterable[Hashable] | None) -> tuple[InstanceRecord, Nodes]:
    periods = [] if isinstance(graphs, nx.Graph) else list(graphs)
    if not periods or not all(isinstance(graph, nx.Graph) for graph in periods):
        raise InputError("from_graphs takes a list of networkx graphs, one for each period.")

    chosen = None if workers is None else set(workers)
    worker_at: dict[Hashable, int] = {}
    job_at: dict[Hashable, int] = {}
    spans = []
    demand = []
    presence = []
    for period, graph in enumerate(periods):
        is_job = {node: _is_job(period, node, data, chosen) for node, data in graph.nodes(data=True)}
        for node, data in graph.nodes(data=True):
            if is_job[node]:
                demand.append((period, job_at.setdefault(node, len(job_at)), data.get("headcount", 1)))
            else:
                presence.append((period, worker_at.setdefault(node, len(worker_at))))
        for a, b in graph.edges():
            if is_job[a] == is_job[b]:
                raise InputError(f"Graph {period}: the edge {a!r}–{b!r} must join a worker and a job. Check the sides.")
            worker, job = sorted((a, b), key=is_job.__getitem__)
            spans.append((worker_at[worker], job_at[job], period, period + 1))

    headcount = np.zeros((len(periods), len(job_at)))
    for period, position, count in demand:
        try:
            headcount[period, position] = count
        except (TypeError, ValueError):
            raise InputError(f"Graph {period}: the headcount {count!r} is no number. Use a whole number.") from None
    present = np.zeros((len(periods), len(worker_at)), bool)
    for cell in presence:
        present[cell] = True

    record = InstanceRecord(
        workers=_names(worker_at),
        jobs=_names(job_at),
        timeline=Timeline.of_graphs(tuple(map(str, range(len(periods))))),
        headcount=headcount,
        spans=spans,
        present=present,
    )
    return record, Nodes(workers=list(worker_at), jobs=list(job_at))


def to_graphs(instance: BaseInstance, plan: Ints) -> list[nx.Graph]:
    """Each period's matching, on the nodes that came in. Names shared by both sides become (side, name)."""
    workers, jobs = instance._nodes or Nodes(workers=instance.workers, jobs=instance.jobs)
    if not set(workers).isdisjoint(jobs):
        workers = [("worker", node) for node in workers]
        jobs = [("job", node) for node in jobs]

    graphs = []
    for held in plan.tolist():
        pairs = [(workers[worker], jobs[job]) for worker, job in enumerate(held) if job != instance.idle]
        graph = nx.Graph()
        graph.add_nodes_from((worker for worker, _ in pairs), bipartite=_WORKER_SIDE)
        graph.add_nodes_from((job for _, job in pairs), bipartite=_JOB_SIDE)
        graph.add_edges_from(pairs)
        graphs.append(graph)
    return graphs


def _is_job(period: int, node: Hashable, data: dict[str, object], workers: set[Hashable] | None) -> bool:
    if workers is not None:
        return node not in workers
    if data.get("bipartite") not in (_WORKER_SIDE, _JOB_SIDE):
        raise InputError(
            f"Graph {period}: is the node {node!r} a worker or a job? "
            "Set its 'bipartite' attribute to 0 (worker) or 1 (job), or pass workers=."
        )
    return data["bipartite"] == _JOB_SIDE


def _names(nodes: Iterable[Hashable]) -> list[str]:
    """The nodes as text, quoted if that is what tells 7 from "7"."""
    plain = [str(node) for node in nodes]
    return plain if len(set(plain)) == len(plain) else [repr(node) for node in nodes]
