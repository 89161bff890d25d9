"""`nox` runs the checks that every change must pass; `nox --list` shows the rest."""

import os
import shutil
from pathlib import Path

import nox

nox.options.default_venv_backend = "uv|virtualenv"
nox.options.sessions = ["lint", "tests", "docs", "plugin"]
nox.options.download_python = "never"
nox.options.error_on_missing_interpreters = False
os.environ.setdefault("UV_COMPILE_BYTECODE", "1")  # as pip does; the tests start many interpreters
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each of those would compile our own source again

ROOT = Path(__file__).parent
PROJECT = nox.project.load_toml(ROOT / "pyproject.toml")
EXAMPLE = ROOT / "docs" / "examples" / "mail-centre"
BENCHMARKS = [
    "rota",
    "rules",
    "fairness",
    "shop_days",
    "resolutions",
    "ablation",
    "compare",
    "scaling",
    "staffing",
    "branching",
    "agreement",
]
QUICKLY = ["--quiet", "--time-limit", "1"]
BACK_ENDS = ["engine", "heuristics", "highs", "mip", "scip"]


def group(name: str) -> tuple[str, ...]:
    return nox.project.dependency_groups(PROJECT, name)


@nox.session
def lint(session: nox.Session) -> None:
    """ruff on all Python and ESLint on all JavaScript; mypy and the layers of the imports on the source."""
    session.install("-e", ".", *group("lint"))
    session.run("ruff", "check", ".")
    session.run("ruff", "format", "--check", ".")
    session.run("mypy")
    session.run("lint-imports", "--no-cache")
    session.run("npm", "install", "--no-package-lock", "--no-audit", "--no-fund", external=True, silent=True)
    session.run("npx", "eslint", "plugins", external=True)


@nox.session
def tests(session: nox.Session) -> None:
    """All tests but those of the docs. They need Chromium, Firefox, LibreOffice and GLPK."""
    session.install("-e", ".[dask,mip]", *group("test"))
    session.run("pytest", *(session.posargs or ["-n", "auto", "--ignore", "tests/docs"]))


@nox.session
def docs(session: nox.Session) -> None:
    """Run every example in the docs, and check the links. `-- write` first renews docs/commands.md."""
    session.install("-e", ".", "pytest", "pandas")
    if "write" in session.posargs:
        session.run("python", "tests/docs/command_page.py")
    session.run("pytest", "tests/docs")


@nox.session
def plugin(session: nox.Session) -> None:
    """Install the tutorial's pricer, test it, and solve with it."""
    session.install(".", "./docs/examples/pricer", "pytest")
    session.run("pytest", "docs/examples/pricer")
    session.run("seqmatch", "run", str(EXAMPLE), "--solver", "scip-bnp", "--pricer", "beam", "--no-rules", "--quiet")


@nox.session(python=["3.11", "3.12", "3.13"])
@nox.parametrize("back_end", BACK_ENDS, ids=BACK_ENDS)
def alone(session: nox.Session, back_end: str) -> None:
    """One back end with only the core: each of its solvers keeps the contract."""
    session.install("./seqmatch_core", f"./plugins/{back_end}", "pytest")
    session.run("pytest", "tests/core/test_solver_contract.py", "-v")


@nox.session
def installs(session: nox.Session) -> None:
    """From outside the checkout, each in a clean environment: every documented way to install solves the example."""
    session.install("build", "uv")
    scratch = Path(session.create_tmp()).resolve() / "installs"
    shutil.rmtree(scratch, ignore_errors=True)
    # This builds the sdist, and the wheel from that.
    session.run("python", "-m", "build", "--outdir", str(scratch / "dist"), silent=True)
    shutil.copytree(EXAMPLE, scratch / "roster")
    session.chdir(scratch)
    scripts, url = "Scripts" if os.name == "nt" else "bin", f"git+{ROOT.as_uri()}"
    ways = {
        "wheel": ([str(next((scratch / "dist").glob("*.whl")))], ["--output", "plan.html"]),
        "git": ([url], ["--output", "plan.xlsx"]),
        "parts": (
            [str(ROOT / part) for part in ("seqmatch_core", "plugins/formats", "plugins/scip")],
            ["--solver", "scip-bnp"],
        ),
    }
    for name, (packages, options) in ways.items():
        session.run("python", "-m", "venv", name)
        python = str(scratch / name / scripts / "python")
        session.run(python, "-m", "pip", "install", "--quiet", "--no-compile", *packages, external=True)
        session.run(python, "-m", "seqmatch", "run", "roster", *QUICKLY, *options, external=True)
    session.run("uv", "tool", "install", url, env={"UV_TOOL_DIR": "tools", "UV_TOOL_BIN_DIR": "tool"}, silent=True)
    session.run(str(scratch / "tool" / "seqmatch"), "run", "roster", *QUICKLY, external=True)


@nox.session(python="3.11", venv_backend="uv")
def lowest(session: nox.Session) -> None:
    """The tests, on the lowest version of each dependency that we declare."""
    extras = [need for needs in PROJECT["project"]["optional-dependencies"].values() for need in needs]
    floors = [need.replace(">=", "==") for need in [*PROJECT["project"]["dependencies"], *extras]]
    session.install("-e", ".", *floors, *group("test"))
    session.run("pytest", "-n", "auto", "--ignore", "tests/docs", *session.posargs)


@nox.session
def benchmark(session: nox.Session) -> None:
    """Rosters with rules beside CP-SAT and HiGHS: about 20 minutes. Or `-- NAME` for another of BENCHMARKS."""
    session.install(".", *group("bench"))
    arguments = list(session.posargs)
    name = arguments.pop(0) if arguments and arguments[0] in BENCHMARKS else "rules"
    session.run("python", "-m", f"benchmarks.{name}", *arguments)


@nox.session
def experiments(session: nox.Session) -> None:
    """The thesis's table 5.4 and figures 6.6 to 6.8: about a minute."""
    session.install(".", "matplotlib")
    session.run("python", "-m", "benchmarks.experiments")
