"""A last pass over any solver's plan: at the same value and shortage, more people return to their job after a pause."""

from seqmatch._solving.steadying.rounds import steadied

__all__ = ["steadied"]
