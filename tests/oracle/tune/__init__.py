"""Tests that no rewrite of `tune` changes the shown answer sets, their number or their costs."""
