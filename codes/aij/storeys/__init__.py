"""The clauses and checks for whole storeys."""
