"""The thesis's two reductions from 3-SAT (3.2 and 6.3)."""

import itertools
from collections import defaultdict

import numpy as np

from seqmatch._files.source import PathLike
from seqmatch._generators.formulas import formula_of
from seqmatch._model.limits import check_spans
from seqmatch._public.instance import Instance

Edge = tuple[int, str, str]
"""A period, a worker and a job."""


def sat_sequence(
    rng: np.random.Generator, formula: PathLike | None = None, variables: int = 8, clauses: int | None = None
) -> Instance:
    """A period a clause (3.2). A variable's job takes the worker of its false literal, and the clause's a true one.

    Two jobs take turns as the clause's, while a helper holds the other. That costs four changes a boundary (the thesis
    counts two), and anything more is a variable that changes its value.
    """
    cnf = formula_of(rng, formula, variables, clauses)
    used = sorted({abs(literal) for clause in cnf for literal in clause})
    check_spans(2 * len(used) * len(cnf))

    edges: list[Edge] = []
    for t, clause in enumerate(cnf):
        own, other = ("odd", "even") if t % 2 == 0 else ("even", "odd")
        edges += [(t, _literal(sign * x), f"x{x}") for x in used for sign in (1, -1)]
        edges += [(t, "helper", other), *((t, _literal(literal), own) for literal in clause)]
    return _with_threshold(edges, 4 * (len(cnf) - 1))


def sat_two_graphs(
    rng: np.random.Generator, formula: PathLike | None = None, variables: int = 8, clauses: int | None = None
) -> Instance:
    """Two graphs that share an edge for each literal of each clause (6.3).

    The first keeps either all positive or all negative edges of a variable; the second, exactly one edge of a clause.
    In the first, each sign has an alternating path between the variable's own two nodes. Where a sign never occurs its
    path is the single edge between them: the thesis omits that, and so forbids the other sign.
    """
    cnf = formula_of(rng, formula, variables, clauses)
    occurs: defaultdict[int, list[str]] = defaultdict(list)
    edges: list[Edge] = []
    for number, clause in enumerate(cnf, 1):
        nodes = [f"c{number}:{_literal(literal)}" for literal in clause]
        for literal, node in zip(clause, nodes, strict=True):
            occurs[literal].append(node)
            edges += [(0, node, node), (1, node, node)]
            for spare in (f"c{number}:spare{k}" for k in range(1, len(clause))):
                edges += [(1, spare, node), (1, node, spare)]

    used = sorted({abs(literal) for literal in occurs})
    for x in used:
        for path in ([f"x{x}", *occurs[literal], f"x{x}"] for literal in (x, -x)):
            edges += [(0, worker, job) for worker, job in itertools.pairwise(path)]

    occurrences = sum(map(len, cnf))
    first_matching = occurrences + len(used)
    second_matching = 2 * occurrences - len(cnf)
    kept = len(cnf)
    return _with_threshold(edges, first_matching + second_matching - 2 * kept)


def _literal(literal: int) -> str:
    return f"x{literal}" if literal > 0 else f"not-x{-literal}"


def _with_threshold(edges: list[Edge], changes: int) -> Instance:
    instance = Instance.from_edges(edges)
    instance.notes = (f"The optimum is {changes} changes if the formula is satisfiable, and more if it is not.",)
    return instance
