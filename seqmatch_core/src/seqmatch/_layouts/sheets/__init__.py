"""Whole sheets: which table each one is, and what must be said of those that are left out."""
