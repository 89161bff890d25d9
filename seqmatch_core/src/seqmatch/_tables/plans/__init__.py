"""What is read against an instance: plan tables, and the times and lengths that a user types."""
