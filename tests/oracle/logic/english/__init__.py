"""Reads the notation `english`, by the grammar in docs/english.md."""
