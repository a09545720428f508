"""What is checked when a step is written: dimensions, angular units, temperatures and hand conversions."""
