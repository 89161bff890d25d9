"""How the planner's file was read: each cell with its meaning, and each remark at its cells."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

from seqmatch import Survey
from seqmatch.plugin import SCHEMA
from seqmatch_app.workspace import Workspace

_MOST_ROWS = 2000
_MOST_COLUMNS = 200
"""So much of a sheet is shown. A correction of a column holds for all its rows."""
_WIDTHS = range(4, 24)
"""Of a column, in letters."""
_ONE_CELL = re.compile(r"[A-Z]+\d+")


def refusals(space: Workspace) -> list[str]:
    """The faults that only a correction of the reading, or of the file, can mend."""
    work = space.work
    if work.tables_as_read and (space.current.roster.instance or work.tables != work.tables_as_read):
        return []
    return [space.uploads.without_our_path(work.upload, fault) for fault in _survey(space).faults]


def reading(space: Workspace, query: Mapping[str, str]) -> dict[str, Any]:
    survey = _survey(space)
    remarks = [*survey.faults, *survey.warnings]
    counts = Counter(sheet for remark in remarks for sheet in {place.sheet for place in remark.cells})
    troubled = next(iter(counts), None)
    title = query.get("sheet") if query.get("sheet") in survey.sheets else troubled or next(iter(survey.sheets), None)

    def plain(text: str) -> str:
        return space.uploads.without_our_path(space.work.upload, text)

    def listed(remark: Any) -> dict[str, Any]:
        return {"text": plain(remark), "cell": remark.cells[0]._asdict() if remark.cells else None}

    notes = defaultdict(list)
    for remark in remarks:
        for place in (place for place in remark.cells if place.sheet == title):
            notes[place.row, place.column].append(plain(remark))
    asks_order = "date_order" in space.work.corrections or any("date-order" in remark for remark in remarks)
    return {
        "sheets": [{"title": own, "readAs": _read_as(survey, own), "remarks": counts[own]} for own in survey.sheets],
        "sheet": _sheet(survey, title, notes) if title else None,
        "faults": [listed(fault) for fault in survey.faults],
        "warnings": [listed(warning) for warning in survey.warnings],
        "notes": [plain(note) for note in survey.notes],
        "dateOrder": space.work.corrections.get("date_order", "") if asks_order else None,
    }


def choices(space: Workspace, query: Mapping[str, str]) -> dict[str, Any]:
    cells = query.get("cells", "")
    takes_text = bool(_ONE_CELL.fullmatch(cells))
    kind = "Column" if cells.replace(":", "").isalpha() else "Row" if cells.replace(":", "").isdecimal() else "Cell"
    return {
        "subject": f"{kind}{'s' * (':' in cells)} {cells}" if cells else "The whole sheet",
        "takesText": takes_text,
        "choices": [
            (meaning, help if takes_text else f"{_spoken(meaning).capitalize()}: {help}")
            for meaning, help in _survey(space).choices(query.get("sheet", ""), cells).items()
        ],
    }


def _survey(space: Workspace) -> Survey:
    return space.uploads.survey(space.work.upload, space.work.corrections)


def _read_as(survey: Survey, title: str) -> str:
    tables = [block.table for block in survey.blocks if block.sheet == title]
    names = dict.fromkeys(
        SCHEMA[table].title.lower() if table in SCHEMA else table for table in tables if table != "ignore"
    )
    return f"read as {', '.join(names)}" if names else "left out"


def _sheet(survey: Survey, title: str, notes: Mapping[tuple[int | None, int | None], list[str]]) -> dict[str, Any]:
    entries = [entry for entry in survey.ledger(title) if entry.row <= _MOST_ROWS and entry.column < _MOST_COLUMNS]
    rows: list[dict[int, Any]] = [{} for _ in range(max((entry.row for entry in entries), default=0))]
    lengths: defaultdict[int, list[int]] = defaultdict(list)
    for entry in entries:
        doubts = [*notes.get((entry.row, entry.column), ()), *notes.get((entry.row, None), ())]
        is_heading = entry.status != "reported" and entry.meaning.endswith("heading")
        verb = (
            "Read as"
            if is_heading
            else {"used": "Read as", "ignored": "Left out:", "reported": "To check:"}[entry.status]
        )
        rows[entry.row - 1][entry.column] = {
            "text": entry.text,
            "status": "heading" if is_heading else entry.status,
            "meaning": _spoken(entry.meaning),
            "isDoubtful": bool(doubts),
            "note": doubts[0] if doubts else f"{verb} {_spoken(entry.meaning)}.",
        }
        lengths[entry.column].append(len(entry.text))

    longest = [max(lengths[column], default=0) for column in range(max(lengths, default=-1) + 1)]
    meanings = dict.fromkeys(_spoken(entry.meaning) for entry in entries if entry.status == "used")
    return {
        "title": title,
        "rows": rows,
        "widths": [min(max(length, _WIDTHS.start), _WIDTHS.stop) for length in longest],
        "meanings": [meaning for meaning in meanings if meaning != "heading"],
    }


def _spoken(meaning: str) -> str:
    return "person" if meaning == "worker" else meaning.replace("_", " ")
