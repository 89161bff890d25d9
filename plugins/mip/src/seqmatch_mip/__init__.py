"""The compact models on python-mip, for seqmatch."""
