"""The clauses and checks for concrete beams."""
