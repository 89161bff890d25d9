"""A damaged file gives a result or our own error, never anything else."""

import random
import re
import shutil
import zipfile
from pathlib import Path

import pytest

import seqmatch

FIXTURES = Path(__file__).parent / "version-1"
ODD = [
    b"",
    b"-1",
    b"0",
    b"1e999",
    b"nan",
    b"9" * 30,
    b"null",
    b"[]",
    b"{}",
    b'"',
    b"24:00",
    b"99:59",
    b"1.1.1",
    b"true",
]


def damaged(data, rng):
    at, words = rng.randrange(len(data)), list(re.finditer(rb"[\w:.]+", data))
    a, b = sorted(rng.sample(words, 2), key=re.Match.start)
    return rng.choice(
        [
            data[:at],
            data[:at] + bytes([rng.randrange(256)]) + data[at + 1 :],
            data[: a.start()] + b[0] + data[a.end() : b.start()] + a[0] + data[b.end() :],
            data[: a.start()] + rng.choice(ODD) + data[a.end() :],
        ]
    )


def damage(path, rng):
    if path.is_dir():
        path = rng.choice(sorted(path.iterdir()))
    if path.suffix == ".xlsx" and rng.random() < 0.7:
        with zipfile.ZipFile(path) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        victim = rng.choice([name for name in parts if "sheet" in name or "Strings" in name])
        with zipfile.ZipFile(path, "w") as archive:
            for name, data in parts.items():
                archive.writestr(name, damaged(data, rng) if name == victim else data)
    else:
        path.write_bytes(damaged(path.read_bytes(), rng))


@pytest.mark.parametrize("name", sorted(path.name for path in FIXTURES.iterdir() if path.suffix != ".mps"))
def test_damaged_files(tmp_path, name):
    rng, refused = random.Random(name), 0
    whole = seqmatch.read(FIXTURES / f"{name.partition('-')[0]}.json") if "plan" in name else None
    for attempt in range(40 if name.endswith(".xlsx") else 150):
        path = (shutil.copytree if name == "roster" else shutil.copy)(FIXTURES / name, tmp_path / f"{attempt}-{name}")
        damage(path, rng)
        try:
            seqmatch.check(whole, path) if whole else seqmatch.solve(seqmatch.read(path), "sweep")
        except (seqmatch.InputError, seqmatch.InfeasibleError):
            refused += 1
    assert refused
