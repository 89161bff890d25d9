"""Public names load on first use, so that `seqmatch --help` does not wait for numpy."""

import ast
from collections.abc import Callable
from importlib import import_module
from pathlib import Path


def load_on_use(module: str, file: str) -> tuple[list[str], Callable[[str], object]]:
    """`__all__` and `__getattr__` for a module that lists its names as `from … import X as X` under TYPE_CHECKING."""
    imports = [node for node in ast.walk(ast.parse(Path(file).read_bytes())) if isinstance(node, ast.ImportFrom)]
    homes = {alias.name: str(node.module) for node in imports for alias in node.names if alias.asname}

    def load(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return getattr(import_module(homes[name]), name)

    return sorted(homes), load
