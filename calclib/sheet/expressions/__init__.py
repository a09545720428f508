"""The symbols that steps are written in, and expressions as code."""
