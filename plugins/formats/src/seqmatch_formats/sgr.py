"""SGR, from appendix A of the thesis: each graph as its nodes and edges."""

import re
from dataclasses import dataclass, field

import numpy as np

from seqmatch import InputError, Instance
from seqmatch.plugin import Source, Timeline, check_limits
from seqmatch_formats.fit import refuse, require
from seqmatch_formats.lines import first_line, whole_numbers

# SGR has one set of nodes, named without spaces. Our comments keep what that loses, and other readers skip them.
_NODE_COMMENT = re.compile(r"# node (\S+) is the (worker|job) (.+)")
_LABEL_COMMENT = re.compile(r"# graph (\d{1,15}) is the period (.+)")


@dataclass
class _Graph:
    line: int
    counts: list[int] | None = None
    nodes: dict[str, None] = field(default_factory=dict)
    edges: list[tuple[str, str]] = field(default_factory=list)


class Sgr:
    """A sequence of graphs as nodes and edges (thesis, appendix A)."""

    endings = (".sgr",)

    def recognises(self, source: Source) -> bool:
        return bool(re.fullmatch(r"\$\s*\d+", first_line(source)))

    def read_instance(self, source: Source) -> Instance:
        text = [line.strip() for line in source.text.split("\n")]
        declared = {found[1]: (found[2], found[3]) for found in map(_NODE_COMMENT.fullmatch, text) if found}
        labels = {int(found[1]): found[2] for found in map(_LABEL_COMMENT.fullmatch, text) if found}
        graphs, notes = _parse(source, text)
        at: dict[str, dict[str, int]] = {"worker": {}, "job": {}}
        for node, (side, _) in declared.items():
            at[side][node] = len(at[side])
        workers, jobs = at["worker"], at["job"]
        spans = [
            (workers.setdefault(a, len(workers)), jobs.setdefault(b, len(jobs)), t, t + 1)
            for t, graph in enumerate(graphs.values())
            for a, b in graph.edges
        ]
        check_limits(source.name, periods=len(graphs), workers=len(workers), jobs=len(jobs))
        headcount, present = np.zeros((len(graphs), len(jobs)), bool), np.zeros((len(graphs), len(workers)), bool)
        for t, graph in enumerate(graphs.values()):
            own_workers, own_jobs = {a for a, _ in graph.edges}, {b for _, b in graph.edges}
            lone = graph.nodes.keys() - own_workers - own_jobs
            present[t, [workers[node] for node in own_workers | (lone & workers.keys())]] = True
            headcount[t, [jobs[node] for node in own_jobs | (lone & jobs.keys())]] = True
            if lone - workers.keys() - jobs.keys():
                notes["Nodes with no edge in any graph are neither workers nor jobs, and were left out."] = None
        names = [[declared[node][1] if node in declared else node for node in side] for side in (workers, jobs)]
        timeline = Timeline.of_graphs(tuple(labels.get(k, str(k)) for k in graphs))
        return Instance(names[0], names[1], timeline, headcount, spans=spans, present=present, notes=notes)

    def write_instance(self, instance: Instance) -> bytes:
        require(instance, "SGR", {"labels"}, expands=True)
        names = [*instance.workers, *instance.jobs]
        refuse("SGR", ["names with line breaks"] * any("\n" in name or "\r" in name for name in names))
        plain = len(set(names)) == len(names) and all(name.split() == [name] for name in names)
        nodes, first_job = names if plain else list(map(str, range(len(names)))), len(instance.workers)
        out = [
            f"# node {nodes[i]} is the {'worker' if i < first_job else 'job'} {name}" for i, name in enumerate(names)
        ]
        out += [f"# graph {t} is the period {x}" for t, x in enumerate(instance.timeline.labels) if x != str(t)]
        for t in range(instance.periods):
            there = np.flatnonzero(np.r_[instance.present[t], instance.headcount[t]]).tolist()
            edges = instance.spans[(instance.spans[:, 2] <= t) & (t < instance.spans[:, 3]), :2].tolist()
            out += [f"${t}", f"{len(there)} {len(edges)}", *(f"n {nodes[i]}" for i in there)]
            out += [f"e {nodes[w]} {nodes[first_job + j]}" for w, j in edges]
        return "\n".join([*out, ""]).encode()


def _parse(source: Source, text: list[str]) -> tuple[dict[int, _Graph], dict[str, None]]:
    """The graphs in the order of their numbers, and notes."""
    graphs: dict[int, _Graph] = {}
    notes: dict[str, None] = {}
    graph = None
    for number, line in enumerate(text, 1):
        words, where = line.split(), f"{source.name}, line {number}"
        if not line or line.startswith("#"):
            continue
        if line.startswith("$"):
            (key,) = whole_numbers(source, number, [line[1:].strip()])
            if key in graphs:
                raise InputError(f"{where}: graph {key} was opened on line {graphs[key].line} already. Renumber one.")
            graph = graphs[key] = _Graph(number)
        elif graph is None:
            raise InputError(f"{where}: {line[:30]!r} stands before the first graph. Open one with $0.")
        elif graph.counts is None:
            graph.counts = whole_numbers(source, number, words)
            if len(words) != 2:
                raise InputError(f"{where}: {line[:30]!r} should be the counts of nodes and edges.")
            check_limits(where, rows=sum(graph.counts))
        elif words[0] == "n" and len(words) in (2, 4):
            graph.nodes[words[1]] = None
        elif words[0] == "e" and len(words) in (3, 4):
            if unknown := [node for node in words[1:3] if node not in graph.nodes]:
                raise InputError(f"{where}: the node {unknown[0]!r} is not in this graph. List it with 'n' first.")
            graph.edges.append((words[1], words[2]))
            if len(words) == 4:
                notes["The numbers on the edges were not used."] = None
        else:
            raise InputError(f"{where}: {line[:30]!r} should be 'n name [x y]' or 'e worker job [number]'.")
    for key, graph in graphs.items():
        if graph.counts != [len(graph.nodes), len(graph.edges)]:
            stated = "{} nodes and {} edges".format(*graph.counts) if graph.counts else "no counts"
            raise InputError(
                f"{source.name}, line {graph.line}: graph {key} states {stated}, but has {len(graph.nodes)} nodes and "
                f"{len(graph.edges)} edges. Mend the counts, or copy the file again."
            )
    if not graphs:
        raise InputError(f"{source.name}: the file is empty. It needs at least one graph, opened with $0.")
    return dict(sorted(graphs.items())), notes
