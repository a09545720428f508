"""From a design to its results."""
