"""A mapping as text, and back."""

import json
import re
import tomllib
from collections.abc import Iterable, Mapping
from typing import Any

from seqmatch import InputError
from seqmatch.cells import column_letters, column_position, did_you_mean, listed
from seqmatch_formats.layouts.mapping.blocks import CAPTION, ENDLESS, Block, CellRange, RosterMapping, names_in
from seqmatch_formats.layouts.mapping.meanings import TABLES, fields_of, row_meanings_of

_TOP_KEYS = ("block", "codes", "date_order")
_BLOCK_KEYS = ("sheet", "table", "range", "rows", "columns", "grid", "fixed", "words")
_LETTERS = re.compile(r"[A-Z]|[A-F][A-Z]|[A-Z]{1,3}:[A-Z]{1,3}")
"""A key of `columns` that is no heading. ID and IN are headings; a far column is written as IN:IN."""
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")
_MOST_IN_A_RANGE = 20_000
_LONGEST_LINE = 110


def parse(written: str, name: str) -> RosterMapping:
    """Raises InputError. `name` is for messages."""
    try:
        document = tomllib.loads(written.replace("“", '"').replace("”", '"') if '"' not in written else written)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f'{name}: {error}. A mapping is TOML: put each text in quotes, like sheet = "Rota".') from None

    _check_names(name, document, _TOP_KEYS, "key")
    if document.get("date_order") not in (None, "dmy", "mdy"):
        raise InputError(f'{name}: date_order must be "dmy" or "mdy".')
    blocks = document.get("block", [])
    if not isinstance(blocks, list) or not all(isinstance(block, dict) for block in blocks):
        raise InputError(f"{name}: begin each block with [[block]], in double brackets.")
    return RosterMapping(
        blocks=tuple(_block(block, f"{name}, block {number}") for number, block in enumerate(blocks, 1)),
        codes=_texts(document, "codes", name),
        date_order=document.get("date_order"),
    )


def check_meanings(block: Block, table: str, where: str) -> None:
    """Raise InputError unless this table, or without one any table, has all that the block names."""
    fields = [name for own in ([table] if table else TABLES) for name in fields_of(own)]
    of_columns = [*block.columns.values(), *block.headed.values(), *block.grid.values(), *block.fixed]
    _check_names(
        where,
        [name for meaning in of_columns for name in names_in(meaning)],
        fields,
        f"field of {table or 'any table'}",
    )
    of_rows = [name.removesuffix(CAPTION) for meaning in block.rows.values() for name in names_in(meaning)]
    _check_names(where, of_rows, [*row_meanings_of(table), *fields], "meaning of a row")


def _block(given: dict[str, Any], where: str) -> Block:
    _check_names(where, given, _BLOCK_KEYS, "key")
    for key in ("sheet", "table", "range"):
        if not isinstance(given.get(key, None if key == "sheet" else ""), str):
            raise InputError(f'{where}: it needs its {key} in quotes, like sheet = "Rota".')
    _check_names(where, [given["table"]] if "table" in given else [], TABLES, "table")

    rows: dict[int, str] = {}
    for key, meaning in _texts(given, "rows", where).items():
        span = _range(key if re.fullmatch(r"\d+(:\d+)?", key) else None, key, where, 'rows like 3 or "5:7"')
        rows |= dict.fromkeys(range(span.top, min(span.bottom, span.top + _MOST_IN_A_RANGE) + 1), meaning)

    named = _texts(given, "columns", where)
    columns: dict[int, str] = {}
    for key in filter(_LETTERS.fullmatch, named):
        first, _, last = key.partition(":")
        columns |= dict.fromkeys(range(column_position(first), column_position(last or first) + 1), named[key])

    strips = _texts(given, "grid", where).items()
    return Block(
        sheet=given["sheet"],
        table=given.get("table", ""),
        range=_range(given["range"], given["range"], where, "range like A3:J") if "range" in given else None,
        rows=rows,
        columns=columns,
        headed={key: meaning for key, meaning in named.items() if not _LETTERS.fullmatch(key)},
        grid={_strip(key, where): meanings for key, meanings in strips},
        fixed=_texts(given, "fixed", where),
        words=_texts(given, "words", where),
    )


def _strip(key: str, where: str) -> CellRange:
    return _range(key if re.fullmatch(r"[A-Z]+(:[A-Z]*)?", key) else None, key, where, 'columns like "C:I"')


def _range(written: str | None, key: str, where: str, wanted: str) -> CellRange:
    found = None if written is None else CellRange.parse(written.upper())
    if found is None:
        raise InputError(f"{where}: {key!r} is no {wanted}.")
    return found


def _texts(document: Mapping[str, Any], key: str, where: str) -> dict[str, str]:
    given = document.get(key, {})
    if not isinstance(given, dict) or not all(isinstance(value, str | int | float) for value in given.values()):
        raise InputError(f'{where}: write {key} as pairs in braces, like {key} = {{ A = "worker", "C:I" = "ignore" }}.')
    return {name: str(value).strip() for name, value in given.items()}


def _check_names(where: str, names: Iterable[str], known: Iterable[str], what: str) -> None:
    choices = list(dict.fromkeys(known))
    for name in names:
        if name not in choices:
            hint = did_you_mean(name, choices) or f" There are {listed(choices, len(choices))}."
            raise InputError(f"{where}: {name!r} is no {what}.{hint}")


def can_head(heading: str) -> bool:
    """Whether a column with this heading can be named by it."""
    return not _LETTERS.fullmatch(heading)


def written(mapping: RosterMapping) -> str:
    """The text of a mapping, with each block's evidence as a comment."""
    parts = [f"date_order = {_quoted(mapping.date_order)}"] if mapping.date_order else []
    parts += map(written_block, mapping.blocks)
    if mapping.codes:
        parts.append("\n".join(["[codes]", *_pairs(mapping.codes)]))
    return "\n\n".join(parts) + "\n"


def written_block(block: Block) -> str:
    lines = [f"# {' '.join(line.split())}" for line in block.evidence]
    lines += ["[[block]]", f"sheet = {_quoted(block.sheet)}"]
    lines += [f"{key} = {_quoted(str(value))}" for key in ("table", "range") if (value := getattr(block, key))]
    pairs = {
        "rows": {str(row): meaning for row, meaning in sorted(block.rows.items())},
        "columns": {**block.headed, **{_column(column): meaning for column, meaning in sorted(block.columns.items())}},
        "grid": {str(strip._replace(top=0, bottom=ENDLESS)): meaning for strip, meaning in sorted(block.grid.items())},
        "fixed": block.fixed,
        "words": block.words,
    }
    for key, own in pairs.items():
        line = f"{key} = {{ {', '.join(_pairs(own))} }}"
        if own:
            lines += [line] if len(line) <= _LONGEST_LINE else [f"{key}.{pair}" for pair in _pairs(own)]
    return "\n".join(lines)


def _column(position: int) -> str:
    letters = column_letters(position)
    return letters if _LETTERS.fullmatch(letters) else f"{letters}:{letters}"


def _pairs(pairs: Mapping[str, str]) -> list[str]:
    return [f"{key if _BARE_KEY.fullmatch(key) else _quoted(key)} = {_quoted(value)}" for key, value in pairs.items()]


def _quoted(value: str) -> str:
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
