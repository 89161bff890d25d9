"""What a single cell can say: a word, a day, or some hours."""
