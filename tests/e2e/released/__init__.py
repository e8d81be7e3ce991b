"""What each release offered. `python -m e2e.released > VERSION.txt` records it for GRINGO_LS."""
