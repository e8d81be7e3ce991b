"""Formulas: reading them, checking their form, and evaluating them. Knows nothing of clingo."""
