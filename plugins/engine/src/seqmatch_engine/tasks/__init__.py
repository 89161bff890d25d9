"""Plans in which no task changes hands. They are sought on spans, so the count of edges does not matter."""
