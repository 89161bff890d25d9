"""The planner's app for seqmatch, in a browser."""
