"""Writes docs/commands.md from `--help`, below the page's own introduction."""

import os
import subprocess
import sys
from pathlib import Path

import typer.main

from seqmatch._cli.app import app

PAGE = Path(__file__).parents[2] / "docs" / "commands.md"
MARK = "<!-- The rest is generated: nox -s docs -- write -->\n"

if __name__ == "__main__":
    parts = [PAGE.read_text(encoding="utf-8").partition(MARK)[0] + MARK]
    for name in typer.main.get_command(app).commands:
        command, wide = [sys.executable, "-m", "seqmatch", name, "--help"], os.environ | {"COLUMNS": "120"}
        parts.append(f"## {name}\n\n```help\n{subprocess.check_output(command, text=True, env=wide)}```\n")
    PAGE.write_text("\n".join(parts), encoding="utf-8")
