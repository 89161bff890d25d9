"""The Lagrangian relaxation: with a price on each place and period, every worker is a shortest path. Only numpy."""
