"""From a fractional point to a valid plan. A point is given as the share of each edge of the network."""
