"""The clauses and checks for slabs."""
