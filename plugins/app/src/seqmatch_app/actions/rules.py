"""Edits of the tables. They are saved whatever they hold, and a fault then shows at its cell."""

from dataclasses import replace

from seqmatch import InputError
from seqmatch.plugin import SCHEMA, SETTINGS, TableSchema
from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.state.tables import Record, is_same_name, records_of, with_records
from seqmatch_app.state.work import Step, Tables


def write_cells(current: Evaluation, table: str, row: int, columns: list[str], cells: list[list[str]]) -> Step:
    """Write a block of cells over some columns, from a row on. The table grows to hold it."""
    schema = schema_of(table)
    if not {column.name for column in schema.columns}.issuperset(columns):
        raise InputError(f"{schema.title} has no such column.")
    if any(cell.strip() for line in cells for cell in line[len(columns) :]):
        raise InputError(f"What you pasted is wider than {schema.title}. Paste it further left, or copy fewer columns.")

    records = records_of(current.work.tables, table)
    first = min(max(row, 0), len(records))
    records += [{} for _ in range(first + len(cells) - len(records))]
    for record, line in zip(records[first:], cells, strict=False):
        record.update(zip(columns, map(str.strip, line), strict=False))
    return _step(current, table, records)


def remove_row(current: Evaluation, table: str, row: int) -> Step:
    records = records_of(current.work.tables, schema_of(table).name)
    return _step(current, table, [record for index, record in enumerate(records) if index != row])


def write_setting(current: Evaluation, name: str, value: str) -> Step:
    if name not in SETTINGS:
        raise InputError(f"There is no setting {name}.")
    others = [row for row in records_of(current.work.tables, "settings") if setting_in(row) != name]
    return _step(current, "settings", [*others, {"name": name, "value": value.strip()}] if value.strip() else others)


def write_skill(current: Evaluation, worker: str, job: str, level: str) -> Step:
    tables = with_skill(current.work.tables, worker, job, level)
    return Step(f"{job} changed in the skills of {worker}", replace(current.work, tables=tables))


def revert_tables(current: Evaluation) -> Step:
    work = current.work
    return Step("The change of the rules taken back", replace(work, tables=work.planned_with or work.tables))


def with_skill(tables: Tables, worker: str, job: str, level: str) -> Tables:
    """The row stays also at the level no, with its cost and dates, and so does a person who has no other skill."""
    records = records_of(tables, "skills")
    own = [
        row for row in records if is_same_name(row.get("worker", ""), worker) and is_same_name(row.get("job", ""), job)
    ]
    for row in own:
        row["level"] = level
    return with_records(
        tables, "skills", records if own else [*records, {"worker": worker, "job": job, "level": level}]
    )


def schema_of(table: str) -> TableSchema:
    if table not in SCHEMA:
        raise InputError(f"There is no table {table}.")
    return SCHEMA[table]


def setting_in(record: Record) -> str:
    return record.get("name", "").casefold().replace(" ", "_").replace("-", "_")


def _step(current: Evaluation, table: str, records: list[Record]) -> Step:
    tables = with_records(current.work.tables, table, records)
    return Step(f"{SCHEMA[table].title} edited", replace(current.work, tables=tables))
