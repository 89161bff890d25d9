"""What takes all the lists together: one name for each person, one kind of day, one zone, one table of each."""
