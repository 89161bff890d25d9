"""Is a plan valid? Every broken rule is reported in the user's own words and rows."""
