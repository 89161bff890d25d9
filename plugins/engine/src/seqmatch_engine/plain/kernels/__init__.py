"""The compiled inner loops of this stage."""
