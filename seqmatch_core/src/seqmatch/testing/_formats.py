"""The contract of a format."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._files.choice import ABILITIES
from seqmatch._files.source import FOLDER, Source
from seqmatch._files.writing import store
from seqmatch._form.compiler import compile_instance
from seqmatch._generators import generate
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution
from seqmatch._verbs.checking import check
from seqmatch.testing._samples import as_breach, require, samples


def check_format(format: Any) -> None:
    """What it writes, it reads back whole; what it cannot hold, and damaged files, it refuses with InputError."""
    endings = format.endings
    require(
        endings and all(e == FOLDER or (e[:1] == "." and e == e.lower()) for e in endings), "endings are like '.abc'"
    )
    require(any(hasattr(format, ability) for ability in ABILITIES), f"a format needs one of {', '.join(ABILITIES)}")
    written = 0
    with tempfile.TemporaryDirectory() as folder:
        paths = (Path(folder, f"{number}{endings[0].strip(FOLDER)}") for number in range(10**6))
        for instance in _instances():
            solution = Solution(
                instance, (form := compile_instance(instance)).first_plan, form.value(form.first_plan), 0
            )
            if source := _written(format, "write_instance", instance, next(paths)):
                written += 1
                if hasattr(format, "read_instance"):
                    with as_breach("its own instance file"):
                        back = format.read_instance(source)
                    require(_facts(back) == _facts(instance), f"{instance} came back changed: {_facts(back)}")
                    _survives_damage(format.read_instance, source, paths)
            if source := _written(format, "write_plan", solution, next(paths)):
                written += 1
                if hasattr(format, "read_plan"):
                    with as_breach("its own plan file"):
                        rows = format.read_plan(source, instance)
                    at = instance.timeline.show
                    verdict = check(instance, [(row.worker, row.job, at(row.start), at(row.end)) for row in rows])
                    require(verdict.assignments == solution.assignments, f"the plan came back as {verdict.assignments}")
                    _survives_damage(partial(format.read_plan, instance=instance), source, paths)
        if hasattr(format, "read_instance") and FOLDER not in endings:
            store(path := next(paths), b"1 2\nthis is, no instance\n" * 3)
            _survives_damage(format.read_instance, Source(path), paths)
    require(written or not any(hasattr(format, f"write_{what}") for what in ("instance", "plan")), "it wrote nothing")


def _instances() -> Iterator[Instance]:
    yield from (instance for instance, _, _ in samples(9))
    yield from (generate("thesis", seed=seed, workers=4, periods=3) for seed in range(2))
    yield Instance.from_edges(
        [("a", "007", "x y", 2), ("a", "7", "x y", 2), ("b", None, None, None), ("c", "7", "7", 1)]
    )


def _written(format: Any, ability: str, content: object, path: Path) -> Source | None:
    try:
        data = getattr(format, ability)(content) if hasattr(format, ability) else None
    except InputError:
        return None
    if data is not None:
        require(isinstance(data, dict if FOLDER in format.endings else bytes), f"{ability} must return bytes")
        store(path, data)
    return None if data is None else Source(path)


def _survives_damage(read: Callable[[Source], object], source: Source, paths: Iterator[Path]) -> None:
    data = b"" if source.ending == FOLDER else source.data
    for damaged in (
        (b"", data[: len(data) // 2], data[len(data) // 3 :], data.replace(b"1", b"x"), data) if data else ()
    ):
        store(path := next(paths), damaged)
        try:
            with suppress(InputError):
                read(Source(path))
        except Exception as error:
            raise AssertionError(f"a damaged file raised {error!r}, not InputError") from error


def _facts(instance: Instance) -> dict[str, object]:
    """All that bears on a plan, by name, so that order does not count."""
    workers, jobs, timeline = instance.workers, instance.jobs, instance.timeline
    costs = dict(zip(map(tuple, instance.skills.tolist()), instance.skill_costs.tolist(), strict=True))
    return {
        "periods": (timeline.kind, timeline.labels, timeline.times.tolist()),
        "spans": {(workers[w], jobs[j], a, b, costs[w, j]) for w, j, a, b in instance.spans.tolist()},
        "demand": {(t, jobs[j], instance.headcount[t, j]) for t, j in np.argwhere(instance.headcount).tolist()},
        "pins": {(workers[w], jobs[j], a, b) for w, j, a, b in instance.pins.tolist()},
        "worker costs": {pair for pair in zip(workers, instance.worker_costs.tolist(), strict=True) if pair[1] != 1},
        "job costs": {pair for pair in zip(jobs, instance.job_costs.tolist(), strict=True) if pair[1] != 1},
        "rules": (instance.weights.tolist(), instance.minimum.tolist()),
    }
