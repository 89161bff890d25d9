"""Bounds beyond the LP, by branching on edges."""
