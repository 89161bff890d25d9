"""Writing a command's files, with a word on each old one that was kept."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from seqmatch._cli.console import tell

if TYPE_CHECKING:
    from seqmatch._verbs.writing import Content


def save(content: "Content", path: Path, **settings: Any) -> None:
    from seqmatch._verbs.writing import write_keeping

    tell_kept(path, write_keeping(content, path, **settings))


def tell_kept(path: Path, kept: Path | None) -> None:
    """This is said even with --quiet, and is no warning: --strict does not stop a script that overwrites."""
    from seqmatch._files.storing import kept_message

    if kept:
        tell(f"Note: {kept_message(path, kept)}")
