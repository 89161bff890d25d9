"""Cells as names and numbers, and grids of them as columns under a header."""
