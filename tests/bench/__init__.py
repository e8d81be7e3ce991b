"""Measures the server against the time that clingo takes to read the same text."""
