"""Strips across the bars: where they lie, what resists in them, and their mean forces."""
