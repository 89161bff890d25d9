"""A state graph for each window of time in which a worker could have a shift.

The core builds them, for a roster of stand-ins who are there throughout those windows. A shift is then a path that is
idle before its start and after its end. Workers with the same skills share their stand-ins.
"""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from seqmatch import InputError, Instance
from seqmatch.plugin import Rules, StateGraphs, compile_instance
from seqmatch_rota.model.copies import without_contracts
from seqmatch_rota.model.records import NO_NODE, Bools, Graphs, Ints

_TURNS = 3
"""The windows of neighbouring days may overlap, so this many stand-ins take turns."""
_PROBES = 3


class Window(NamedTuple):
    worker: int
    day: int
    start: int
    end: int
    pins: tuple[tuple[int, int, int], ...]
    """Each has a job, a start and an end."""


@dataclass
class _StandIn:
    worker: int
    pins: tuple[tuple[int, int, int], ...]
    windows: list[Window] = field(default_factory=list)


class WindowGraphs(NamedTuple):
    graphs: Graphs
    origins: Ints
    """By window: the level that boundary 0 would have in its graph."""
    are_relaxed: bool
    """Whether they heed only the shortest stints, because with all rules they would have too many arcs."""


def graphs_of(instance: Instance, step: float, windows: Sequence[Window], most_arcs: float) -> WindowGraphs:
    """`most_arcs` is for all windows together."""
    stand_ins, stand_in_of = _stand_ins(instance, windows)
    rules = _rules_of_paths(instance.rules)
    are_relaxed = rules != _only_shortest(rules) and _expected_arcs(instance, step, windows, rules) > most_arcs
    if are_relaxed:
        rules = _only_shortest(rules)
    built = _built(instance, step, stand_ins, rules)

    graphs, origins = _by_level(built, instance.idle)
    span = instance.periods + 1
    starts = stand_in_of * span + np.array([window.start for window in windows], np.int64)
    shift = np.searchsorted(built.worker.astype(np.int64) * span + built.start, starts, side="right") - 1
    return WindowGraphs(graphs, origins[built.graph[shift]], are_relaxed)


def _rules_of_paths(rules: Rules) -> Rules:
    """The rules that forbid paths. Costs come with the prices, and the break policies follow each shift."""
    limits = tuple(replace(limit, fair_within=None) for limit in rules.limits if limit.longest or limit.most)
    return Rules(jobs=rules.jobs, demand=rules.demand, travel=rules.travel, breaks=rules.breaks, limits=limits)


def _only_shortest(rules: Rules) -> Rules:
    jobs = {name: replace(job, longest=None, rest=None, most=None) for name, job in rules.jobs.items()}
    return Rules(jobs=jobs, demand=rules.demand, breaks=rules.breaks)


def _expected_arcs(instance: Instance, step: float, windows: Sequence[Window], rules: Rules) -> float:
    """Judged by a few windows."""
    if not windows:
        return 0.0
    probes = [_StandIn(window.worker, (), [window]) for window in windows[:: -(-len(windows) // _PROBES)]]
    try:
        built = _built(instance, step, probes, rules)
    except InputError:
        return math.inf
    arcs = np.diff(built.first_arc[built.first_node])[built.graph].sum()
    periods = sum(window.end - window.start for window in windows)
    return float(arcs / (built.end - built.start).sum() * periods)


def _stand_ins(instance: Instance, windows: Sequence[Window]) -> tuple[list[_StandIn], Ints]:
    """The stand-ins, and that of each window."""
    with_own_breaks = {row.worker for row in instance.rules.breaks}
    likeness: list[Hashable] = [
        name if name in with_own_breaks else spans[:, 1:].tobytes()
        for name, spans in zip(instance.workers, _spans_by_worker(instance), strict=True)
    ]
    number: dict[Hashable, int] = {}
    stand_ins: list[_StandIn] = []
    stand_in_of = []
    for window in windows:
        key = window if window.pins else (likeness[window.worker], window.day % _TURNS)
        if key not in number:
            number[key] = len(stand_ins)
            stand_ins.append(_StandIn(window.worker, window.pins))
        stand_ins[number[key]].windows.append(window)
        stand_in_of.append(number[key])
    return stand_ins, np.array(stand_in_of, np.int64)


def _spans_by_worker(instance: Instance) -> list[Ints]:
    return np.split(instance.spans, np.searchsorted(instance.spans[:, 0], np.arange(1, len(instance.workers))))


def _built(instance: Instance, step: float, stand_ins: Sequence[_StandIn], rules: Rules) -> StateGraphs:
    stand_ins = stand_ins or [_StandIn(worker=0, pins=())]
    spans_of = _spans_by_worker(instance)
    names = [f"{instance.workers[own.worker]} ({number + 1})" for number, own in enumerate(stand_ins)]
    present = np.zeros((instance.periods, len(stand_ins)), bool)
    spans, pins, breaks = [], [], []
    for number, own in enumerate(stand_ins):
        for window in own.windows:
            present[window.start : window.end, number] = True
        spans.append(spans_of[own.worker] + [number - own.worker, 0, 0, 0])
        pins += [(number, *pin) for pin in own.pins]
        name = instance.workers[own.worker]
        breaks += [replace(row, worker=names[number]) for row in rules.breaks if row.worker == name]

    roster = without_contracts(
        instance,
        workers=names,
        spans=np.concatenate(spans),
        skills=None,
        skill_costs=0.0,
        present=present,
        pins=pins,
        worker_costs=0.0,
        rules=replace(rules, breaks=tuple(breaks)),
    )
    form = compile_instance(roster, shortage_cost=1.0, step=step)
    assert form.rules is not None
    return form.rules.graphs()


def _by_level(built: StateGraphs, idle: int) -> tuple[Graphs, Ints]:
    """The graphs as the kernels read them, and the level of boundary 0 in each."""
    count = len(built.first_node) - 1
    start, end = np.zeros((2, count), np.int64)
    start[built.graph], end[built.graph] = built.start, built.end
    source, sink = built.first_node[:-1], built.first_node[1:] - 1
    levels = end - start + 2
    origin = np.cumsum(levels) - levels - start

    is_between = built.place == StateGraphs.BETWEEN
    level = built.period.astype(np.int64) + ~is_between
    level[source], level[sink] = start, end + 1
    level += np.repeat(origin, np.diff(built.first_node))
    first_node = np.searchsorted(level, np.arange(levels.sum() + 1))

    tail = np.repeat(np.arange(len(level), dtype=np.int32), np.diff(built.first_arc))
    is_idle = built.place == idle
    is_idle[sink] = True
    into_idleness = is_idle[built.head]
    gates = tail[into_idleness]
    next_idle = np.full(len(level), NO_NODE, np.int32)
    next_idle[gates] = built.head[into_idleness]
    through_a_gate = is_between[built.head] & ~into_idleness & (next_idle[built.head] != NO_NODE)
    next_idle[tail[through_a_gate]] = next_idle[built.head[through_a_gate]]

    cell = built.period * (idle + 1) + built.place
    cell[is_between | is_idle] = idle
    graphs = Graphs(
        tail=tail.astype(np.uint32),
        head=built.head.astype(np.uint32),
        cell=cell[built.head].astype(np.uint32),
        first_node=first_node,
        first_arc=built.first_arc[first_node].astype(np.int64),
        first_gate=np.searchsorted(gates, first_node),
        fresh=_idle_from(source, next_idle, level),
        gates=gates,
        next_idle=next_idle,
        may_end=_idle_up_to(sink, next_idle),
    )
    return graphs, origin


def _idle_from(source: Ints, next_idle: Ints, level: Ints) -> Ints:
    """By level: the node that idleness reaches from the source."""
    fresh = np.full(level.max(initial=0) + 1, NO_NODE, np.int64)
    nodes = source
    while len(nodes):
        fresh[level[nodes]] = nodes
        nodes = next_idle[nodes]
        nodes = nodes[nodes != NO_NODE]
    return fresh


def _idle_up_to(sink: Ints, next_idle: Ints) -> Bools:
    """By node: whether idleness reaches the sink from it. Each round doubles the length of the jumps."""
    jump = np.append(next_idle, np.int32(NO_NODE))
    jump[sink] = sink
    while not np.array_equal(further := jump[jump], jump):
        jump = further
    return jump[:-1] != NO_NODE
