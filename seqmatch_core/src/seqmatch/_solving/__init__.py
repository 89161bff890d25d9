"""Running a solver without trusting it."""
