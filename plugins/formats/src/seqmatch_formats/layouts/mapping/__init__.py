"""The mapping: which cells are which table, and what each row and column means."""
