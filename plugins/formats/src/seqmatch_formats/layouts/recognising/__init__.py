"""Recognisers look at sheets and propose a mapping. They change nothing, and read no roster.

`roles` says which table each sheet is. For one sheet and one table, `proposals` tries each shape that `lists`, `grids`
and `matrices` see in it, and keeps the one that explains the most cells. `columns` and `rows` give the meanings.
"""
