"""From paths to formats and back."""
