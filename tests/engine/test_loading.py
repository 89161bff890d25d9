import os
import subprocess
import sys

import pytest

import seqmatch
from seqmatch_engine import loading
from support import solver


def python(source):
    return subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, check=True).stdout.strip()


def test_a_damaged_cache_gets_a_message(depot):
    def rehearse():
        raise EOFError("Ran out of input")

    with pytest.raises(seqmatch.PluginError, match="NUMBA_CACHE_DIR"):
        seqmatch.solve(seqmatch.read(depot), **solver(lambda form, search: loading.load(search, rehearse)))


READ_ONLY = """
import numba.core.caching, numpy

def refuse(self):
    raise OSError("read-only")

numba.core.caching._CacheLocator.ensure_cache_path = refuse
from seqmatch_engine.anneal.kernels.level import weigh
weigh(excess := numpy.zeros(1, "f"))
print(excess)
"""


def test_kernels_load_where_no_cache_can_be_written():
    assert python(READ_ONLY) == "[1.]"


FORK = """
import contextlib, os, signal, threading, time, types
import numba
from numba.core.compiler_lock import global_compiler_lock
from seqmatch_engine import loading

search = types.SimpleNamespace(uncharged=contextlib.nullcontext)
compiling = threading.Event()

def compile_slowly():
    with global_compiler_lock:
        compiling.set()
        time.sleep(0.3)

threading.Thread(target={target}).start()
compiling.wait()
if not os.fork():
    signal.alarm(60)
    child = threading.Thread(target=loading.load, args=(search, numba.njit(lambda: 1)))
    child.start()
    child.join()
    print("fine", flush=True)
    os._exit(0)
os.wait()
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.parametrize("target", ["lambda: loading.load(search, compile_slowly)", "compile_slowly"])
def test_a_child_that_is_forked_while_a_thread_compiles_can_compile_too(target):
    assert python(FORK.format(target=target)) == "fine"
