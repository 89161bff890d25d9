"""The compiled form, which is all that a solver sees, and the views of it that solvers share."""
