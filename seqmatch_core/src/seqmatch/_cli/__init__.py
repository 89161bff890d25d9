"""The command line: a file a command. They import the library only when they run, so that `--help` is quick."""

import gc
import os
import sys
import threading

from seqmatch._errors import InfeasibleError, SeqmatchError


def main() -> None:
    gc.set_threshold(100_000)  # at the default, collecting takes a fifth of the time of imports and of reading
    from seqmatch._cli.commands import app_for
    from seqmatch._cli.console import BAD_INPUT, INTERRUPTED, NO_VALID_PLAN, prepare_streams, tell

    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin on the cores that the solvers need
    prepare_streams()

    code: str | int | None = 0
    try:
        app_for(sys.argv[1:])(prog_name="seqmatch")
    except SystemExit as done:
        code = done.code
    except SeqmatchError as error:
        tell(f"Error: {error}")
        code = NO_VALID_PLAN if isinstance(error, InfeasibleError) else BAD_INPUT
    except KeyboardInterrupt:
        code = INTERRUPTED

    if any(thread.name == "seqmatch-solver" for thread in threading.enumerate()):
        os._exit(code if isinstance(code, int) else 0)  # a solver that does not listen would hold up or crash the exit
    gc.freeze()  # spares the exit a last collection, which is slow once numba is loaded
    sys.exit(code)
