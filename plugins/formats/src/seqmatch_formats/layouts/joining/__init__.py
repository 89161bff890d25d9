"""What takes all records together: one name for each person, one kind of day, one zone, and one table of each kind."""
