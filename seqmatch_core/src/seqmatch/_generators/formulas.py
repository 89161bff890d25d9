"""Formulas in conjunctive normal form, at random or from a DIMACS file."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from seqmatch._errors import InputError
from seqmatch._files.source import PathLike, Source
from seqmatch._model.limits import check_spans

Formula = list[list[int]]
"""Clauses of literals."""

_CLAUSES_A_VARIABLE = 4.26
"""At this ratio, half of all formulas are satisfiable."""
_EDGES_A_CLAUSE = 20
_HEADER = re.compile(r"p\s+cnf\s+(?P<variables>\d{1,9})\s+(?P<clauses>\d{1,9})")


def formula_of(rng: np.random.Generator, path: PathLike | None, variables: int, clauses: int | None) -> Formula:
    if path is not None:
        return _dimacs(Source(Path(path)))

    clauses = clauses or round(_CLAUSES_A_VARIABLE * variables)
    check_spans(_EDGES_A_CLAUSE * clauses)
    size = min(variables, 3)
    formula = []
    for _ in range(clauses):
        chosen = rng.choice(variables, size, replace=False) + 1
        signs = rng.choice([-1, 1], size)
        formula.append((chosen * signs).tolist())
    return formula


def _dimacs(source: Source) -> Formula:
    formula: Formula = [[]]
    header = None
    for where, line in _lines(source):
        if found := _HEADER.fullmatch(line):
            header = found
            continue
        if header is None:
            raise InputError(f"{where}: {line[:30]!r} stands before the header. Begin with 'p cnf VARIABLES CLAUSES'.")

        for word in line.split():
            if literal := _literal(word, int(header["variables"]), where):
                formula[-1].append(literal)
            elif formula[-1]:
                formula.append([])
            else:
                raise InputError(f"{where}: a clause is empty. Give it a literal, or remove it.")

    formula = [list(dict.fromkeys(clause)) for clause in formula if clause]
    if not formula or not header or len(formula) != int(header["clauses"]):
        raise InputError(
            f"{source.name}: it has {len(formula)} clauses, which is none or not what its header says. Mend it."
        )
    return formula


def _lines(source: Source) -> Iterator[tuple[str, str]]:
    """Each line that is no comment, after its place."""
    for number, line in enumerate(map(str.strip, source.text.split("\n")), 1):
        if line.startswith("%"):
            return
        if line and not line.startswith("c"):
            yield f"{source.name}, line {number}", line


def _literal(word: str, variables: int, where: str) -> int:
    """0 ends a clause."""
    if not re.fullmatch(r"-?\d{1,9}", word) or abs(int(word)) > variables:
        raise InputError(f"{where}: {word[:30]!r} is no literal. Use numbers from -{variables} to {variables}.")
    return int(word)
