"""Steps that each rid a list of one habit. A step does nothing to a list that lacks its habit."""
