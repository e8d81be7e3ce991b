"""Compares what gringo-ls says about a program with what clingo does with it."""
