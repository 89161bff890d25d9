"""The whole command line, for whatever lists its flags."""

from seqmatch._cli.commands import whole_app

app = whole_app()
