"""Branch-and-price proper: the master in SCIP, column generation, and the search tree."""
