"""Handing runs to local threads, each of which waits on a process, or to a Dask scheduler."""

from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from itertools import islice
from typing import Any

from seqmatch._bench.runs import Row, Run, cancelled, perform
from seqmatch._errors import InputError

_WAITING_ON_DASK = 256


def outcomes(
    runs: Iterable[Run], jobs: int, scheduler: str | None
) -> Generator[tuple[int, Run, Row, bytes | None], None, None]:
    """Each run with its position, row and plan file, as it ends. Only a few instances are in memory at a time."""
    waiting: dict[Future[Any], tuple[int, Run]] = {}
    rest, most = enumerate(runs), _WAITING_ON_DASK if scheduler else jobs
    with _dask(scheduler) if scheduler else _local(jobs) as executor:
        while True:
            for index, run in islice(rest, most - len(waiting)):
                waiting[_submit(executor, run)] = index, run
            if not waiting:
                return
            for future in wait(waiting, timeout=0.2, return_when=FIRST_COMPLETED).done:
                index, run = waiting.pop(future)
                try:
                    row, plan = future.result()
                except CancelledError:
                    row, plan = run.failed(InputError(f"The Dask scheduler at {scheduler} went away. Run again.")), None
                except Exception as error:  # Dask gave up: the run keeps killing workers, or they lack seqmatch
                    row, plan = run.failed(error), None
                yield index, run, row, plan


def _submit(executor: Executor, run: Run) -> Future[Any]:
    try:
        return executor.submit(perform, run)
    except Exception as error:  # Dask's client closes when its scheduler is lost, and cancels the runs that it has
        refused: Future[Any] = Future()
        refused.set_exception(CancelledError() if type(error).__name__ == "ClosedClientError" else error)
        return refused


@contextmanager
def _local(jobs: int) -> Iterator[Executor]:
    cancelled.clear()
    with ThreadPoolExecutor(jobs) as executor:
        try:
            yield executor
        finally:
            cancelled.set()


@contextmanager
def _dask(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask. In your seqmatch clone, run: pip install '.[dask]'") from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answers at {address} ({error}). Start one with `dask scheduler`."
        ) from None
    with client:
        yield client.get_executor(pure=False)
