"""CGP, from appendix A of the thesis: for each worker and period, a count and that many jobs."""

import re

import numpy as np

from seqmatch import InputError, Instance
from seqmatch.plugin import Source, Timeline, check_limits
from seqmatch_formats.fit import refuse, require
from seqmatch_formats.lines import first_line, lines, whole_numbers


class Cgp:
    """Graphs as each worker's jobs by period (thesis, appendix A)."""

    endings = (".cgp",)

    def recognises(self, source: Source) -> bool:
        return bool(re.fullmatch(r"\d+\s+\d+\s+\d+", first_line(source)))

    def read_instance(self, source: Source) -> Instance:
        found = (
            (n, value) for n, line in lines(source) for value in whole_numbers(source, n, line.split("#")[0].split())
        )
        last = 1

        def take(what: str, end: float = np.inf) -> int:
            nonlocal last
            if (entry := next(found, None)) is None:
                raise InputError(f"{source.name}, line {last}: the file is empty or ends before {what}. Copy it again.")
            last, value = entry
            if not 0 <= value < end:
                allowed = f"from 0 to {end - 1}" if end < np.inf else "0 or more"
                raise InputError(f"{source.name}, line {last}: {what} is {value}, but must be {allowed}.")
            return value

        workers, jobs, periods = (take(f"the count of {what}") for what in ("workers", "jobs", "periods"))
        check_limits(source.name, periods=periods, workers=workers, jobs=jobs)
        if not periods:
            raise InputError(f"{source.name}, line {last}: there are 0 periods. At least one is needed.")
        spans = []
        for worker in range(workers):
            for t in range(periods):
                whose = f"of worker {worker} in period {t}"
                spans += [(worker, take(f"a job {whose}", jobs), t, t + 1) for _ in range(take(f"the count {whose}"))]
        for number, value in found:
            raise InputError(f"{source.name}, line {number}: {value} follows the last worker. Check the counts.")
        rows = np.array(spans, np.int32).reshape(-1, 4)
        headcount = np.zeros((periods, jobs), bool)
        headcount[rows[:, 2], rows[:, 1]] = True
        text = "\n".join(line.rstrip() for line in source.text.split("\n") if line.startswith("#"))
        labels = _names(text, "period", periods)
        return Instance(
            _names(text, "worker", workers),
            _names(text, "job", jobs),
            Timeline.of_graphs(labels),
            headcount,
            spans=rows,
        )

    def write_instance(self, instance: Instance) -> bytes:
        require(instance, "CGP", {"labels"}, expands=True)
        able: list[list[list[int]]] = [[[] for _ in range(instance.periods)] for _ in instance.workers]
        reached = np.zeros(instance.headcount.shape, bool)
        for worker, job, start, end in instance.spans.tolist():
            reached[start:end, job] = True
            for jobs in able[worker][start:end]:
                jobs.append(job)
        refuse("CGP", ["demand that no worker can meet"] * bool((instance.headcount > reached).any()))
        sides = [("worker", instance.workers), ("job", instance.jobs), ("period", instance.timeline.labels)]
        out = [
            f"# name of {side} {i}: {name}" for side, names in sides for i, name in enumerate(names) if name != str(i)
        ]
        out.append(f"{len(instance.workers)} {len(instance.jobs)} {instance.periods}")
        for worker, own in enumerate(able):
            out.append(f"#Worker {worker}")
            for jobs in own:
                out += [str(len(jobs)), " ".join(map(str, jobs))][: 1 + bool(jobs)]
        return "\n".join([*out, ""]).encode()


def _names(comments: str, side: str, count: int) -> tuple[str, ...]:
    """CGP numbers everything. We keep names in comments, which other readers skip."""
    given = dict(re.findall(rf"^# name of {side} (\d+): (.+)$", comments, re.MULTILINE))
    return tuple(given.get(str(i), str(i)) for i in range(count))
