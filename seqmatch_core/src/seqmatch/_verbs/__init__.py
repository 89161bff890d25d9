"""The public verbs. Paths become objects here, and only here."""
