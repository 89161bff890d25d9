"""The integer programs of a compiled form, as arrays that any MIP solver or file can take."""
