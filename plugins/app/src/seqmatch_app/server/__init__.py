"""The web server: who may ask, and what each address answers."""
