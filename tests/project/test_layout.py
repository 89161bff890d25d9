"""The import rules, and the bundle against its parts."""

import ast
import sys
import tomllib

import pytest

import seqmatch
import seqmatch.cells
import seqmatch.plugin
from support import ROOT

PLUGINS = sorted(path for path in (ROOT / "plugins").iterdir() if path.is_dir())


def project(folder):
    return tomllib.loads((folder / "pyproject.toml").read_text(encoding="utf-8"))


def imports(folder):
    """Each imported module, with the name taken from it, if any."""
    for path in (folder / "src").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from ((alias.name, None) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield from ((node.module, alias.name) for alias in node.names)


def test_the_core_imports_no_plugin_and_no_solver_library():
    used = {module.partition(".")[0] for module, _ in imports(ROOT / "seqmatch_core")} - sys.stdlib_module_names
    for_numbers = {"networkx", "numba", "numpy", "scipy"}
    assert used == {"seqmatch", "charset_normalizer", "distributed", "pluggy", "typer"} | for_numbers


@pytest.mark.parametrize("plugin", PLUGINS, ids=lambda path: path.name)
def test_a_plugin_imports_only_the_public_names_of_the_core(plugin):
    public = {
        "seqmatch": [None, "cells", *seqmatch.__all__],
        "seqmatch.cells": seqmatch.cells.__all__,
        "seqmatch.plugin": seqmatch.plugin.__all__,
    }
    for module, name in imports(plugin):
        if module.startswith("seqmatch") and module.partition(".")[0] != f"seqmatch_{plugin.name}":
            assert name in public.get(module, ()), f"{module}.{name}"


def test_the_bundle_repeats_its_parts():
    folders = [ROOT / "seqmatch_core", *PLUGINS]
    bundle, parts = project(ROOT), [project(folder)["project"] for folder in folders]

    def needs(listed):
        extras = [need for own in listed.get("optional-dependencies", {}).values() for need in own]
        return {need for need in listed["dependencies"] + extras if not need.startswith("seqmatch")}

    assert needs(bundle["project"]) == set().union(*map(needs, parts))
    assert bundle["project"]["scripts"] == parts[0]["scripts"]
    points = {name: module for part in parts[1:] for name, module in part["entry-points"]["seqmatch"].items()}
    assert bundle["project"]["entry-points"]["seqmatch"] == points
    assert {part["version"] for part in [bundle["project"], *parts]} == {seqmatch.__version__}
    packages = [ROOT / path for path in bundle["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]]
    assert [package.parent.parent for package in packages] == folders
    assert all((package / "py.typed").exists() for package in packages)
