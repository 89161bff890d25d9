"""The tables of a roster, a module for each. `fields` lists their columns."""
