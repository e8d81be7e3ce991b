"""Compares the counts of `gringo-ls profile` with the ground program that clingo prints."""
