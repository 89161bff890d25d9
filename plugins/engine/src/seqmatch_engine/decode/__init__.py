"""From prices to a plan, by one assignment problem a period."""
