import csv
import random
from pathlib import Path

import openpyxl
import pytest

import seqmatch
from oracle import Roster, random_roster
from seqmatch import InputError, Instance
from seqmatch.testing._format_samples import facts_of as _facts
from support import instance_of

NAMES = ["=2+3", "+44", "@Desk", "0012", "[/bold]", "-1", "'=x", "'t Hooft", "1e5", "3-4", "TRUE", "#N/A", "12", 'a"b']
FIXTURES = Path(__file__).parent / "version-1"


def random_graphs(seed):
    rng = random.Random(seed)
    names, labels = (
        rng.sample(NAMES, 4),
        rng.choice([range(3), ["early", "=late", "night"], ["08:00", "09:30", "10:00"]]),
    )
    return Instance.from_edges([(t, rng.choice(names), rng.choice(names)) for t in labels for _ in range(5)])


@pytest.mark.parametrize("ending", ["", ".json", ".xlsx", ".json.gz"])
def test_rosters_come_back_whole(tmp_path, ending):
    rosters = [*(instance_of(random_roster(seed)) for seed in range(25)), seqmatch.generate("mail-centre", days=2)]
    for number, instance in enumerate(rosters):
        seqmatch.write(instance, path := tmp_path / f"{number}{ending}")
        back = seqmatch.read(path)
        assert _facts(back) == _facts(instance)
        assert (back.present == instance.present).all()


@pytest.mark.parametrize("ending", [".csv", ".json", ".xlsx", ".sgr", ".cgp", ".csv.gz"])
def test_graphs_come_back_whole(tmp_path, ending):
    for instance in map(random_graphs, range(25)):
        seqmatch.write(instance, tmp_path / f"a{ending}")
        assert _facts(seqmatch.read(tmp_path / f"a{ending}")) == _facts(instance)


@pytest.mark.parametrize(
    ("ending", "words"), [(".sgr", "headcounts above 1; pins"), (".cgp", "times"), (".csv", "pins")]
)
def test_what_a_format_cannot_hold_is_named_and_nothing_written(tmp_path, ending, words):
    instance = Instance.from_roster([("A", "S")], [("S", 8, 9, 2)], pins=[("A", "S", 8, 9)])
    with pytest.raises(InputError, match=words):
        seqmatch.write(instance, tmp_path / f"a{ending}")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("ending", [".csv", ".xlsx", ".json"])
@pytest.mark.parametrize(
    "times",
    [
        ("22:00", "06:00:30"),
        ("2027-03-27 22:00", "2027-03-28 06:00"),
        ("2027-03-27T22:00+01:00", "2027-03-28T06:00+02:00"),
        (0.5, 1234.567),
        None,
    ],
)
def test_plans_and_their_names_come_back(tmp_path, ending, times):
    pairs = [(name, name) for name in NAMES]
    graphs = Instance.from_edges([(t, *pair) for t in ("early", "late") for pair in pairs])
    instance = Instance.from_roster(pairs, [(name, *times) for name in NAMES]) if times else graphs
    solution = seqmatch.solve(instance)
    seqmatch.write(solution, path := tmp_path / f"plan{ending}")
    verdict = seqmatch.check(instance, path)
    assert (verdict.faults, verdict.assignments) == ([], solution.assignments)
    if ending == ".xlsx":
        sheets = openpyxl.load_workbook(path)
        assert sheets.sheetnames[:4] == ["By worker", "By job", "Shortages", "Summary"]
        assert {(cell.value, cell.data_type) for cell in sheets["By job"]["B"][3:]} == {(name, "s") for name in NAMES}
    if ending == ".csv":
        written = {row["worker"] for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines())}
        assert {"'=2+3", "'+44", "'@Desk", "'0012", "'1e5", "'3-4", "12"} <= written


def test_a_failed_write_leaves_the_old_file(tmp_path, depot, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "plan.csv").write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space left"):
        seqmatch.write(seqmatch.solve(seqmatch.read(depot)), tmp_path / "plan.csv")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir() if path.is_file()] == [("plan.csv", "old")]


@pytest.mark.parametrize("name", ["roster", "roster.xlsx", "roster.json"])
@pytest.mark.parametrize("plan", ["roster-plan.csv", "roster-plan.xlsx", "roster-plan.json"])
def test_rosters_and_plans_of_version_1_open_whole(name, plan):
    instance = seqmatch.read(FIXTURES / name)
    assert _facts(instance) == _facts(instance_of(fixture_roster()))
    verdict = seqmatch.check(instance, FIXTURES / plan)
    assert (verdict.valid, verdict.objective) == (True, fixture_roster().optimum())


@pytest.mark.parametrize("ending", [".csv", ".xlsx", ".json", ".sgr", ".cgp"])
@pytest.mark.parametrize("plan", ["graphs-plan.csv", "graphs-plan.xlsx", "graphs-plan.json"])
def test_graphs_and_plans_of_version_1_open_whole(ending, plan):
    instance = seqmatch.read(FIXTURES / f"graphs{ending}")
    assert _facts(instance) == _facts(Instance.from_edges(FIXTURE_EDGES))
    assert seqmatch.check(instance, FIXTURES / plan).assignments == [("007", "Sort", 0, 2), ("Zoë K", "=Scan", 1, 2)]


def test_a_file_of_a_newer_version_says_so(tmp_path):
    for name, read in [
        ("roster.json", seqmatch.read),
        ("roster-plan.json", lambda p: seqmatch.check(random_graphs(0), p)),
    ]:
        (tmp_path / name).write_bytes((FIXTURES / name).read_bytes().replace(b'"version": 1', b'"version": 4'))
        with pytest.raises(InputError, match=r"version 4.*upgrade"):
            read(tmp_path / name)


FIXTURE_EDGES = [
    ("early", "007", "Sort"),
    ("late", "007", "Sort"),
    ("late", "Zoë K", "Sort"),
    ("late", "Zoë K", "=Scan"),
]


def fixture_roster():
    return Roster(
        skills=[("007", "Sort", 0.25), ("007", "=Scan", 0), ("Zoë K", "Sort", 0), ("Zoë K", "=Scan", 1.5)],
        demand=[("Sort", 20, 26, 1), ("=Scan", 22.5, 25, 2)],
        availability=[("007", 20, 26), ("Zoë K", 21, 25.5)],
        pins=[("Zoë K", "Sort", 21, 22)],
        workers=[("007", 3)],
        jobs=[("Sort", 2.5)],
        boundaries=[(23, 0)],
        minimum=[(24, 25, 1)],
    )
