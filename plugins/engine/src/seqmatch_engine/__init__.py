"""The default solver of seqmatch: sweep, anneal and auto."""
