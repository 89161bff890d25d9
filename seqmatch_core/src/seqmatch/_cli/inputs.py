"""The flags that say how to read a roster and its plans."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from seqmatch._cli.console import tell
from seqmatch._errors import InputError, counted

if TYPE_CHECKING:
    from seqmatch._files.source import Source
    from seqmatch._public.instance import Instance

_RULES = ("shortest", "longest", "rest", "call_cost", "return_cost", "idle_cost")
"""The flags that are arguments of `with_rules`."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Reading:
    """Every command that reads a roster has these flags."""

    format: Annotated[
        str | None, Option("--format", metavar="NAME", help="The input's format, if its ending does not tell.")
    ] = None
    mapping: Annotated[
        str | None, Option("--mapping", metavar="FILE", help="How the sheets are laid out. convert writes one.")
    ] = None
    day_start: Annotated[str | None, Option(metavar="TIME", help="Where a repeating day of clock times begins.")] = None
    date_order: Annotated[
        str | None, Option(metavar="dmy|mdy", help="Whether 03/04/2026 has the day or the month first.")
    ] = None
    encoding: Annotated[
        str | None, Option(metavar="NAME", help="For text that is neither Unicode nor Windows-1252.")
    ] = None
    shortest: Annotated[
        str | None, Option(metavar="LENGTH", help="The shortest stint, like 1:00, or whole: for jobs that have none.")
    ] = None
    longest: Annotated[str | None, Option(metavar="LENGTH", help="The longest stint, for jobs that have none.")] = None
    rest: Annotated[
        str | None, Option(metavar="LENGTH", help="The time before a return to a job, for jobs that have none.")
    ] = None
    call_cost: Annotated[
        float | None, Option(metavar="COST", help="The cost of each shift with any work, for workers who have none.")
    ] = None
    return_cost: Annotated[
        float | None, Option(metavar="COST", help="The cost of each return from a gap to another job.")
    ] = None
    idle_cost: Annotated[float | None, Option(metavar="COST", help="The cost of an hour there without a job.")] = None
    no_rules: Annotated[bool, Option("--no-rules", help="Leave out the roster's rules, to see what they cost.")] = False
    strict: Annotated[bool, Option("--strict", help="Make every warning an error.")] = False

    def as_typed(self) -> list[str]:
        """The flags that were given, as words of a command."""
        words = []
        for field in fields(self):
            flag = "--" + field.name.replace("_", "-")
            value = getattr(self, field.name)
            if value is True:
                words.append(flag)
            elif value is not field.default:
                words += [flag, f"{value:.15g}" if isinstance(value, float) else value]
        return words

    def instance(self, path: str) -> "Instance":
        """Read an instance. Its warnings are for the caller to show."""
        from seqmatch._verbs.reading import read
        from seqmatch._verbs.ruling import with_rules

        instance = read(path, **self._hints())
        given: dict[str, Any] = {name: getattr(self, name) for name in _RULES if getattr(self, name) is not None}
        return with_rules(instance, **given) if given else instance

    def _hints(self) -> dict[str, Any]:
        """The keywords of `read` and `survey`."""
        return {
            "format": self.format,
            "mapping": None if self.mapping is None else Path(self.mapping),
            "day_start": self.day_start,
            "date_order": self.date_order,
            "encoding": self.encoding,
            "rules": not self.no_rules,
        }

    def load(self, path: str) -> "Instance":
        """Read an instance, and heed its warnings."""
        instance = self.instance(path)
        self.heed(instance.warnings)
        return instance

    def plan(self, path: Path | str) -> "Source":
        """A plan file, to be read with the same hints as its roster."""
        from seqmatch._files.source import Source
        from seqmatch._verbs.reading import existing

        return Source(existing(path), day_start=self.day_start, date_order=self.date_order, encoding=self.encoding)

    def heed(self, warnings: Sequence[str]) -> None:
        """Show warnings, or with --strict stop at them."""
        if self.strict:
            refuse_warnings(warnings)
        for warning in warnings:
            tell(f"Warning: {warning}")


def refuse_warnings(warnings: Sequence[str]) -> None:
    if warnings:
        head = f"--strict stops at {counted(len(warnings), 'warning')}:"
        raise InputError("\n  ".join([head, *warnings]))
