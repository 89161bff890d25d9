"""Chooses the shifts as well as the jobs, for seqmatch."""
