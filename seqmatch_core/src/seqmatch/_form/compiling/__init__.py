"""The one way in which the core and the plugins compile with numba. Importing this package does not import numba.

`kernels` makes a kernel and keeps its compiling off the clock. `cache` stores what was compiled, under the
`fingerprint` of all the source that went into it.
"""
