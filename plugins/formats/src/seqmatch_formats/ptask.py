"""The public format of the shift minimisation personnel task scheduling problem."""

import re
from collections.abc import Iterator

import numpy as np

from seqmatch import InputError, Instance
from seqmatch.plugin import Source, Timeline, check_limits
from seqmatch_formats.lines import first_line, lines, whole_numbers


class Ptask:
    """Tasks with fixed times and the workers qualified for them (SMPTSP)."""

    endings = (".dat", ".ptask")

    def recognises(self, source: Source) -> bool:
        return bool(re.match(r"Type\s*=", first_line(source), re.IGNORECASE))

    def read_instance(self, source: Source) -> Instance:
        rest = lines(source)
        _heading(source, rest, "Type")
        jobs = _heading(source, rest, "Jobs")
        check_limits(source.name, jobs=jobs)
        if not jobs:
            raise InputError(f"{source.name}: it has no jobs. List at least one.")
        start, end = np.array([_task(source, rest, job, jobs) for job in range(jobs)]).T
        times = np.union1d(start, end)

        workers = _heading(source, rest, "Qualifications")
        check_limits(source.name, periods=len(times) - 1, workers=workers, jobs=jobs)
        check_limits(source.name, spans=source.data.count(b" ") // 2)  # an estimate, before they take memory
        able = [_tasks_of(source, rest, worker, workers, jobs) for worker in range(workers)]
        for number, line in rest:
            raise InputError(f"{source.name}, line {number}: {line[:30]!r} follows the last worker. Check the counts.")

        period_starts = times[:-1, None]
        owner = np.repeat(np.arange(workers), [len(tasks) for tasks in able])
        return Instance(
            list(map(str, range(workers))),
            list(map(str, range(jobs))),
            Timeline("number", times),
            (start <= period_starts) & (period_starts < end),
            skills=np.column_stack([owner, np.concatenate([np.empty(0, np.int32), *able])]),
        )


def _next(source: Source, rest: Iterator[tuple[int, str]], what: str) -> tuple[int, str]:
    if (found := next(rest, None)) is None:
        raise InputError(f"{source.name}: the file is empty or ends before {what}. Copy it again.")
    return found


def _heading(source: Source, rest: Iterator[tuple[int, str]], word: str) -> int:
    number, line = _next(source, rest, f"the line '{word} = …'")
    if not (found := re.fullmatch(word + r"\s*=\s*(\d{1,18})", line, re.IGNORECASE)):
        raise InputError(f"{source.name}, line {number}: {line[:30]!r} should be '{word} = n'. Check the counts.")
    return int(found[1])


def _task(source: Source, rest: Iterator[tuple[int, str]], job: int, jobs: int) -> list[int]:
    number, line = _next(source, rest, f"job {job} of {jobs}")
    ends = whole_numbers(source, number, line.split())
    if len(ends) != 2 or ends[0] >= ends[1]:
        raise InputError(f"{source.name}, line {number}: {line[:30]!r} should be a start and a later end.")
    return ends


def _tasks_of(source: Source, rest: Iterator[tuple[int, str]], worker: int, workers: int, jobs: int) -> np.ndarray:
    number, line = _next(source, rest, f"worker {worker} of {workers}")
    count, *tasks = whole_numbers(source, number, line.replace(":", " ", 1).split() or [line])
    where = f"{source.name}, line {number}"
    if count != len(tasks):
        raise InputError(f"{where}: worker {worker} should have {count} jobs, but has {len(tasks)}. Mend the count.")
    if tasks and not 0 <= min(tasks) <= max(tasks) < jobs:
        raise InputError(f"{where}: there is no job {min(*tasks, 0) or max(tasks)}. Jobs run from 0 to {jobs - 1}.")
    return np.array(tasks, np.int32)
