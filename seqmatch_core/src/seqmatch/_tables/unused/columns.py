"""What the summary says of a table's columns, once its readers have taken theirs."""

from collections.abc import Collection, Container

from seqmatch._errors import listed
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.unused.judging import COUNTS, why_it_matters


def account_for(
    columns: Columns,
    names: Container[str] = (),
    *,
    harmless: Collection[int] = (),
    counts_could_be: str = "",
) -> None:
    """Note what was taken for what, and name every column that was not used.

    `names` are those of workers and jobs in lower case. The columns in `harmless` are known to say nothing new.
    `counts_could_be` is a field that the table lacks, and that a column of numbers may stand for.
    """
    report = columns.report
    table = columns.table.name
    renamed = [
        f"{columns.heading(field)!r} as {field}"
        for field in columns.found
        if field in words.COLUMNS and words.rank(field, columns.heading(field))
    ]
    if renamed:
        report.note(f"{table}: read {listed(renamed)}.")

    quiet = []
    for column in columns.unused():
        heading = columns.headings[column]
        holds = "" if column in harmless else why_it_matters(heading, (row[column] for row in columns.rows), names)
        if not holds:
            quiet += [repr(heading)] if heading else []
            continue

        remedy = "If it bears on the plan, put that into the other columns"
        if holds == COUNTS and counts_could_be:
            remedy = f"If it counts workers, rename it {counts_could_be}"
        label = repr(heading) if heading else f"number {column + 1}"
        report.warn(
            f"{table}: the column {label} holds {holds}, and was not used. {remedy}; if not, add 'note' to its heading."
        )
    if quiet:
        report.note(f"{table}: did not use {listed(quiet)}.")
