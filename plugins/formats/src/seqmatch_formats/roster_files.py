"""A roster as the files of a folder, or as the sheets of a workbook."""

from typing import Any

from seqmatch import Instance
from seqmatch.plugin import SCHEMA, TableSchema, roster_tables
from seqmatch_formats.delimited import Name, write_table
from seqmatch_formats.sheets import Sheet

_OF_NAMES = ("worker", "job", "set", "text", "names")


def roster_files(instance: Instance) -> dict[str, bytes]:
    tables = roster_tables(instance)
    return {f"{name}.csv": write_table(_with_names_as_text(SCHEMA[name], rows)) for name, rows in tables.items()}


def roster_sheets(instance: Instance) -> list[Sheet]:
    """Each has its table's help above it."""
    tables = roster_tables(instance, typed=True)
    return [Sheet(name, rows, _guide(SCHEMA[name], is_empty=len(rows) == 1)) for name, rows in tables.items()]


def _guide(table: TableSchema, is_empty: bool) -> str:
    return f"Optional. {table.help}" if is_empty else table.help


def _with_names_as_text(table: TableSchema, rows: list[list[Any]]) -> list[list[Any]]:
    header, *body = rows
    are_names = [table[column].type in _OF_NAMES and column != "value" for column in header]
    return [
        header,
        *([Name(cell) if is_name else cell for cell, is_name in zip(row, are_names, strict=True)] for row in body),
    ]
