"""Checks what `gringo-ls explain` says against clingo."""
