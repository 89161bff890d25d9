"""From sheets as people keep them to the plain tables of a roster.

`roster` runs the whole, and is imported only when a roster is read. Its parts, in the order in which they work:

    sheets     which table each sheet is; strike-through; what to say of the sheets that are left out
    grids      a grid is unrolled into a list, with a row for each cell
    lists      small steps each rid a list of one habit; `steps` has their order
    joining    the lists agree on people, days and time zones, and those of one kind become one table

All of them build on `basics`.
"""

from seqmatch._public.survey import RosterSheet

__all__ = ["RosterSheet"]
