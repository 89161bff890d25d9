"""Many runs as one table, in local processes or on Dask."""
