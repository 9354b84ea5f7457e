"""The clauses and checks for dowels, anchors and clamped faces."""
