"""The formulas that only the solvers need. They change with the solvers, so none is public."""
