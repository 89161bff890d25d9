"""The contract of a format."""

import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from seqmatch._errors import InputError
from seqmatch._files.source import FOLDER, Source
from seqmatch._form.compiler import compile_instance
from seqmatch._model.preparing import prepare
from seqmatch._model.rows import PlanRow
from seqmatch._plugins.vetting import flaw_of
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution
from seqmatch._verbs.checking import check
from seqmatch._verbs.writing import is_storable
from seqmatch.testing._format_samples import facts_of, format_samples, rule_samples, tally_samples
from seqmatch.testing._samples import require

_NONSENSE = b"1 2\nthis is, no instance\n" * 3
_WRITERS = ("write_instance", "write_plan", "write_verdict")


def check_format(format: Any) -> None:
    """What it writes, it reads back whole; what it cannot hold, and damaged files, it refuses with InputError.

    Plans under rules count too, and for a format with `knows_rules` the rosters themselves. With
    `knows_tallies`, so do those with limits, stint costs, presence, trainees, settings or contracts.
    """
    flaw = flaw_of("format", format)
    require(not flaw, f"the format {flaw}")
    require(format.endings and all(format.endings), "the format needs endings like '.abc'")

    with tempfile.TemporaryDirectory() as folder:
        trial = _Trial(format, Path(folder))
        for instance in format_samples():
            trial.try_instance(instance)
            trial.try_plan(instance)
        trial.try_nonsense(instance)

        for instance in rule_samples():
            if getattr(format, "knows_rules", False):
                trial.try_instance(instance)
            trial.try_plan(instance)
        for instance in tally_samples() if getattr(format, "knows_tallies", False) else ():
            trial.try_instance(instance)

    for ability in _WRITERS:
        require(ability in trial.used or not hasattr(format, ability), f"{ability} refused every sample")


class _Trial:
    """One format, and a folder for its files."""

    def __init__(self, format: Any, folder: Path) -> None:
        self.format = format
        self.is_folder = FOLDER in format.endings
        ending = "" if self.is_folder else next(iter(format.endings))
        self.paths = (folder / f"{number}{ending}" for number in count())
        self.used: set[str] = set()
        """The writers that have taken a sample."""

    def try_instance(self, instance: Instance) -> None:
        data = self._written("write_instance", instance)
        if data is None or not hasattr(self.format, "read_instance"):
            return

        source = self._saved(data)
        with _as_breach("its own instance file"):
            back = self._read_instance(source)
        wanted = facts_of(instance)
        for name, found in facts_of(back).items():
            require(found == wanted[name], f"{instance} came back changed, with the {name} {found}, not {wanted[name]}")

        self._try_recognising(source)
        self._try_damage(self._read_instance, data)

    def try_plan(self, instance: Instance) -> None:
        solution = _some_solution(instance)
        self._written("write_verdict", check(solution.instance, solution.assignments[1:]))

        data = self._written("write_plan", solution)
        if hasattr(self.format, "check_plan"):
            is_foreseen = _refuses("check_plan", self.format.check_plan, solution.instance)
            require(data is None or not is_foreseen, "check_plan refused an instance whose plan write_plan takes")
        if data is None or not hasattr(self.format, "read_plan"):
            return

        source = self._saved(data)
        with _as_breach("its own plan file"):
            rows = self._read_plan(source, instance)
            show = instance.timeline.show
            back = check(instance, [(row.worker, row.job, show(row.start), show(row.end)) for row in rows])
        require(back.assignments == solution.assignments, f"the plan came back as {back.assignments}")
        require(not any(fault.rule == "overlap" for fault in back.faults), "the plan came back with a row twice")

        self._try_damage(partial(self._read_plan, instance=instance), data)

    def try_nonsense(self, instance: Instance) -> None:
        """This is all that can be tried on a format that only reads."""
        data = {"skills.csv": _NONSENSE} if self.is_folder else _NONSENSE
        if hasattr(self.format, "read_instance"):
            self._try_damage(self._read_instance, data)
        if hasattr(self.format, "read_plan"):
            self._try_damage(partial(self._read_plan, instance=instance), data)
        if hasattr(self.format, "read_record"):
            self._try_damage(self._read_record, data)
        if hasattr(self.format, "recognises") and not self.is_folder:
            self._try_damage(self.format.recognises, data)

    def _read_instance(self, source: Source) -> Instance:
        instance = self.format.read_instance(source)
        require(isinstance(instance, Instance), f"read_instance gave {instance!r:.40}, not an Instance or InputError")
        return instance

    def _read_plan(self, source: Source, instance: Instance) -> list[PlanRow]:
        given = self.format.read_plan(source, instance)
        rows = list(given) if isinstance(given, Iterable) else [given]
        require(all(isinstance(row, PlanRow) for row in rows), f"read_plan gave {given!r:.40}, not a list of PlanRow")
        return rows

    def _read_record(self, source: Source) -> None:
        record = self.format.read_record(source)
        require(isinstance(record, Mapping), f"read_record gave {record!r:.40}, not a dict of tables")

    def _written(self, ability: str, content: object) -> Any:
        """What the writer gives, or None if there is none, or if it refuses."""
        if not hasattr(self.format, ability):
            return None
        try:
            data = getattr(self.format, ability)(content)
        except InputError:
            return None
        except Exception as error:
            raise AssertionError(f"{ability} raised {error!r}, not InputError") from error

        wanted = "a dict of plain file names to bytes" if self.is_folder else "bytes"
        require(is_storable(data) and isinstance(data, Mapping) == self.is_folder, f"{ability} must return {wanted}")
        self.used.add(ability)
        return data

    def _saved(self, data: Any) -> Source:
        path = next(self.paths)
        if self.is_folder:
            path.mkdir()
            for name, file in data.items():
                (path / name).write_bytes(file)
        else:
            path.write_bytes(data)
        return Source(path)

    def _try_recognising(self, source: Source) -> None:
        if hasattr(self.format, "recognises") and not self.is_folder:
            # It may say no, to leave such files to a sister format.
            with _as_breach("recognises, on its own instance file"):
                self.format.recognises(source)

    def _try_damage(self, read: Callable[[Source], object], data: Any) -> None:
        """A damaged file may be read or refused, but must raise nothing else."""
        for damage in _DAMAGES:
            damaged = {name: damage(file) for name, file in data.items()} if self.is_folder else damage(data)
            _refuses("a damaged file", read, self._saved(damaged))


_DAMAGES: list[Callable[[bytes], bytes]] = [
    lambda data: b"",
    lambda data: data[: len(data) // 2],
    lambda data: data[len(data) // 3 :],
    lambda data: data.replace(b"1", b"x"),
    lambda data: b"\xff\x00" + data,
    lambda data: data,
]


def _some_solution(instance: Instance) -> Solution:
    """A writer does not ask whether a plan keeps the rules, and one that does might leave everyone idle."""
    form = compile_instance(instance)
    plan = form.first_plan if form.rules is None else form.rules.matched_plan()
    return Solution(instance=prepare(instance).instance, plan=plan, objective=form.value(plan), bound=0)


def _refuses(context: str, method: Callable[[Any], object], argument: object) -> bool:
    try:
        method(argument)
    except InputError:
        return True
    except AssertionError:
        raise
    except Exception as error:
        raise AssertionError(f"{context} raised {error!r}, not InputError") from error
    return False


@contextmanager
def _as_breach(context: str) -> Iterator[None]:
    try:
        yield
    except AssertionError:
        raise
    except Exception as error:
        raise AssertionError(f"{context}: {error!r}") from error
