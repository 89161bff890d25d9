"""Columns that no reader took: a warning for each that could change the plan, and only a note for the rest."""
