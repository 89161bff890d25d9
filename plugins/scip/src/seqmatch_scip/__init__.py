"""Branch-and-price on SCIP, for seqmatch."""
