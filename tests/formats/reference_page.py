"""Writes the reference of tables and columns in docs/files.md, from the schema."""

import re
from pathlib import Path

from seqmatch.plugin import SCHEMA, SETTINGS

PAGE = Path(__file__).parents[2] / "docs" / "files.md"
START = "<!-- Generated from the schema: python tests/formats/reference_page.py -->\n"
END = "<!-- End of the generated part. -->\n"


def _rows(columns, first):
    yield f"| {first} | Meaning | Example |\n| --- | --- | --- |"
    for column in columns:
        name = f"**`{column.name}`**" if column.required else f"`{column.name}`"
        default = f" Default: {column.default}." if column.default else ""
        yield f"| {name} | {column.help}{default} | `{column.example}` |"


def reference():
    parts = []
    for table in SCHEMA.values():
        columns = [column for column in table.columns if column.type != "day"]
        parts += [f"### {table.name}", table.help, "\n".join(_rows(columns, "Column"))]
    return "\n\n".join([*parts, "\n".join(_rows(SETTINGS.values(), "Setting"))])


def up_to_date(page):
    return re.sub(f"(?s){START}.*{END}", lambda _: f"{START}\n{reference()}\n\n{END}", page)


if __name__ == "__main__":
    PAGE.write_text(up_to_date(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
