import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import seqmatch
from seqmatch import InputError, Instance
from seqmatch.plugin import Timeline, compile_instance


def test_matchings_are_maximum_by_networkx_and_keep_their_nodes():
    for seed in range(25):
        graphs = [nx.bipartite.random_graph(9, 7, 0.2, seed=10 * seed + t) for t in range(5)]
        solution = seqmatch.solve(Instance.from_graphs(graphs), "sweep")
        for graph, matching in zip(graphs, solution.matchings, strict=True):
            assert nx.is_matching(graph, set(matching.edges))
            assert matching.size() == len(nx.max_weight_matching(graph, maxcardinality=True))


def test_allowed_edges_are_those_that_networkx_can_extend():
    for seed in range(15):
        graph = nx.bipartite.random_graph(6, 5, 0.35, seed=seed)
        instance, most = Instance.from_graphs([graph]), len(nx.max_weight_matching(graph))
        edges = compile_instance(instance).allowed_edges()
        found = {(w, 6 + p) for w, p in zip(edges.worker.tolist(), edges.place.tolist(), strict=True) if p < 5}
        rest = {edge: graph.subgraph(set(graph) - set(edge)) for edge in graph.edges}
        assert found == {edge for edge in graph.edges if len(nx.max_weight_matching(rest[edge])) == most - 1}


def test_graphs_need_their_sides():
    with pytest.raises(InputError, match="workers="):
        Instance.from_graphs([nx.Graph([("a", "x")])])
    with pytest.raises(InputError, match="must join a worker and a job"):
        Instance.from_graphs([nx.Graph([("a", "b")])], workers="ab")
    assert Instance.from_graphs([nx.Graph([(7, "7")])], workers=[7]).spans.tolist() == [[0, 0, 0, 1]]


def test_rosters_come_as_tuples_dicts_and_data_frames():
    demand = [{"Task": "Sort", "From": pd.Timestamp("2027-01-04 08:00"), "To": pd.Timestamp("2027-01-04 12:00")}]
    frame = pd.DataFrame(demand).assign(headcount=np.nan)
    matrix = pd.DataFrame({"Sort": [True, False]}, index=["007", "NA"])
    for skills, rows in [
        ([("007", "Sort")], demand),
        (pd.DataFrame({"worker": ["007"], "job": ["Sort"]}), frame),
        (matrix, frame),
    ]:
        solution = seqmatch.solve(Instance.from_roster(skills, rows))
        assert solution.assignments == [("007", "Sort", "2027-01-04T08:00:00", "2027-01-04T12:00:00")]


def test_periods_sort_as_numbers_or_times_else_as_they_come():
    for labels in (["8", "9", "10"], ["9:00", "10:00", "1:00 pm"], ["31.01.2027", "01.02.2027"]):
        shuffled = random.Random(1).sample(labels, len(labels))
        assert Instance.from_edges([(label, "a", "x") for label in shuffled]).timeline.labels == tuple(labels)
    assert Instance.from_edges([(label, "a", "x") for label in ("late", "3", "early")]).timeline.labels == (
        "late",
        "3",
        "early",
    )


@pytest.mark.parametrize(
    "wrong",
    [
        {"spans": [(0, 1, 0, 1)]},
        {"spans": [(0, 0, 1, 1)]},
        {"spans": [(0, 0, 0, 3)]},
        {"spans": [(0, 0, 0.5, 1)]},
        {"weights": [np.nan]},
        {"worker_costs": [-1]},
        {"job_costs": [1, 2]},
        {"headcount": 1.5},
        {"workers": ["a", "a"]},
    ],
)
def test_a_malformed_instance_is_refused(wrong):
    given = {"workers": ["a"], "jobs": ["x"], "timeline": Timeline.of_graphs(("0", "1")), "headcount": 1, "spans": []}
    with pytest.raises(InputError):
        Instance(**given | wrong)
