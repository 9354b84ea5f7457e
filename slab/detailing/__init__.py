"""Trim bars, planning rules and hand methods, which follow a finished analysis."""
