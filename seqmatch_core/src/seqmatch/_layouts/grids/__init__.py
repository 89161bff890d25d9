"""Grids, unrolled into lists with one row for each cell."""
