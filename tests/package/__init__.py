"""The packages, installed as a user would."""
