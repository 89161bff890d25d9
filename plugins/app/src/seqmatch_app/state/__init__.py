"""The planner's work as data, and where it is kept."""
