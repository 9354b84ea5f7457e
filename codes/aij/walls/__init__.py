"""The clauses and checks for walls and their doors."""
