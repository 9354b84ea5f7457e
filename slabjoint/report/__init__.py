"""The calculation report: one document, written as HTML and as PDF."""
