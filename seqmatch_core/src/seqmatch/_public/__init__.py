"""The classes that users hold: thin layers over the model's, with the ways to build and show them."""
