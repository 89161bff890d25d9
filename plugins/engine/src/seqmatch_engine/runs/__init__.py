"""Annealing, decoding and branching put to work: on the whole instance (`rounds`), or on parts (`windows`)."""
