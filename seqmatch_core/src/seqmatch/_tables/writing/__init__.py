"""From an instance back to the plain tables: `rows` has the values, and `cells` spells each by its column's type."""
