"""`calclib batch`: a table of cases."""
