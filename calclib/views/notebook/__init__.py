"""What a notebook shows: its blocks, its checks and its verdict."""
