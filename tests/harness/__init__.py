"""Drives the gringo-ls binary, for the end-to-end tests and the benchmark."""
