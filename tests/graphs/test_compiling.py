"""numba's cache is never stale, heals itself, and may be missing. Each step is a process of its own."""

import os
import subprocess
import sys

import pytest

KERNEL = """
from seqmatch._form.compiling.kernels import jit
from toy.callee import add
from toy.constants import FACTOR

@jit
def answer():
    return FACTOR * add(1)
"""
CALLEE = "from seqmatch._form.compiling.kernels import jit\n@jit\ndef add(x):\n    return x + {}\n"
CALL = "from toy.kernel import answer; print(answer(), 'loaded' if answer.stats.cache_hits else 'compiled')"


def python(source, folder=None):
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    command = [sys.executable, "-B", "-c", source]
    done = subprocess.run(command, capture_output=True, text=True, cwd=folder, env=environment, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.fixture
def toy(tmp_path):
    package = tmp_path / "toy"
    package.mkdir()
    sources = {"__init__": "", "kernel": KERNEL, "callee": CALLEE.format(1), "constants": "FACTOR = 10"}
    for name, source in sources.items():
        (package / f"{name}.py").write_text(source)
    return package


def test_a_kernel_is_compiled_again_when_a_callee_or_a_constant_in_another_file_changes(toy):
    assert python(CALL, toy.parent) == "20 compiled"
    (toy / "callee.py").write_text(CALLEE.format(2))
    assert python(CALL, toy.parent) == "30 compiled"
    (toy / "constants.py").write_text("FACTOR = 100")
    assert python(CALL, toy.parent) == "300 compiled"


def test_a_damaged_cache_heals_itself(toy):
    python(CALL, toy.parent)
    [code] = toy.rglob("kernel*.nbc")
    content = bytearray(code.read_bytes())
    content[len(content) // 2] ^= 0xFF
    code.write_bytes(content)
    [index] = toy.rglob("callee*.nbi")
    index.write_bytes(b"")
    assert python(CALL, toy.parent) == "20 compiled"
    assert python(CALL, toy.parent) == "20 loaded"


@pytest.mark.parametrize("failing", ["_CacheLocator.ensure_cache_path", "IndexDataCacheFile._open_for_write"])
def test_kernels_run_where_no_folder_can_be_written_or_the_disk_is_full(toy, failing):
    refuse = f"import numba.core.caching\ndef refuse(*_): raise OSError\nnumba.core.caching.{failing} = refuse\n"
    assert python(refuse + CALL, toy.parent) == "20 compiled"
    assert not list(toy.rglob("*.nbc"))


FORK = """
import contextlib, os, signal, threading, time
import numba
from numba.core.compiler_lock import global_compiler_lock
from seqmatch._form.compiling.kernels import compiling

has_begun = threading.Event()

def compile_slowly():
    with global_compiler_lock:
        has_begun.set()
        time.sleep(0.3)

def load(kernel):
    with compiling(contextlib.nullcontext):
        kernel()

threading.Thread(target={target}).start()
has_begun.wait()
if not os.fork():
    signal.alarm(60)
    child = threading.Thread(target=load, args=(numba.njit(lambda: 1),))
    child.start()
    child.join()
    print("fine", flush=True)
    os._exit(0)
os.wait()
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.parametrize("target", ["lambda: load(compile_slowly)", "compile_slowly"])
def test_a_child_that_is_forked_while_a_thread_compiles_can_compile_too(target):
    assert python(FORK.format(target=target)) == "fine"
