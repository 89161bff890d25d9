"""Handing runs to local threads, each of which waits on a process, or to a Dask scheduler."""

from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from itertools import islice
from typing import NamedTuple

from seqmatch._bench.runs import Outcome, Run, cancelled, perform
from seqmatch._errors import InputError

_WAITING_ON_DASK = 256
_POLL_SECONDS = 0.2
_CONNECT_SECONDS = 10


class Ended(NamedTuple):
    position: int
    """Among all the runs."""
    run: Run
    outcome: Outcome


def outcomes(runs: Iterable[Run], jobs: int, scheduler: str | None) -> Generator[Ended, None, None]:
    """Each run as it ends. Only a few instances are in memory at a time."""
    waiting: dict[Future[Outcome], tuple[int, Run]] = {}
    to_come = enumerate(runs)
    most_waiting = _WAITING_ON_DASK if scheduler else jobs

    with _dask(scheduler) if scheduler else _local(jobs) as executor:
        while True:
            for position, run in islice(to_come, most_waiting - len(waiting)):
                waiting[_submit(executor, run)] = (position, run)
            if not waiting:
                return

            for future in wait(waiting, timeout=_POLL_SECONDS, return_when=FIRST_COMPLETED).done:
                position, run = waiting.pop(future)
                yield Ended(position=position, run=run, outcome=_outcome(future, run, scheduler))


def _outcome(future: Future[Outcome], run: Run, scheduler: str | None) -> Outcome:
    try:
        return future.result()
    except CancelledError:
        return run.failed(InputError(f"The Dask scheduler at {scheduler} went away. Run again."))
    except Exception as error:  # Dask gave up: the run keeps killing workers, or they lack seqmatch
        return run.failed(error)


def _submit(executor: Executor, run: Run) -> Future[Outcome]:
    try:
        return executor.submit(perform, run)
    except Exception as error:  # Dask's client closes when its scheduler is lost, and cancels the runs that it has
        refused: Future[Outcome] = Future()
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
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answers at {address} ({error}). Start one with `dask scheduler`."
        ) from None
    with client:
        yield client.get_executor(pure=False)
