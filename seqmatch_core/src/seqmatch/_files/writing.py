"""Writing instances and plans, whole or not at all."""

import gzip
import os
import secrets
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from seqmatch._errors import InputError
from seqmatch._files.choice import choose
from seqmatch._files.source import FOLDER, PathLike, ending_of
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution


def write(
    content: Solution | Instance, path: PathLike, *, format: str | None = None, plugins: Iterable[object] = ()
) -> None:
    """Write a plan or an instance, atomically. The ending picks the format; a path without one is a roster folder."""
    if not isinstance(content, Solution | Instance):
        raise InputError(f"write takes a Solution or an Instance first, not a {type(content).__name__}.")
    store(Path(path), rendered(content, Path(path), format, plugins))


def rendered(
    content: Solution | Instance, path: Path, format: str | None = None, plugins: Iterable[object] = ()
) -> Any:
    """What `write` would store."""
    ability = "write_plan" if isinstance(content, Solution) else "write_instance"
    return getattr(_writer(path, ability, format, Registry(plugins)), ability)(content)


def check_output(path: Path, ability: str, inputs: Iterable[Path]) -> None:
    """Fail now, before the work is done, if no format writes `path`, or if `check_target` would."""
    check_target(path, inputs, FOLDER in _writer(path, ability, None, Registry()).endings)


def check_target(path: Path, inputs: Iterable[Path] = (), folder: bool = False) -> None:
    """Fail if `path` cannot be written, is an input, or would become a table of a roster folder."""
    try:
        for given in inputs:
            tables = [file for file in given.iterdir() if _names_a_table(file)] if given.is_dir() else []
            if path.exists() and any(source.exists() and path.samefile(source) for source in [given, *tables]):
                raise InputError(f"{path}: this is an input, and is never overwritten. Choose another name.")
            if given.is_dir() and path.resolve().parent == given.resolve() and _names_a_table(path):
                raise InputError(f"{path}: this would be read as a table of the roster. Choose another name or folder.")
        if folder and path.exists() and (not path.is_dir() or any(path.iterdir())):
            raise InputError(f"{path}: it exists and is not an empty folder. Choose a new name.")
        if not folder and path.exists():
            if not path.is_file():
                raise InputError(f"{path}: it exists and is not an ordinary file. Choose another name.")
            path.open("ab").close()  # fails if it is read-only, or locked by a spreadsheet program
        tempfile.TemporaryFile(dir=path.resolve().parent).close()
    except OSError as error:
        raise _unwritable(path, error.strerror) from None


def store(path: Path, content: bytes | Mapping[str, bytes]) -> None:
    """Write a file, or a new folder of files, beside its place and then move it there."""
    check_target(path, folder=not isinstance(content, bytes))
    target = path.resolve()
    draft = target.with_name(f".seqmatch-{secrets.token_hex(6)}.part")
    try:
        if isinstance(content, bytes):
            _save(draft, gzip.compress(content, 6, mtime=0) if path.suffix.lower() == ".gz" else content)
            if target.exists():
                shutil.copymode(target, draft)
        else:
            draft.mkdir()
            for name, data in content.items():
                _save(draft / name, data)
            if target.exists():
                target.rmdir()
        draft.replace(target)
    except OSError as error:
        raise _unwritable(path, error.strerror) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)
        draft.unlink(missing_ok=True)


def _writer(path: Path, ability: str, format: str | None, registry: Registry) -> Any:
    return choose(registry, ability, str(path), ending_of(path) or FOLDER, format, None)


def _names_a_table(file: Path) -> bool:
    from seqmatch._tables import roster_table_named

    return roster_table_named(file.name.partition(".")[0]) is not None


def _save(path: Path, data: bytes) -> None:
    with path.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _unwritable(path: Path, reason: str | None) -> InputError:
    return InputError(f"{path}: it cannot be written ({reason}). Check that its folder exists and that it is not open.")
