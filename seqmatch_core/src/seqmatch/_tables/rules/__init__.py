"""The tables and columns of the rules, read into the model's records. The model resolves and checks those."""
