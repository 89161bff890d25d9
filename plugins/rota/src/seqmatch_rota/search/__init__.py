"""Finds a rota, and a bound on the cost of any."""
