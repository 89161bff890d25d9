"""Runs the manual.

In each page, in order and in one folder: every line of an `sh` block that starts with `seqmatch`, and every `python`
block. Each line of a `text` block must be in the output of the command before it. A comment
`<!-- sheet FILE SHEET CELL=VALUE... -->` makes the edit that the text asks of the reader. A block marked
`csv PATH` is written to that path.
"""

import re
import shlex
import shutil

import openpyxl
import pytest
import typer.main

from seqmatch._cli.app import app
from support import ROOT, cli

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
STEP = re.compile(r"^```(sh|python|text|csv \S+)\n(.*?)^```|<!-- (sheet) (.*?) -->", re.MULTILINE | re.DOTALL)
RUN_ELSEWHERE = re.compile(r"--scheduler|beam|^open\b")
"""The tests and `nox -s plugin` run these commands, which need a cluster, a plugin or a browser."""


def untimed(text):
    return re.sub(r"\d+\.\d s", "", text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run_and_show_what_the_page_says(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
    shown, names = "", {}
    for kind, block, edit, words in STEP.findall(page.read_text(encoding="utf-8")):
        if edit:
            path, sheet, *cells = words.split()
            book = openpyxl.load_workbook(path)
            for cell, _, value in (cell.partition("=") for cell in cells):
                book[sheet][cell] = value
            book.save(path)
        elif kind.startswith("csv "):
            table = tmp_path / kind.removeprefix("csv ")
            table.parent.mkdir(exist_ok=True)
            table.write_text(block, encoding="utf-8")
        elif kind == "python":
            exec(block, names)
        elif kind == "text":
            assert [line for line in untimed(block).splitlines() if line.strip(" …") not in untimed(shown)] == [], shown
        else:
            for command in re.findall(r"(?:^|\.venv/bin/)seqmatch (.*)", block, re.MULTILINE):
                if not RUN_ELSEWHERE.search(command):
                    shown = cli(*shlex.split(command, comments=True)).stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    assert links
    for path, anchor in links:
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_command_page_is_up_to_date():
    sections = dict(
        re.findall(
            r"^## (\w+)\n\n```help\n(.*?)```", (ROOT / "docs" / "commands.md").read_text(encoding="utf-8"), re.M | re.S
        )
    )
    commands = typer.main.get_command(app).commands
    assert list(sections) == list(commands)
    for name, command in commands.items():
        flags = {flag for parameter in command.params for flag in parameter.opts if flag.startswith("--")}
        assert set(re.findall(r"^  (?:-\w, )?(--[\w-]+)", sections[name], re.MULTILINE)) == flags | {"--help"}
        for text in [command.help, *(parameter.help for parameter in command.params)]:
            assert "".join(text.split()) in "".join(sections[name].split())


def test_the_tutorial_shows_the_real_pricer():
    source = (ROOT / "docs" / "examples" / "pricer" / "seqmatch_beam.py").read_text(encoding="utf-8")
    assert source in (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")
