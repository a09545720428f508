"""What a sheet holds: its nodes, their index, and the parameters and tables that they read."""
