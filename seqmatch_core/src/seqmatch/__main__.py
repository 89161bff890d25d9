"""`python -m seqmatch`."""

from seqmatch._cli import main

main()
