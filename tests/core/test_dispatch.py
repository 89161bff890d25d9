from contextlib import contextmanager

import seqmatch
from seqmatch._bench import dispatch
from seqmatch._bench.runs import Run


def test_runs_after_the_scheduler_has_gone_are_failed_rows(depot, monkeypatch):
    from distributed import Client, LocalCluster

    @contextmanager
    def lost(address):
        with LocalCluster(n_workers=0, processes=False, protocol="tcp://", dashboard_address="127.0.0.1:0") as cluster:
            client = Client(cluster, set_as_default=False)
            executor = client.get_executor(pure=False)
            client.close()
            yield executor

    monkeypatch.setattr(dispatch, "_dask", lost)
    runs = [
        Run(path="depot", instance=seqmatch.read(depot), solver="auto", seed=seed, arguments={}) for seed in range(3)
    ]
    rows = [ended.outcome.row for ended in dispatch.outcomes(runs, 1, "the address")]
    assert [(row["status"], "went away" in row["error"]) for row in rows] == [("failed", True)] * 3
