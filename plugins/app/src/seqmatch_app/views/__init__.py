"""What each screen shows, as JSON. A view takes the workspace and the query, and changes nothing."""
