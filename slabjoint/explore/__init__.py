"""Many analyses at once: maps of an opening, proposals, and batches."""
