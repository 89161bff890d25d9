"""The whole command line, for whatever lists its flags."""

from seqmatch._cli.commands import COMMANDS, app_for

app = app_for(COMMANDS)
