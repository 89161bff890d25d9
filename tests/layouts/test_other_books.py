"""Workbooks in .xls and .ods. The files in `books` were saved by LibreOffice; in `struck`, Ira is struck through."""

import random
from pathlib import Path

import pytest

import seqmatch
from layouts.rotas import USUAL, Read

BOOKS = Path(__file__).parent / "books"
pytestmark = pytest.mark.parametrize("ending", ["ods", "xls"])


def test_dates_times_and_merged_cells(ending):
    roster = Read(seqmatch.read(BOOKS / f"rota.{ending}"))
    assert (roster.there, roster.wanted, roster.warnings) == (USUAL, {"Till": "15.3 08:00-16.3 20:00 x2"}, "")
    assert ("Rota", "B2:F5") in [block[:2] for block in seqmatch.survey(BOOKS / f"rota.{ending}").blocks]


def test_strike_through_that_is_not_seen_is_named(ending):
    assert "it has strike-through" in Read(seqmatch.read(BOOKS / f"struck.{ending}")).warnings


def test_a_file_that_is_cut_short_is_refused(ending, tmp_path):
    data = (BOOKS / f"rota.{ending}").read_bytes()
    for size in random.Random(0).sample(range(1, len(data) // 2), 5):
        (tmp_path / f"cut.{ending}").write_bytes(data[:size])
        with pytest.raises(seqmatch.InputError, match="damaged"):
            seqmatch.read(tmp_path / f"cut.{ending}")
