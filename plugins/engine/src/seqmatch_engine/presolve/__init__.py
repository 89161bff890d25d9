"""From the compiled form to the choices that are really open."""
