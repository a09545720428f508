"""Questions about a design: what to change, by how much, and how sure the answer is."""
