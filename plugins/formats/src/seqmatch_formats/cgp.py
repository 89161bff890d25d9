"""CGP, from appendix A of the thesis: for each worker and period, a count and that many jobs."""

import re

import numpy as np

from seqmatch import InputError, Instance
from seqmatch.plugin import Source, Timeline, check_limits
from seqmatch_formats.fit import Feature, refusal, require
from seqmatch_formats.lines import first_line, lines, whole_numbers


class Cgp:
    """Graphs as each worker's jobs by period (thesis, appendix A)."""

    endings = (".cgp",)

    def recognises(self, source: Source) -> bool:
        return bool(re.fullmatch(r"\d+\s+\d+\s+\d+", first_line(source)))

    def read_instance(self, source: Source) -> Instance:
        numbers = _Numbers(source)
        workers = numbers.take("the count of workers")
        jobs = numbers.take("the count of jobs")
        periods = numbers.take("the count of periods")
        check_limits(source.name, periods=periods, workers=workers, jobs=jobs)
        if not periods:
            raise InputError(f"{numbers.where}: there are 0 periods. At least one is needed.")

        edges = []
        for worker in range(workers):
            for period in range(periods):
                whose = f"of worker {worker} in period {period}"
                for _ in range(numbers.take(f"the count {whose}")):
                    edges.append((worker, numbers.take(f"a job {whose}", below=jobs), period, period + 1))
        numbers.expect_end()

        spans = np.array(edges, np.int32).reshape(-1, 4)
        _, edge_job, edge_period, _ = spans.T
        headcount = np.zeros((periods, jobs), bool)
        headcount[edge_period, edge_job] = True

        comments = "\n".join(line.rstrip() for line in source.text.split("\n") if line.startswith("#"))
        return Instance(
            _names(comments, "worker", workers),
            _names(comments, "job", jobs),
            Timeline.of_graphs(_names(comments, "period", periods)),
            headcount,
            spans=spans,
        )

    def write_instance(self, instance: Instance) -> bytes:
        require(instance, "CGP", {Feature.LABELS}, expands=True)
        able: list[list[list[int]]] = [[[] for _ in range(instance.periods)] for _ in instance.workers]
        reached = np.zeros(instance.headcount.shape, bool)
        for worker, job, start, end in instance.spans.tolist():
            reached[start:end, job] = True
            for jobs in able[worker][start:end]:
                jobs.append(job)
        if (instance.headcount > reached).any():
            raise refusal("CGP", "demand that no worker can meet")

        out = [
            *_name_comments("worker", instance.workers),
            *_name_comments("job", instance.jobs),
            *_name_comments("period", instance.timeline.labels),
            f"{len(instance.workers)} {len(instance.jobs)} {instance.periods}",
        ]
        for worker, by_period in enumerate(able):
            out.append(f"#Worker {worker}")
            for jobs in by_period:
                out.append(str(len(jobs)))
                if jobs:
                    out.append(" ".join(map(str, jobs)))
        return "\n".join([*out, ""]).encode()


class _Numbers:
    """The numbers of a file one by one, however they are spread over its lines."""

    def __init__(self, source: Source) -> None:
        self._file = source.name
        self._line = 1
        self._rest = (
            (number, value)
            for number, line in lines(source)
            for value in whole_numbers(source, number, line.partition("#")[0].split())
        )

    @property
    def where(self) -> str:
        return f"{self._file}, line {self._line}"

    def take(self, what: str, below: int | None = None) -> int:
        if (entry := next(self._rest, None)) is None:
            raise InputError(f"{self.where}: the file is empty or ends before {what}. Copy it again.")
        self._line, value = entry
        if value < 0 or (below is not None and value >= below):
            allowed = "0 or more" if below is None else f"from 0 to {below - 1}"
            raise InputError(f"{self.where}: {what} is {value}, but must be {allowed}.")
        return value

    def expect_end(self) -> None:
        if (entry := next(self._rest, None)) is not None:
            self._line, value = entry
            raise InputError(f"{self.where}: {value} follows the last worker. Check the counts.")


def _name_comments(side: str, names: tuple[str, ...]) -> list[str]:
    """CGP numbers everything. We keep names in comments, which other readers skip."""
    return [f"# name of {side} {number}: {name}" for number, name in enumerate(names) if name != str(number)]


def _names(comments: str, side: str, count: int) -> tuple[str, ...]:
    given = dict(re.findall(rf"^# name of {side} (\d+): (.+)$", comments, re.MULTILINE))
    return tuple(given.get(str(number), str(number)) for number in range(count))
