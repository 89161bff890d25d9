"""The extension points, and the registry that finds what plugs into them."""
