"""Annealing without rules, where a worker's graph is a plain chain of choices. Start reading at `search.py`.

The structure of a chain makes its kernel several times faster than that for state graphs, and lets one matching a
period turn prices into a plan that is always valid.
"""
