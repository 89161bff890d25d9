"""The thesis's two reductions from 3-SAT (3.2 and 6.3). A formula is a list of clauses, each a list of literals."""

import itertools
import re
from collections import defaultdict
from pathlib import Path

import numpy as np

from seqmatch._errors import InputError
from seqmatch._files.source import PathLike, Source
from seqmatch._model.limits import check_spans
from seqmatch._public.instance import Instance

Edge = tuple[int, str, str]


def sat_sequence(
    rng: np.random.Generator, formula: PathLike | None = None, variables: int = 8, clauses: int | None = None
) -> Instance:
    """A period a clause (3.2). A variable's job takes the worker of its false literal, and the clause's a true one.

    Two jobs take turns as the clause's, while a helper holds the other. That costs four changes a boundary (the thesis
    counts two), and anything more is a variable that changes its value.
    """
    cnf = _formula(rng, formula, variables, clauses)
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
    cnf = _formula(rng, formula, variables, clauses)
    occurs: defaultdict[int, list[str]] = defaultdict(list)
    edges: list[Edge] = []
    for number, clause in enumerate(cnf, 1):
        nodes = [f"c{number}:{_literal(literal)}" for literal in clause]
        for literal, node in zip(clause, nodes, strict=True):
            occurs[literal].append(node)
            edges += [(0, node, node), (1, node, node)]
            for spare in (f"c{number}:spare{k}" for k in range(1, len(clause))):
                edges += [(1, spare, node), (1, node, spare)]
    used, occurrences = sorted({abs(literal) for literal in occurs}), sum(map(len, cnf))
    for x in used:
        for path in ([f"x{x}", *occurs[literal], f"x{x}"] for literal in (x, -x)):
            edges += [(0, worker, job) for worker, job in itertools.pairwise(path)]
    sizes = (occurrences + len(used)) + (2 * occurrences - len(cnf))
    return _with_threshold(edges, sizes - 2 * len(cnf))


def _literal(literal: int) -> str:
    return f"x{literal}" if literal > 0 else f"not-x{-literal}"


def _with_threshold(edges: list[Edge], changes: int) -> Instance:
    instance = Instance.from_edges(edges)
    instance.notes = (f"The optimum is {changes} changes if the formula is satisfiable, and more if it is not.",)
    return instance


def _formula(rng: np.random.Generator, path: PathLike | None, variables: int, clauses: int | None) -> list[list[int]]:
    if path is not None:
        return _dimacs(Source(Path(path)))
    clauses, size = clauses or round(4.26 * variables), min(variables, 3)  # the ratio at which half are satisfiable
    check_spans(20 * clauses)
    return [((rng.choice(variables, size, False) + 1) * rng.choice([-1, 1], size)).tolist() for _ in range(clauses)]


def _dimacs(source: Source) -> list[list[int]]:
    cnf: list[list[int]] = [[]]
    stated = None
    for number, line in enumerate(map(str.strip, source.text.split("\n")), 1):
        where = f"{source.name}, line {number}"
        if line.startswith("%"):
            break
        if header := re.fullmatch(r"p\s+cnf\s+(\d{1,9})\s+(\d{1,9})", line):
            stated = int(header[1]), int(header[2])
        for word in () if header or line.startswith("c") else line.split():
            if stated is None:
                raise InputError(
                    f"{where}: {line[:30]!r} stands before the header. Begin with 'p cnf VARIABLES CLAUSES'."
                )
            if not re.fullmatch(r"-?\d{1,9}", word) or abs(int(word)) > stated[0]:
                raise InputError(f"{where}: {word[:30]!r} is no literal. Use numbers from -{stated[0]} to {stated[0]}.")
            if int(word):
                cnf[-1].append(int(word))
            elif cnf[-1]:
                cnf.append([])
            else:
                raise InputError(f"{where}: a clause is empty. Give it a literal, or remove it.")
    cnf = [list(dict.fromkeys(clause)) for clause in cnf if clause]
    if not cnf or not stated or len(cnf) != stated[1]:
        raise InputError(
            f"{source.name}: it has {len(cnf)} clauses, which is none or not what its header says. Mend it."
        )
    return cnf
