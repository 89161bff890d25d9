"""Where results go: Markdown tables on the terminal, and files in build/benchmarks."""

from collections.abc import Iterable, Sequence
from pathlib import Path


def output(name: str) -> Path:
    folder = Path("build", "benchmarks")
    folder.mkdir(parents=True, exist_ok=True)
    return folder / name


def table(name: str, header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    """Print each row as it comes, and keep it in NAME.md."""
    with output(f"{name}.md").open("w", encoding="utf-8") as file:

        def put(cells: Sequence[object]) -> None:
            line = "| " + " | ".join(f"{cell:.4g}" if isinstance(cell, float) else str(cell) for cell in cells) + " |"
            print(line, flush=True)
            print(line, file=file, flush=True)

        print(f"\n{name}\n")
        put(header)
        put(["---"] * len(header))
        for row in rows:
            put(row)
