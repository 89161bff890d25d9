"""Searches, which run in a child process."""
