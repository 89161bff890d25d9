"""Plans as a page or a picture, for seqmatch."""
