"""The rules of a worker's day, checked against a roster and turned into arrays. `rulebook` gathers the parts."""
