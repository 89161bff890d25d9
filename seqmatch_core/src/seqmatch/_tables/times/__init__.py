"""Cells as times and lengths, and the rows of several tables on one timeline."""
