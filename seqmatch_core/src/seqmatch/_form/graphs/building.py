"""Builds the graph of every duty, once for all that are alike, and joins them."""

from collections.abc import Hashable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seqmatch._errors import InputError
from seqmatch._form.graphs import kernel
from seqmatch._form.graphs.explosion import too_many_states
from seqmatch._form.graphs.inputs import Inputs, lay_out
from seqmatch._form.graphs.kernel import Built, Kernel
from seqmatch._form.graphs.problem import Problem
from seqmatch._form.graphs.resources import Resources
from seqmatch._form.graphs.state import Blocks, Duty
from seqmatch._form.graphs.state_graphs import StateGraphs
from seqmatch._form.graphs.workspace import Workspace
from seqmatch._model.intervals import Floats, Ints
from seqmatch._model.limits import MAX_ARCS


@dataclass(frozen=True)
class Effort:
    """How the work is done, by its size."""

    interpreted_edges: int = 3000
    """Up to this many, plain Python is tried first."""
    interpreted_nodes: int = 8000
    """It gives up after this many, which take about as long as loading numba."""
    uneven: int = 3
    """Or as soon as one graph has this many times its share of them."""
    growth: int = 4
    """A workspace that is too small is replaced by one this many times as large."""
    largest_scale: int = 64
    sample: int = 32
    """This many graphs, spread over the roster, are built first to see whether all will fit."""
    sample_margin: float = 1.5
    batch: int = 16
    """The graphs that a thread builds at a time."""


_EFFORT = Effort()


class _Graph(NamedTuple):
    """One graph, with its nodes numbered from 0. It has none if no lifeline obeys the rules."""

    period: Ints
    place: Ints
    degree: Ints
    head: Ints
    cost: Floats
    unrolled_nodes: int


def build_graphs(
    problem: Problem,
    resources: Resources,
    *,
    within: Ints | None = None,
    blocks: Blocks | None = None,
    workers: Ints | None = None,
) -> StateGraphs:
    """Raises InputError past the limits."""
    inputs = lay_out(problem, within, workers, blocks)
    number: dict[Hashable, int] = {}
    graph_of_duty = np.array([number.setdefault(_likeness(duty), len(number)) for duty in inputs.duties], np.int64)
    distinct = np.unique(graph_of_duty, return_index=True)[1].tolist()

    graphs = _interpret(inputs, distinct, resources)
    if graphs is None:
        example = inputs.duties[0]
        build_one = kernel.compiled(
            inputs.day, inputs.blocks, example, Workspace.sized(1, inputs.fields), resources.off_the_clock
        )
        graphs = _build_all(_Builder(problem, inputs, build_one, resources), distinct, resources.threads)
    return _joined(inputs, graph_of_duty, graphs)


def _likeness(duty: Duty) -> Hashable:
    return tuple(part.tobytes() if isinstance(part, np.ndarray) else part for part in duty)


class _Builder:
    def __init__(self, problem: Problem, inputs: Inputs, build_one: Kernel, resources: Resources) -> None:
        self._resources = resources
        self._problem = problem
        self._inputs = inputs
        self._build_one = build_one
        self._spare: list[tuple[int, Workspace]] = []
        """Workspaces that no thread is using, each with its scale."""

    def build(self, indices: list[int]) -> list[_Graph]:
        try:
            scale, space = self._spare.pop()
        except IndexError:
            scale = 1
            space = Workspace.sized(scale, self._inputs.fields)

        graphs = []
        for index in indices:
            built = self._run(index, space)
            while not built.unrolled.complete:
                if scale == _EFFORT.largest_scale:
                    raise self._refusal(index, built, space, f"the limit is {len(space.nodes):,} in one shift")
                scale *= _EFFORT.growth
                space = Workspace.sized(scale, self._inputs.fields)
                built = self._run(index, space)
            graphs.append(_copied(built, space))
        self._spare.append((scale, space))
        return graphs

    def check_size(self, graphs: dict[int, _Graph], expected_arcs: float) -> None:
        if expected_arcs <= MAX_ARCS:
            return
        largest = max(graphs, key=lambda index: graphs[index].unrolled_nodes)
        space = Workspace.sized(_EFFORT.largest_scale, self._inputs.fields)
        half_way = space._replace(nodes=space.nodes[: graphs[largest].unrolled_nodes // 2 + 1])
        limit = f"the limit is {MAX_ARCS:,} steps between states in all"
        raise self._refusal(largest, self._run(largest, half_way), half_way, limit)

    def _run(self, index: int, space: Workspace) -> Built:
        self._resources.check()
        return self._build_one(self._inputs.day, self._inputs.blocks, self._inputs.duties[index], space)

    def _refusal(self, index: int, built: Built, space: Workspace, limit: str) -> InputError:
        last = built.unrolled.last
        states = space.states[last.buffer, : last.end - last.first]
        worker = int(self._inputs.periods.key[index])
        return too_many_states(self._problem.instance, worker, self._inputs.duties[index], states, limit)


def _interpret(inputs: Inputs, distinct: list[int], resources: Resources) -> list[_Graph] | None:
    """The graphs, if they are so small that loading numba would take longer."""
    duties = [inputs.duties[index] for index in distinct]
    edges = [int((duty.spans["end"] - duty.spans["start"]).sum()) for duty in duties]
    edges_left = sum(edges)
    if duties and (edges_left > _EFFORT.interpreted_edges or kernel.has_numba()):
        return None

    space = Workspace.sized(1, inputs.fields)
    nodes_left = _EFFORT.interpreted_nodes
    graphs = []
    for duty, own_edges in zip(duties, edges, strict=True):
        resources.check()
        most_nodes = min(nodes_left, _EFFORT.uneven * nodes_left * own_edges // edges_left)
        built = kernel.interpreted(inputs.day, inputs.blocks, duty, space._replace(nodes=space.nodes[: most_nodes + 1]))
        if not built.unrolled.complete:
            return None
        graphs.append(_copied(built, space))
        nodes_left -= graphs[-1].unrolled_nodes
        edges_left -= own_edges
    return graphs


def _build_all(builder: _Builder, distinct: list[int], threads: int) -> list[_Graph]:
    sample = distinct[:: max(len(distinct) // _EFFORT.sample, 1)]
    graphs: dict[int, _Graph] = {}
    arcs = 0
    for index in sample:
        [graphs[index]] = builder.build([index])
        arcs += len(graphs[index].head)
        builder.check_size(graphs, max(arcs, arcs * len(distinct) / len(sample) / _EFFORT.sample_margin))

    rest = [index for index in distinct if index not in graphs]
    batches = [rest[first : first + _EFFORT.batch] for first in range(0, len(rest), _EFFORT.batch)]
    pool = ThreadPoolExecutor(threads)
    try:
        for batch, built in zip(batches, pool.map(builder.build, batches), strict=True):
            graphs.update(zip(batch, built, strict=True))
            arcs += sum(len(graph.head) for graph in built)
            builder.check_size(graphs, arcs)
    finally:
        pool.shutdown(cancel_futures=True)
    return [graphs[index] for index in distinct]


def _copied(built: Built, space: Workspace) -> _Graph:
    """The merged graph, turned so that the source comes first."""
    nodes = space.merged_nodes[: built.nodes][::-1]
    arcs = space.merged_arcs[: nodes["end_arc"][0] if built.nodes else 0][::-1]
    return _Graph(
        period=nodes["period"].copy(),
        place=nodes["place"].copy(),
        degree=nodes["end_arc"] - nodes["first_arc"],
        head=np.subtract(built.nodes - 1, arcs["head"], dtype=np.int32),
        cost=arcs["cost"].copy(),
        unrolled_nodes=int(built.unrolled.last.end),
    )


def _joined(inputs: Inputs, graph_of_duty: Ints, graphs: list[_Graph]) -> StateGraphs:
    first_node = np.cumsum([0, *(len(graph.period) for graph in graphs)])
    for graph, offset in zip(graphs, first_node.tolist(), strict=False):
        graph.head[:] += offset

    boundaries = inputs.blocks.boundaries
    none = np.zeros(0, np.int32)
    degrees = np.concatenate([np.zeros(1, np.int32), *(graph.degree for graph in graphs)])
    return StateGraphs(
        worker=inputs.periods.key,
        start=np.searchsorted(boundaries, np.maximum(inputs.periods.start, inputs.day.now), side="right") - 1,
        end=np.searchsorted(boundaries, inputs.periods.end),
        graph=graph_of_duty,
        first_node=first_node,
        period=np.concatenate([none, *(graph.period for graph in graphs)]),
        place=np.concatenate([none, *(graph.place for graph in graphs)]),
        first_arc=np.cumsum(degrees, dtype=np.int32),
        head=np.concatenate([none, *(graph.head for graph in graphs)]),
        cost=np.concatenate([np.zeros(0), *(graph.cost for graph in graphs)]),
        constant=inputs.constant,
    )
