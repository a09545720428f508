"""`calclib.load`: running a notebook's cells in the caller's process."""
