"""Compares errors and warnings with the messages of clingo."""
