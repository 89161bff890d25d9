"""SGR, from appendix A of the thesis: each graph as its nodes and edges."""

import re
from dataclasses import dataclass, field

import numpy as np

from seqmatch import InputError, Instance
from seqmatch.plugin import Source, Timeline, check_limits
from seqmatch_formats.fit import Feature, refusal, require
from seqmatch_formats.lines import first_line, whole_numbers

# SGR has one set of nodes, named without spaces. Our comments keep what that loses, and other readers skip them.
_NODE_COMMENT = re.compile(r"# node (?P<node>\S+) is the (?P<side>worker|job) (?P<name>.+)")
_LABEL_COMMENT = re.compile(r"# graph (?P<graph>\d{1,15}) is the period (?P<label>.+)")


@dataclass
class _Graph:
    line: int
    counts: list[int] | None = None
    nodes: set[str] = field(default_factory=set)
    edges: list[tuple[str, str]] = field(default_factory=list)
    has_weights: bool = False


class Sgr:
    """A sequence of graphs as nodes and edges (thesis, appendix A)."""

    endings = (".sgr",)

    def recognises(self, source: Source) -> bool:
        return bool(re.fullmatch(r"\$\s*\d+", first_line(source)))

    def read_instance(self, source: Source) -> Instance:
        text = [line.strip() for line in source.text.split("\n")]
        declared = {found["node"]: found for found in map(_NODE_COMMENT.fullmatch, text) if found}
        labels = {int(found["graph"]): found["label"] for found in map(_LABEL_COMMENT.fullmatch, text) if found}
        graphs = _parse(source, text)

        workers = _positions([node for node, found in declared.items() if found["side"] == "worker"])
        jobs = _positions([node for node, found in declared.items() if found["side"] == "job"])
        spans = [
            (workers.setdefault(worker, len(workers)), jobs.setdefault(job, len(jobs)), period, period + 1)
            for period, graph in enumerate(graphs.values())
            for worker, job in graph.edges
        ]
        check_limits(source.name, periods=len(graphs), workers=len(workers), jobs=len(jobs))

        headcount = np.zeros((len(graphs), len(jobs)), bool)
        present = np.zeros((len(graphs), len(workers)), bool)
        for period, graph in enumerate(graphs.values()):
            own_workers = {worker for worker, _ in graph.edges}
            own_jobs = {job for _, job in graph.edges}
            lone = graph.nodes - own_workers - own_jobs
            present[period, [workers[node] for node in own_workers | (lone & workers.keys())]] = True
            headcount[period, [jobs[node] for node in own_jobs | (lone & jobs.keys())]] = True

        notes = []
        if any(graph.has_weights for graph in graphs.values()):
            notes.append("The numbers on the edges were not used.")
        if any(node not in workers and node not in jobs for graph in graphs.values() for node in graph.nodes):
            notes.append("Nodes with no edge in any graph are neither workers nor jobs, and were left out.")

        names = {node: found["name"] for node, found in declared.items()}
        return Instance(
            [names.get(node, node) for node in workers],
            [names.get(node, node) for node in jobs],
            Timeline.of_graphs(tuple(labels.get(number, str(number)) for number in graphs)),
            headcount,
            spans=spans,
            present=present,
            notes=notes,
        )

    def write_instance(self, instance: Instance) -> bytes:
        require(instance, "SGR", {Feature.LABELS}, expands=True)
        names = [*instance.workers, *instance.jobs]
        if any("\n" in name or "\r" in name for name in names):
            raise refusal("SGR", "names with line breaks")
        can_name_nodes = len(set(names)) == len(names) and all(name.split() == [name] for name in names)
        nodes = names if can_name_nodes else list(map(str, range(len(names))))
        first_job = len(instance.workers)

        out = []
        for position, name in enumerate(names):
            out.append(f"# node {nodes[position]} is the {'worker' if position < first_job else 'job'} {name}")
        for period, label in enumerate(instance.timeline.labels):
            if label != str(period):
                out.append(f"# graph {period} is the period {label}")

        _, _, start, end = instance.spans.T
        for period in range(instance.periods):
            there = np.flatnonzero(np.r_[instance.present[period], instance.headcount[period]]).tolist()
            edges = instance.spans[(start <= period) & (period < end)].tolist()
            out += [f"${period}", f"{len(there)} {len(edges)}"]
            out += [f"n {nodes[position]}" for position in there]
            out += [f"e {nodes[worker]} {nodes[first_job + job]}" for worker, job, _, _ in edges]
        return "\n".join([*out, ""]).encode()


def _positions(nodes: list[str]) -> dict[str, int]:
    return {node: position for position, node in enumerate(nodes)}


def _parse(source: Source, text: list[str]) -> dict[int, _Graph]:
    """The graphs in the order of their numbers."""
    graphs: dict[int, _Graph] = {}
    graph = None
    for number, line in enumerate(text, 1):
        if not line or line.startswith("#"):
            continue
        where = f"{source.name}, line {number}"
        if line.startswith("$"):
            (key,) = whole_numbers(source, number, [line.removeprefix("$").strip()])
            if key in graphs:
                raise InputError(f"{where}: graph {key} was opened on line {graphs[key].line} already. Renumber one.")
            graph = graphs[key] = _Graph(line=number)
        elif graph is None:
            raise InputError(f"{where}: {line[:30]!r} stands before the first graph. Open one with $0.")
        elif graph.counts is None:
            graph.counts = whole_numbers(source, number, line.split())
            if len(graph.counts) != 2:
                raise InputError(f"{where}: {line[:30]!r} should be the counts of nodes and edges.")
            check_limits(where, rows=sum(graph.counts))
        else:
            _add_node_or_edge(graph, line, where)

    if not graphs:
        raise InputError(f"{source.name}: the file is empty. It needs at least one graph, opened with $0.")
    for key, graph in graphs.items():
        if graph.counts != [len(graph.nodes), len(graph.edges)]:
            stated = "{} nodes and {} edges".format(*graph.counts) if graph.counts else "no counts"
            raise InputError(
                f"{source.name}, line {graph.line}: graph {key} states {stated}, but has {len(graph.nodes)} nodes and "
                f"{len(graph.edges)} edges. Mend the counts, or copy the file again."
            )
    return dict(sorted(graphs.items()))


def _add_node_or_edge(graph: _Graph, line: str, where: str) -> None:
    match line.split():
        case ["n", node] | ["n", node, _, _]:
            graph.nodes.add(node)
        case ["e", worker, job, *weight] if len(weight) <= 1:
            if unknown := [node for node in (worker, job) if node not in graph.nodes]:
                raise InputError(f"{where}: the node {unknown[0]!r} is not in this graph. List it with 'n' first.")
            graph.edges.append((worker, job))
            graph.has_weights |= bool(weight)
        case _:
            raise InputError(f"{where}: {line[:30]!r} should be 'n name [x y]' or 'e worker job [number]'.")
