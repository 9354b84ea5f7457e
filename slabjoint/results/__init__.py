"""What a check returns, and its files."""
