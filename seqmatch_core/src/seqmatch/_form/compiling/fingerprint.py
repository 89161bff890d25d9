"""What a compiled kernel depends on. numba itself looks only at the kernel's own file."""

import hashlib
import inspect
import sys
from functools import cache
from numbers import Number
from pathlib import Path
from types import ModuleType

import numpy as np


@cache
def fingerprint(module_name: str) -> bytes:
    """A hash of a module and of all that it imports, directly or not, from its own distribution's top package.

    numba freezes global constants into a kernel. They do not say where they come from, so their values are hashed.
    """
    digest = hashlib.sha256()
    for module in _with_its_imports(module_name):
        constants = {name: value for name, value in vars(module).items() if _is_constant(value)}
        digest.update(repr(constants).encode())
        digest.update(_source_of(module))
    return digest.digest()


def _with_its_imports(module_name: str) -> list[ModuleType]:
    package = _top_package(module_name)
    names = [module_name]
    for name in names:  # the list grows while it is read
        imported = {_home_of(value) for value in vars(sys.modules[name]).values() if not _is_child(value, name)}
        names.extend(sorted(home for home in imported if _top_package(home) == package and home not in names))
    return [sys.modules[name] for name in names]


def _top_package(module_name: str) -> str:
    return module_name.partition(".")[0]


def _home_of(value: object) -> str:
    """The module that defines a function, class or kernel, or a module's own name."""
    home = value.__name__ if inspect.ismodule(value) else getattr(value, "__module__", "")
    return home if isinstance(home, str) and home in sys.modules else ""


def _is_child(value: object, package: str) -> bool:
    """A package lists the modules that anybody has imported from it so far, which differ from run to run."""
    return inspect.ismodule(value) and value.__name__.startswith(package + ".")


def _is_constant(value: object) -> bool:
    if isinstance(value, tuple):
        return all(map(_is_constant, value))
    return isinstance(value, Number | np.dtype)


def _source_of(module: ModuleType) -> bytes:
    try:
        return Path(module.__file__ or "").read_bytes()
    except (AttributeError, OSError):  # as in a notebook or an archive, where numba's own stamp must do
        return b""
