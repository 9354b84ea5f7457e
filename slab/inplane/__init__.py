"""Slabs and walls in their own plane."""
