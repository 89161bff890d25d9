"""The public surface, which the files in the folder `surface` list by release. No line is ever changed or dropped.

A name is public only if it is listed and documented. So a new member of a public class is private until both are done.
"""

import dataclasses
import inspect
import re
from pathlib import Path

import pytest
import typer.main

import seqmatch
import seqmatch.cells
import seqmatch.plugin
import seqmatch.testing
from seqmatch._cli.app import app
from seqmatch._plugins.hooks import Hooks
from support import ROOT, cli_json, folder

LISTS = {
    path.stem: set(path.read_text(encoding="utf-8").splitlines())
    for path in Path(__file__).with_name("surface").glob("*.txt")
}
LISTED = set().union(*LISTS.values())
MODULES = (seqmatch, seqmatch.cells, seqmatch.plugin, seqmatch.testing)


def signature(name, function):
    """A line for each parameter, so that a new keyword adds a line and changes none."""
    yield f"{name}()"
    for position, p in enumerate(inspect.signature(function).parameters.values()):
        if p.name not in ("self", "cls") and not p.name.startswith("_"):
            default = "" if p.default is p.empty else f"={p.default!r}"
            yield f"{name}({position if p.kind is p.POSITIONAL_OR_KEYWORD else '*'}: {p.name}{default})"


def members(name, kind):
    ours = [base for base in kind.__mro__ if base.__module__.startswith("seqmatch")]
    if hasattr(kind, "_fields"):
        yield f"{name} = ({', '.join(kind._fields)})"
    for member in sorted(
        {key for base in ours for key in [*vars(base), *inspect.get_annotations(base)] if key[0] != "_"}
    ):
        found = getattr(kind, member, None)
        yield from (
            signature(f"{name}.{member}", found)
            if inspect.isroutine(found) and callable(found)
            else [f"{name}.{member}"]
        )
    if kind.__name__ in ("Instance", "Timeline", "Table", "Source", "PricingProblem"):  # the ones that plugins build
        yield from signature(name, kind)


def python_surface():
    for module in MODULES:
        for short in module.__all__:
            name, found = f"{module.__name__}.{short}", getattr(module, short)
            yield name
            if inspect.isfunction(found):
                yield from signature(name, found)
            elif inspect.isclass(found) or dataclasses.is_dataclass(found):
                yield from members(name, found)
    yield from (f"hook {name}" for name in vars(Hooks) if name.startswith("seqmatch_"))


def fields(name, document):
    for key, value in document.items():
        yield f"{name} {key}"
        if isinstance(value, list) and value and isinstance(value[0], dict):
            yield from fields(f"{name} {key}", value[0])


def command_surface(tmp_path):
    for name, command in typer.main.get_command(app).commands.items():
        yield from (
            f"seqmatch {name} {flag}" for parameter in command.params for flag in parameter.opts if flag[0] == "-"
        )
    depot = folder(tmp_path / "depot", skills="worker,job\nZoë,Sort\nZoë,Customs\nBob,Sort\n")
    (plan := tmp_path / "plan.csv").write_text("worker,job,start,end\nBob,Sort,08:00,09:00\n")
    yield from fields("run --json", cli_json("run", depot, "--from", plan))
    yield from fields("run --json", cli_json("run", "-", input="period,worker,job\n1,a,x\n"))
    yield from fields("run --json", cli_json("run", depot, "--min-size", "9", code=1))
    yield from fields("run --json stats", cli_json("run", depot, "--solver", "scip-bnp")["stats"])
    yield from fields("check --json", cli_json("check", depot, plan, code=1))
    yield from fields("explain --json", cli_json("explain", depot))
    yield from fields("bench --json", cli_json("bench", depot))
    yield from fields("plugins --json", plugins := cli_json("plugins"))
    for kind in ("solvers", "pricers", "branch_rules", "formats"):
        for entry in plugins[kind]:
            yield from (
                f"{kind} {entry['name']} {own}".strip()
                for own in ["", *entry.get("options", ()), *entry.get("endings", ())]
            )


def owner_of(line):
    """The function or class that a line of Python's surface is about: "seqmatch.solve" for each of its parameters."""
    return re.split(r"[( ]", line)[0]


def last_name(line):
    return owner_of(line).rpartition(".")[2]


@pytest.fixture(scope="module")
def commands(tmp_path_factory):
    return set(command_surface(tmp_path_factory.mktemp("surface")))


def test_all_that_is_listed_is_still_there(commands):
    assert LISTED - commands - set(python_surface()) == set()


def test_every_export_hook_flag_field_and_argument_is_listed(commands):
    exports = {f"{module.__name__}.{name}" for module in MODULES for name in module.__all__}
    public = {"hook", *exports, *map(owner_of, LISTED)}
    assert commands.union(line for line in python_surface() if owner_of(line) in public) - LISTED == set()


def test_every_export_and_every_member_listed_after_1_1_is_documented():
    manual = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md"))
    in_code = set(re.findall(r"\w+", " ".join(re.findall(r"```.*?```|`[^`]+`", manual, re.DOTALL))))
    names = {name for module in MODULES for name in module.__all__}
    names |= {last_name(line) for line in LISTED - LISTS["1.1"] if line.startswith("seqmatch.")}
    assert names - in_code == set()
