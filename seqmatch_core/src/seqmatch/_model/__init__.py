"""What a user states and gets back: instances, plans and their measures."""
