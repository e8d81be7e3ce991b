"""Tests that no verdict of `prove` or `compare` is wrong."""
