"""The four heuristics of Karichery's thesis, for seqmatch."""
