"""Units: the registry, reading units and values, the systems that are shown, and the rounding tolerance."""
