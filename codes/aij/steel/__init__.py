"""The clauses and checks for steel members."""
