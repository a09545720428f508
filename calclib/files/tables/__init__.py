"""The table reader. `reader.py` is its entry."""
