"""The table of a benchmark as a file, and the names of its plan files."""

import csv
import io
import json
import re
from collections.abc import Sequence
from itertools import product
from pathlib import Path
from typing import Any

from seqmatch._bench.runs import COLUMNS, Row

ENDINGS = (".csv", ".json")
_VERSION = 1
_FORMULA_SIGNS = ("=", "+", "-", "@")


def document_of(rows: list[Row]) -> dict[str, Any]:
    return {"version": _VERSION, "rows": rows}


def table_file(rows: list[Row], target: Path) -> bytes:
    if target.suffix.lower() == ".json":
        return json.dumps(document_of(rows), indent=1, default=str).encode()

    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(COLUMNS)
    for row in rows:
        writer.writerow(_guarded(row[name]) for name in COLUMNS)
    return out.getvalue().encode()


def plan_files(
    folder: Path, ending: str, paths: Sequence[str], solvers: Sequence[str], seeds: Sequence[int]
) -> list[Path]:
    """A file for each run in order, named by what tells it from the others."""
    files: dict[str, Path] = {}
    for path, solver, seed in product(paths, solvers, seeds):
        name = Path(Path(path).resolve().name.removesuffix(".gz")).stem
        if len(solvers) > 1:
            name += f"-{solver}"
        if len(seeds) > 1:
            name += f"-seed{seed}"

        name = re.sub(r"[^\w.-]+", "_", name)
        while name.casefold() in files:
            name += f"-{len(files) + 1}"
        files[name.casefold()] = folder / f"{name}-plan.{ending.lstrip('.')}"
    return list(files.values())


def _guarded(cell: object) -> object:
    """Keep a spreadsheet from taking text for a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_SIGNS) else cell
