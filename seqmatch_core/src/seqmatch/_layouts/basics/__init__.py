"""What all layouts share: words, days, hours, the list being reshaped, and what is known so far."""
