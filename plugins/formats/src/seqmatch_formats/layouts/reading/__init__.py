"""Readers turn a block and its cells into records. They guess no layout: all that they need is in the block.

`unrolling` makes a record of each row of a list and each tile of a grid. `steps` then has, for each table, the steps
that leave its records with only the columns of the schema.
"""
