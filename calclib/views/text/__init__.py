"""Expressions and words as LaTeX, Markdown and plain text."""
